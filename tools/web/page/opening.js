// SPDX-License-Identifier: GPL-2.0
/* The user's files. */
import { add, addButton } from "../../viewer/dom.js";
import { notify } from "./notices.js";
import { Runner } from "./runner.js";
/** @import { Bytes } from "../worker/messages.js" */

/* Browsers store about 5 MB for a page. */
export const MAX_TEXT_BYTES = 4e6;
export const TOO_LONG = "has more than 4 MB, which is too much to edit here.";
/* A larger trace is read as it is needed, if the browser lets a worker do that. */
const MAX_HELD_BYTES = 64 << 20;

/**
 * @param {HTMLElement} parent
 * @param {string} text
 * @param {(files: File[]) => unknown} take
 */
export function addOpenButton(parent, text, take, multiple = false) {
	const input = add(parent, "input", { type: "file", hidden: true, multiple });

	input.onchange = () => {
		if (input.files?.length) take([...input.files]);
		input.value = "";
	};
	return addButton(parent, text, () => input.click());
}

/**
 * By its byte-order mark, or else by the zero half of a first character.
 * @param {Uint8Array} bytes
 */
function encodingOf([first, second]) {
	if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
	return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/**
 * As it is now. A File itself can no longer be read once somebody has edited it.
 * @param {File} file
 * @returns {Promise<Bytes | undefined>} unless it cannot be read; the user is told
 */
export async function bytesOf(file) {
	try {
		return new Uint8Array(await file.arrayBuffer());
	} catch {
		notify(`${file.name} cannot be read. It may be a folder, or too large.`);
		return undefined;
	}
}

/**
 * For a trace, which may be larger than the memory.
 * @param {File} file
 */
export async function contentsOf(file) {
	const runner = new Runner(), canWait = file.size > MAX_HELD_BYTES && await runner.ask("canRead", file);

	runner.stop();
	return canWait ? file : bytesOf(file);
}

/**
 * For the editor. The tool reads its own files, and does not come this way.
 * @param {File} file
 * @returns {Promise<string | undefined>} unless it is no text, or too long; the user is told
 */
export async function textOf(file) {
	const bytes = file.size > MAX_TEXT_BYTES ? notify(`${file.name} ${TOO_LONG}`) : await bytesOf(file);

	if (!bytes) return undefined;
	const text = new TextDecoder(encodingOf(bytes)).decode(bytes);

	if (text.includes("\0")) {
		notify(`${file.name} is not plain text. Save it as that, and open it again.`);
		return undefined;
	}
	if (encodingOf(bytes) !== "utf-8" || !text.includes("\ufffd")) return text;
	notify(`${file.name} is not UTF-8, so it is read as Latin-1.`);
	return new TextDecoder("latin1").decode(bytes);
}

/**
 * V4's programs know no carriage return, byte-order mark or UTF-16. What is not text stays as it is.
 * @param {string} name
 * @param {Bytes} bytes
 */
export function plainlyForV4(name, bytes) {
	const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
	const isText = !/[^\t-\r -~\xa0-\u{2fff}]/u.test(text), plain = new TextEncoder().encode(text.replace(/\r\n?/g, "\n"));

	if (!isText || (plain.length === bytes.length && !text.includes("\r"))) return bytes;
	notify(`V4 has been given ${name} as plain UNIX text, with no carriage returns or byte-order mark. Your own file is unchanged.`);
	return plain;
}
