// SPDX-License-Identifier: GPL-2.0
/* Asking the tool what could follow a line of a scenario. */
import { batchConsole } from "./batch.js";
import { MemoryFile, MemoryFiles } from "./memory_files.js";
import { Tool } from "./tool.js";

/** @typedef {{ word: string, help: string }} Completion */

/**
 * @param {WebAssembly.Module} module
 * @param {string} line up to the cursor
 * @param {boolean} atPrompt which has a few commands more
 * @returns {Completion[]} for its last word
 */
export function completionsOf(module, line, atPrompt) {
	const output = new MemoryFile();

	new Tool(module, {
		words: ["complete", line, ...atPrompt ? ["prompt"] : []],
		environment: [],
		files: new MemoryFiles(),
		console: batchConsole(output, new MemoryFile()),
	}).call("complete");
	return new TextDecoder().decode(output.contents()).split("\n").filter(Boolean)
		.map(row => row.split("\t")).map(([word, help]) => ({ word, help }));
}
