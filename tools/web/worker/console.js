// SPDX-License-Identifier: GPL-2.0
/* V4's end of the page's terminal. What the page itself has to say there is in brackets. */
import { InputQueue } from "../runtime/input.js";
import { LineDiscipline } from "../runtime/line_discipline.js";
import { MemoryFile } from "../runtime/memory_files.js";
import { Signals } from "../runtime/signals.js";
/** @import { Console, Message, OpenFile } from "../runtime/types.js" */

const NEWLINE = 10, LONGEST_LINE_REPEATED = 200;

/** @implements {Console} */
export class PageConsole {
	/** @param {Record<string, string>} purposes of the programs, by name */
	constructor(purposes) {
		this.purposes = purposes;
		this.signals = new Signals();
		this.size = { rows: 0, columns: 0 };
		this.input = new InputQueue();
		this.output = new MemoryFile();
		/** @type {number[]} what is on the screen since the last newline */
		this.lastLine = [];
		/** @type {Message[]} since the last slice */
		this.messages = [];
		this.pause = 0;
		this.discipline = new LineDiscipline({
			show: text => this.print(text),
			deliver: bytes => this.input.add(bytes),
			signal: number => this.signals.post(number),
		});
		/** @type {OpenFile} */
		const terminal = {
			isTerminal: true,
			read: bytes => this.input.read(bytes),
			write: bytes => this.write(bytes),
			status: () => ({ type: "character", size: 0, device: 1n, inode: 0n }),
		};

		this.streams = [terminal, terminal, terminal];
	}

	/** @param {Uint8Array} bytes */
	write(bytes) {
		const start = bytes.lastIndexOf(NEWLINE) + 1;

		this.lastLine = [...start ? [] : this.lastLine, ...bytes.subarray(start)].slice(-LONGEST_LINE_REPEATED);
		return this.output.write(bytes, null);
	}

	/** @param {string} text */
	print(text) {
		this.write(new TextEncoder().encode(text));
	}

	/** @param {string} text */
	say(text) {
		this.print(`${this.lastLine.length ? "\n" : ""}[${text}]\n`);
	}

	/**
	 * A prompt, and what has been typed at it, are shown again afterwards.
	 * @template Result
	 * @param {() => Result} speak
	 */
	interrupt(speak) {
		const line = Uint8Array.from(this.lastLine), result = speak();

		if (!this.lastLine.length) this.write(line);
		return result;
	}

	/** @param {Message} message */
	message(message) {
		this.messages.push(message);
		this.say(message.text);
	}

	/** @param {string} program */
	started(program) {
		if (Object.hasOwn(this.purposes, program)) this.say(`${program} ${this.purposes[program]}`);
	}

	/**
	 * Nothing can wait here. The page does it instead, between two slices.
	 * @type {Console["wait"]}
	 */
	wait(forInput, milliseconds) {
		if (this.signals.isPending()) return false;
		if (forInput && !this.input.isEmpty()) return true;
		this.pause = Math.max(this.pause, milliseconds);
		return false;
	}

	/** @type {Console["setModes"]} */
	setModes(echo, raw) {
		this.discipline.setModes(echo, raw);
	}
}
