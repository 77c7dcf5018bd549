// SPDX-License-Identifier: GPL-2.0
/*
 * Texts that outlast a reload. Where the browser refuses storage, they go into this tab's own
 * history, which a reload keeps too.
 */
import { notify } from "./notices.js";

const PREFIX = "v4mem.", RETRY_MILLISECONDS = 2000;

/** @type {Record<string, string>} */
const ofThisTab = { ...history.state };
let hasWarned = false, isUnsaved = false;

function saveInHistory() {
	try {
		history.replaceState(ofThisTab, "");
		isUnsaved = false;
	} catch {
		/* Browsers limit how often this may be done. */
		if (!isUnsaved) setTimeout(saveInHistory, RETRY_MILLISECONDS);
		isUnsaved = true;
	}
}

/**
 * @param {string} key
 * @param {string} value
 */
export function rememberInTab(key, value) {
	ofThisTab[key] = value;
	saveInHistory();
}

/**
 * @param {string} key
 * @param {string} value
 */
export function remember(key, value) {
	try {
		localStorage.setItem(PREFIX + key, value);
		if (delete ofThisTab[key] && history.state?.[key]) saveInHistory();
	} catch {
		rememberInTab(key, value);
		if (!hasWarned) notify("This browser will not store your work. It survives a reload, but save it before you close the tab.");
		hasWarned = true;
	}
}

/** @param {string} key */
export function recall(key) {
	try {
		return ofThisTab[key] ?? localStorage.getItem(PREFIX + key) ?? undefined;
	} catch {
		return undefined;
	}
}

/** @param {string} start */
export function keysStarting(start) {
	const keys = new Set(Object.keys(ofThisTab));

	try {
		for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) keys.add(key.slice(PREFIX.length));
	} catch {
		/* Then this tab's own are all. */
	}
	return [...keys].filter(key => key.startsWith(start));
}

/** @param {string} key */
export function forget(key) {
	if (delete ofThisTab[key] && history.state?.[key]) saveInHistory();
	try {
		localStorage.removeItem(PREFIX + key);
	} catch {
		/* Then it was never there. */
	}
}

/* A link within the page starts a new entry of the history, which is empty. */
addEventListener("hashchange", saveInHistory);
addEventListener("beforeunload", event => isUnsaved && event.preventDefault());
