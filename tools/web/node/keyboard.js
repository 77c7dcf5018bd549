// SPDX-License-Identifier: GPL-2.0
/* The standard input, when it is a terminal or a pipe. It is not touched until the tool reads. */
import fs from "node:fs";
import tty from "node:tty";
import { LineDiscipline } from "../runtime/line_discipline.js";
/** @import { Ends } from "../runtime/line_discipline.js" */

const SUSPEND = "\x1a";

export class Keyboard {
	/** @param {Omit<Ends, "show">} ends */
	constructor(ends) {
		this.ends = ends;
		this.isListening = false;
		this.hasEnded = false;
		/* Node's terminal is either raw or as usual, and cannot be read on after Ctrl-D. */
		this.discipline = new LineDiscipline({ ...ends, show: text => this.echo(text) });
	}

	/** @param {string} text */
	echo(text) {
		const screen = [2, 1].find(tty.isatty);

		if (screen) fs.writeSync(screen, text);
	}

	/** @param {string} keys */
	type(keys) {
		this.discipline.type(keys.replaceAll(SUSPEND, ""));
		if (!keys.includes(SUSPEND) || process.platform === "win32") return;
		process.stdin.setRawMode(false);
		process.kill(process.pid, "SIGTSTP");
		process.stdin.setRawMode(true);
	}

	/** A pipe is read a chunk at a time, so that an endless one does not fill the memory. */
	listen() {
		const { stdin } = process, end = () => {
			this.hasEnded = true;
			this.ends.deliver(new Uint8Array());
		};

		if (this.hasEnded) return end();
		if (!this.isListening) {
			this.isListening = true;
			stdin.on("end", end).on("error", end);
			if (stdin.isTTY)
				stdin.setRawMode(true).setEncoding("utf8").on("data", keys => this.type(String(keys)));
			else
				stdin.on("data", bytes => {
					stdin.pause();
					this.ends.deliver(bytes);
				});
		}
		return void stdin.resume();
	}

	/**
	 * @param {boolean} echo
	 * @param {boolean} raw
	 */
	setModes(echo, raw) {
		this.discipline.setModes(echo, raw);
		if (!echo || raw) this.listen();
	}

	release() {
		if (this.isListening && !this.hasEnded && process.stdin.isTTY) process.stdin.setRawMode(false);
	}
}
