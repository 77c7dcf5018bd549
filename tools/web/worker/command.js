// SPDX-License-Identifier: GPL-2.0
/* One command of v4memctl, from its start to its end. */
import { batchConsole } from "../runtime/batch.js";
import { MemoryFile } from "../runtime/memory_files.js";
import { Tool } from "../runtime/tool.js";
import { dataOf, filesFrom } from "./files.js";
import { PAGE_FILE } from "./messages.js";
/** @import { MemoryFiles } from "../runtime/memory_files.js" */
/** @import { OpenFile } from "../runtime/types.js" */
/** @import { InputFiles, Outcome } from "./messages.js" */

/* More than these would keep the page busy for too long. */
const MAX_OUTPUT_SHOWN = 4e6, MAX_ERRORS_SHOWN = 1e5, MAX_PAGE_DRAWN = 1.5e6;

/* How lib/progress.c wipes its line. */
const WIPE = "\x1b[K";

/**
 * It claims to be a terminal, so that the tool tells of its progress.
 * @implements {OpenFile}
 */
class ErrorStream {
	/** @param {(progress: string) => void} tell */
	constructor(tell) {
		this.tell = tell;
		this.isTerminal = true;
		this.decoder = new TextDecoder();
		this.lines = "";
		this.lastLine = "";
	}

	/** @type {OpenFile["write"]} */
	write(bytes) {
		const text = this.lastLine + this.decoder.decode(bytes, { stream: true }), end = text.lastIndexOf("\n") + 1;

		if (this.lines.length < MAX_ERRORS_SHOWN) this.lines += text.slice(0, end);
		this.lastLine = text.slice(end);
		if (this.lastLine.includes(WIPE)) {
			this.tell(this.lastLine.slice(0, this.lastLine.indexOf(WIPE)));
			this.lastLine = "";
		}
		return bytes.length;
	}

	read() {
		return 0;
	}

	/** @type {OpenFile["status"]} */
	status() {
		return { type: "character", size: 0, device: 1n, inode: 0n };
	}
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 * @param {MemoryFiles} files
 * @param {(progress: string) => void} tell
 */
export function runOnFiles(module, words, files, tell = () => {}) {
	const output = new MemoryFile(), errors = new ErrorStream(tell);
	const tool = new Tool(module, {
		words: ["v4memctl", ...words], environment: [], files,
		console: batchConsole(output, errors),
	});

	tool.call("v4memctl");
	return { status: tool.status ?? 0, output: output.contents(), errors: errors.lines };
}

/**
 * @param {WebAssembly.Module} module
 * @param {string[]} words
 * @param {InputFiles} inputs
 * @param {(progress: string) => void} tell
 * @returns {Outcome}
 */
export function runCommand(module, words, inputs, tell) {
	const files = filesFrom(inputs), { status, output, errors } = runOnFiles(module, words, files, tell);
	const page = files.byName.get(PAGE_FILE);

	return {
		status, errors, output: new TextDecoder().decode(output.subarray(0, MAX_OUTPUT_SHOWN)),
		wholeOutput: output.length > MAX_OUTPUT_SHOWN ? new Blob([output]) : undefined,
		page: page && new Blob([page.contents()]),
		data: page && page.size <= MAX_PAGE_DRAWN ? dataOf(page) : undefined,
	};
}
