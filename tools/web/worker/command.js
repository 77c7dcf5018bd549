// SPDX-License-Identifier: GPL-2.0
/* One command of v4memctl, from its start to its end. */
import { batchConsole } from "../runtime/batch.js";
import { MemoryFile } from "../runtime/memory_files.js";
import { Tool } from "../runtime/tool.js";
import { dataOf, filesFrom } from "./files.js";
import { PAGE_FILE } from "./messages.js";
/** @import { MemoryFiles } from "../runtime/memory_files.js" */
/** @import { Entry } from "../runtime/tool.js" */
/** @import { Message, OpenFile } from "../runtime/types.js" */
/** @import { Command, Outcome } from "./messages.js" */

/* More than these would keep the page busy for too long. */
const MAX_OUTPUT_SHOWN = 4e6, MAX_ERRORS_SHOWN = 1e5, MAX_MESSAGES = 100, MAX_PAGE_DRAWN = 1.5e6;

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
 * @param {Entry} entry
 * @param {string[]} words
 * @param {MemoryFiles} files
 * @param {(progress: string) => void} tell
 */
export function runOnFiles(module, entry, words, files, tell = () => {}) {
	const output = new MemoryFile(), errors = new ErrorStream(tell);
	/** @type {Message[]} */
	const messages = [];
	/* The steps have the wrong answers. Of the messages about lines, the first will do. */
	const message = (/** @type {Message} */ each) =>
		each.kind !== "wrong answer" && (!each.line || messages.length < MAX_MESSAGES) && messages.push(each);
	const tool = new Tool(module, { words, environment: [], files, console: { ...batchConsole(output, errors), message } });

	tool.call("for_page");
	tool.call(entry);
	return { status: tool.status ?? 0, output: output.contents(), errors: errors.lines, messages };
}

/**
 * @param {WebAssembly.Module} module
 * @param {Command} command
 * @param {(progress: string) => void} tell
 * @returns {Outcome}
 */
export function runCommand(module, { entry, words, files: inputs }, tell) {
	const files = filesFrom(inputs);
	const { status, output, messages } = runOnFiles(module, entry ?? "v4memctl", entry ? words : ["v4memctl", ...words], files, tell);
	const page = files.byName.get(PAGE_FILE);

	return {
		status, messages, output: new TextDecoder().decode(entry ? output : output.subarray(0, MAX_OUTPUT_SHOWN)),
		wholeOutput: output.length > MAX_OUTPUT_SHOWN ? output : undefined,
		page: page?.contents(),
		data: page && page.size <= MAX_PAGE_DRAWN ? dataOf(page) : undefined,
	};
}
