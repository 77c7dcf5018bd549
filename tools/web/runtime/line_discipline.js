// SPDX-License-Identifier: GPL-2.0
/* What a kernel does between a keyboard and a program: echo, erasing, and the keys that are signals. */
import { SIGNALS } from "./signals.js";

const END_OF_FILE = "\x04", ERASE_LINE = "\x15", ERASE = ["\x7f", "\b"];
const SIGNAL_KEYS = new Map([["\x03", SIGNALS.SIGINT], ["\x1c", SIGNALS.SIGQUIT]]);

/** @param {string} key */
const echoOf = key => key < " " && key !== "\n" && key !== "\t" ? `^${String.fromCharCode(key.charCodeAt(0) + 64)}` : key;

/**
 * @typedef {object} Ends
 * @property {(text: string) => void} show on the screen
 * @property {(bytes: Uint8Array) => void} deliver to the program; no bytes are an end of file
 * @property {(number: number) => void} signal
 */

export class LineDiscipline {
	/** @param {Ends} ends */
	constructor(ends) {
		this.ends = ends;
		this.echoes = true;
		this.isRaw = false;
		/** @type {string[]} */
		this.line = [];
	}

	/**
	 * @param {boolean} echo
	 * @param {boolean} raw
	 */
	setModes(echo, raw) {
		this.echoes = echo;
		this.isRaw = raw;
		if (raw && this.line.length) this.deliverLine();
	}

	deliverLine() {
		this.ends.deliver(new TextEncoder().encode(this.line.splice(0).join("")));
	}

	/** @param {string} text */
	echo(text) {
		if (this.echoes) this.ends.show(text);
	}

	/** @param {number} count */
	erase(count) {
		for (const key of this.line.splice(-count)) this.echo("\b \b".repeat([...echoOf(key)].length));
	}

	/** @param {string} key */
	press(key) {
		const signal = SIGNAL_KEYS.get(key);

		if (signal) {
			this.line = [];
			this.echo(echoOf(key));
			this.ends.signal(signal);
		} else if (!this.isRaw && ERASE.includes(key)) {
			this.erase(1);
		} else if (!this.isRaw && key === ERASE_LINE) {
			this.erase(this.line.length);
		} else if (!this.isRaw && key === END_OF_FILE) {
			this.deliverLine();
		} else {
			this.line.push(key);
			this.echo(echoOf(key));
			if (this.isRaw || key === "\n") this.deliverLine();
		}
	}

	/** @param {string} keys typed or pasted */
	type(keys) {
		for (const key of keys.replace(/\r\n?/g, "\n")) this.press(key);
	}
}
