// SPDX-License-Identifier: GPL-2.0
/* Every text that the user has changed is a draft of its own, so no link, file or example replaces one. */
import { forget, keysStarting, recall, remember, rememberInTab } from "./storage.js";

const DRAFT = "draft.", PRESENT = "present-draft";

/** @typedef {{ key: string, name: string, text: string, time: number }} Draft */

/** @returns {Draft[]} the newest first */
export function listDrafts() {
	return keysStarting(DRAFT).map(key => ({ ...JSON.parse(recall(key) ?? "{}"), key })).sort((a, b) => b.time - a.time);
}

/** The one that this tab had before a reload, or else the newest. */
export function lastDraft() {
	const drafts = listDrafts();

	return drafts.find(({ key }) => key === recall(PRESENT)) ?? drafts.at(0);
}

/** @param {string} key of the draft that this tab has open */
export function markPresent(key) {
	if (key !== recall(PRESENT)) rememberInTab(PRESENT, key);
}

/**
 * One that has been emptied is dropped.
 * @param {Draft | undefined} draft as this tab last saw it; none if the text has not been changed before
 * @param {string} name
 * @param {string} text
 * @returns {Draft}
 */
export function saveDraft(draft, name, text) {
	const stored = draft && recall(draft.key), time = Date.now();
	/* If another tab has changed it meanwhile, both versions are kept. */
	const isOurs = draft && (!stored || JSON.parse(stored).time === draft.time);
	const key = isOurs ? draft.key : `${DRAFT}${time}.${Math.random().toString(36).slice(2)}`;

	if (text) remember(key, JSON.stringify({ name, text, time }));
	else forget(key);
	markPresent(key);
	return { key, name, text, time };
}
