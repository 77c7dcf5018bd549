// SPDX-License-Identifier: GPL-2.0
/* The part of the page's address after '#'. It never leaves the browser. */
import { notify } from "./notices.js";

/** @typedef {Map<string, string>} Address */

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
export function readAddress() {
	const [, text, step] = /^#text=(.*?)(?:&step=(\d+))?$/s.exec(location.hash) ?? [];

	if (text === undefined) return new Map(new URLSearchParams(location.hash.slice(1)));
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

/** @param {string} hash */
export function setAddress(hash) {
	history.replaceState(history.state, "", hash);
}
