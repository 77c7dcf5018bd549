// SPDX-License-Identifier: GPL-2.0
/* The prompt of 'v4memctl shell', by Node's readline. */
import readline from "node:readline";
import { completionsOf } from "../runtime/completion.js";
/** @import { Signals } from "../runtime/signals.js" */

const REMEMBERED_LINES = 1000;

export class Prompt {
	/**
	 * @param {WebAssembly.Module} module
	 * @param {Signals} signals
	 * @param {(bytes: Uint8Array) => void} deliver
	 */
	constructor(module, signals, deliver) {
		this.module = module;
		this.signals = signals;
		this.deliver = deliver;
		/** @type {readline.Interface | undefined} */
		this.editor = undefined;
		/** @type {string[]} typed or pasted while the tool was busy; an empty one is the end */
		this.lines = [];
		this.isAsking = false;
	}

	/**
	 * @param {string} line
	 * @returns {[string[], string]}
	 */
	complete(line) {
		const words = completionsOf(this.module, line, true).map(({ word }) => word.endsWith("=") ? word : `${word} `);

		return [words, line.slice(line.lastIndexOf(" ") + 1)];
	}

	interrupt() {
		if (!this.isAsking || !this.editor) {
			this.signals.setInterrupted(true);
			return;
		}
		process.stdout.write(this.editor.line ? "\n(dropped)\n" : "\n(type 'quit' to leave)\n");
		this.editor.write("", { ctrl: true, name: "e" });
		this.editor.write("", { ctrl: true, name: "u" });
	}

	/** @param {string[]} more */
	answer(...more) {
		this.lines.push(...more);
		if (!this.isAsking) return;
		if (!this.lines.length) {
			this.editor?.prompt();
			return;
		}
		this.isAsking = false;
		this.deliver(Buffer.from(this.lines.shift() ?? ""));
	}

	ask() {
		this.editor ??= readline.createInterface({
			input: process.stdin, output: process.stdout, prompt: "v4mem> ", historySize: REMEMBERED_LINES,
			completer: (/** @type {string} */ line) => this.complete(line),
		}).on("line", line => line ? this.answer(`${line}\n`) : this.answer())
			.on("close", () => this.answer(""))
			.on("SIGINT", () => this.interrupt());
		this.signals.setInterrupted(false);
		this.isAsking = true;
		this.answer();
	}

	close() {
		this.editor?.close();
	}
}
