// SPDX-License-Identifier: GPL-2.0
/* Between the page's texts and files, and the tool's. */
import { failure } from "../runtime/errors.js";
import { MemoryFile, MemoryFiles } from "../runtime/memory_files.js";
/** @import { OpenFile } from "../runtime/types.js" */
/** @import { InputFiles } from "./messages.js" */

const WINDOW_BYTES = 1 << 22;
const DATA_START = '<script id="data" type="application/json">';

/** A large file is read as it is needed, so it can be larger than the memory. */
class BlobFile extends MemoryFile {
	/** @param {Blob} blob */
	constructor(blob) {
		super();
		this.blob = blob;
		this.size = blob.size;
		this.window = new Uint8Array();
		this.windowStart = 0;
	}

	/** @type {OpenFile["read"]} */
	read(bytes, position) {
		const start = position ?? 0, end = Math.min(this.size, start + bytes.length);

		if (start >= end) return 0;
		if (start < this.windowStart || end > this.windowStart + this.window.length) {
			const part = this.blob.slice(start, Math.max(end, start + WINDOW_BYTES));

			try {
				this.window = new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
			} catch {
				/* The file has changed on the disk since it was dropped. */
				throw failure("ESTALE");
			}
			this.windowStart = start;
		}
		bytes.set(this.window.subarray(start - this.windowStart, end - this.windowStart));
		return end - start;
	}
}

/** @param {InputFiles[string]} input */
export function fileFrom(input) {
	if (input instanceof Blob) return new BlobFile(input);
	return new MemoryFile(typeof input === "string" ? new TextEncoder().encode(input) : input);
}

/** @param {InputFiles} inputs */
export function filesFrom(inputs) {
	const files = new MemoryFiles();

	for (const [name, input] of Object.entries(inputs)) files.byName.set(name, fileFrom(input));
	return files;
}

/**
 * In WebKit, the workers of a page that comes from a file cannot.
 * @param {Blob} blob
 */
export function canRead(blob) {
	try {
		return new BlobFile(blob.slice(0, 1)).read(new Uint8Array(1), 0) > 0;
	} catch {
		return false;
	}
}

/**
 * @param {MemoryFile} page as --html writes it
 * @returns {string} the JSON in it, which has no '<'
 */
export function dataOf(page) {
	const text = new TextDecoder().decode(page.contents()), start = text.indexOf(DATA_START) + DATA_START.length;

	return text.slice(start, text.indexOf("<", start));
}
