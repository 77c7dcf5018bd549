// SPDX-License-Identifier: GPL-2.0
/* The user's files. */
import { add, addButton } from "../../viewer/dom.js";
import { notify } from "./notices.js";

/* Browsers store about 5 MB for a page. */
export const MAX_TEXT_BYTES = 4e6;
export const TOO_LONG = "has more than 4 MB, which is too much to edit here. v4memctl.mjs takes up to 1 GiB.";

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
 * For the editor. The tool reads its own files, and does not come this way.
 * @param {File} file
 * @returns {Promise<string | undefined>} unless it is no text, or too long; the user is told
 */
export async function textOf(file) {
	if (file.size > MAX_TEXT_BYTES) {
		notify(`${file.name} ${TOO_LONG}`);
		return undefined;
	}
	const bytes = new Uint8Array(await file.arrayBuffer()), text = new TextDecoder(encodingOf(bytes)).decode(bytes);

	if (text.includes("\0")) {
		notify(`${file.name} is not plain text. Save it as that, and open it again.`);
		return undefined;
	}
	if (encodingOf(bytes) !== "utf-8" || !text.includes("\ufffd")) return text;
	notify(`${file.name} is not UTF-8, so it is read as Latin-1.`);
	return new TextDecoder("latin1").decode(bytes);
}
