// SPDX-License-Identifier: GPL-2.0
/*
 * The present entry of the browser's history. Its address, after the '#', says what is shown, and
 * never leaves the browser. Its state has what a link could not carry.
 */
import { notify } from "./notices.js";

const RETRY_MILLISECONDS = 1000, STEP_MILLISECONDS = 150;
/* 1.2.0 has put the key of the open draft into the state by this name. */
const OLD_DRAFT = "present-draft";

/** @typedef {Map<string, string>} Address */
/** @typedef {{ draft?: string, exercise?: { name: string, text: string } }} View the id of a draft, or a teacher's file */

const { view: firstView, [OLD_DRAFT]: oldDraft, ...firstTexts } = history.state ?? {};

/* What the entry is to have. The browser may be behind, as it limits how often a page changes it. */
const entry = {
	hash: location.hash, isNew: false,
	view: /** @type {View} */ (firstView ?? { draft: oldDraft?.split(".").at(-1) }),
	texts: /** @type {Record<string, string>} */ (firstTexts),
};
let timer = 0;

/** @param {number} milliseconds */
function writeAfter(milliseconds) {
	clearTimeout(timer);
	timer = window.setTimeout(write, milliseconds);
}

function write() {
	clearTimeout(timer);
	timer = 0;
	try {
		history[entry.isNew ? "pushState" : "replaceState"]({ ...entry.texts, view: entry.view }, "", entry.hash || "#");
		entry.isNew = false;
	} catch {
		writeAfter(RETRY_MILLISECONDS);
	}
}

/** @param {string} encoded */
function decodeText(encoded) {
	try {
		return decodeURIComponent(encoded);
	} catch {
		notify("This link is damaged or cut short: a % in it starts no character. Those parts are left as they came.");
		return encoded.replace(/%([0-7][\da-f])/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
	}
}

/**
 * A scenario's text may have a bare '&' or '+', if its link was made by hand.
 * @returns {Address}
 */
function readAddress() {
	const [, text, step] = /^#text=(.*?)(?:&step=([\w.+-]*))?$/s.exec(entry.hash) ?? [];

	if (text === undefined) return new Map(new URLSearchParams(entry.hash.slice(1)));
	return new Map([["text", decodeText(text)], ["step", step ?? ""]]);
}

/**
 * Mail programs end a link at a bracket or a quote, so those are encoded too.
 * @param {string} text
 */
export function addressOfText(text) {
	const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));

	return `#text=${encodeURIComponent(wellFormed).replace(/[!'()*]/g, mark => `%${mark.charCodeAt(0).toString(16)}`)}`;
}

/**
 * @param {string} hash
 * @param {View} view
 */
export function setAddress(hash, view = {}) {
	if (!entry.isNew && hash === entry.hash && view.draft === entry.view.draft && view.exercise === entry.view.exercise) return;
	Object.assign(entry, { hash, view });
	write();
}

/**
 * A key that is held down goes through many steps, so only the last is written.
 * @param {string} hash
 */
export function setAddressOfStep(hash) {
	entry.hash = hash;
	writeAfter(STEP_MILLISECONDS);
}

/** The next address goes into an entry of its own, so that Back comes back to this one. */
export function leaveEntry() {
	if (timer) write();
	entry.isNew = true;
}

/** Those that the browser would not store. Here they at least survive a reload. */
export const textsInHistory = () => entry.texts;

/** @param {Record<string, string>} texts */
export function keepInHistory(texts) {
	entry.texts = texts;
	write();
}

/** @param {(address: Address, view: View) => void} show now, and after each link, Back and Forward */
export function followHistory(show) {
	addEventListener("popstate", ({ state }) => {
		Object.assign(entry, { hash: location.hash, view: state?.view ?? {}, isNew: false });
		write();
		show(readAddress(), entry.view);
	});
	entry.hash = location.hash;
	show(readAddress(), entry.view);
}
