// SPDX-License-Identifier: GPL-2.0
/* The first thread: it starts the tool, feeds it, and ends as it does. */
import fs from "node:fs";
import os from "node:os";
import tty from "node:tty";
import { MessageChannel, Worker } from "node:worker_threads";
import { WASM } from "../runtime/built.js";
import { SIGNALS, SIGNAL_BYTES, Signals } from "../runtime/signals.js";
import { Keyboard } from "./keyboard.js";
import { Prompt } from "./prompt.js";
import { withSlashes } from "./windows.js";
/** @import { Request, Start } from "./tool_thread.js" */

const LEAST_NODE = 20, EXIT_TROUBLE = 2;

class Launcher {
	/** @param {URL} script */
	constructor(script) {
		const { port1, port2 } = new MessageChannel(), isWindows = process.platform === "win32";
		const { rows = 0, columns = 0 } = tty.isatty(1) ? process.stdout : {};
		/** @type {Start} */
		const start = {
			module: new WebAssembly.Module(Buffer.from(WASM, "base64")),
			words: ["v4memctl", ...process.argv.slice(2).map(word => isWindows ? withSlashes(word) : word)],
			environment: Object.entries({ ...isWindows && { TMPDIR: os.tmpdir() }, ...process.env })
				.map(([name, value]) => `${name}=${value}`),
			size: { rows, columns },
			signals: new SharedArrayBuffer(SIGNAL_BYTES),
			bell: new Int32Array(new SharedArrayBuffer(4)),
			modesAreSet: new Int32Array(new SharedArrayBuffer(4)),
			input: port2,
		};
		const ends = {
			deliver: (/** @type {Uint8Array} */ bytes) => this.deliver(bytes),
			signal: (/** @type {number} */ number) => this.signal(number),
		};

		this.input = port1;
		this.bell = start.bell;
		this.modesAreSet = start.modesAreSet;
		this.signals = new Signals(start.signals);
		this.keyboard = new Keyboard(ends);
		this.prompt = new Prompt(start.module, this.signals, ends.deliver);
		/** @type {Buffer[]} */
		this.drafts = [];
		for (const [name, number] of Object.entries(SIGNALS)) process.on(name, () => this.signal(number));
		/* Its streams are not joined to ours, as Node would then make those non-blocking. */
		new Worker(script, { workerData: start, transferList: [port2], stdout: true, stderr: true })
			.on("message", request => this.serve(request))
			.on("error", error => {
				fs.writeSync(2, `v4memctl: ${error.message}\n`);
				this.serve({ type: "exit", status: EXIT_TROUBLE });
			});
	}

	wakeTool() {
		Atomics.add(this.bell, 0, 1);
		Atomics.notify(this.bell, 0);
	}

	/** @param {Uint8Array} bytes */
	deliver(bytes) {
		this.input.postMessage(new Uint8Array(bytes));
		this.wakeTool();
	}

	/**
	 * @param {boolean} echo
	 * @param {boolean} raw
	 */
	setModes(echo, raw) {
		this.keyboard.setModes(echo, raw);
		Atomics.store(this.modesAreSet, 0, 1);
		Atomics.notify(this.modesAreSet, 0);
	}

	tidyUp() {
		for (const draft of this.drafts) fs.rmSync(draft, { force: true });
		this.keyboard.release();
		this.prompt.close();
	}

	/** @param {number} number */
	signal(number) {
		if (this.signals.post(number)) {
			this.wakeTool();
			return;
		}
		const [name] = Object.entries(SIGNALS).filter(([, each]) => each === number)[0];

		this.tidyUp();
		process.removeAllListeners(name);
		process.kill(process.pid, name);
	}

	/** @param {Request} request */
	serve(request) {
		switch (request.type) {
		case "input":
			return this.keyboard.listen();
		case "modes":
			return this.setModes(request.echo, request.raw);
		case "prompt":
			return this.prompt.ask();
		case "draft":
			return void this.drafts.push(Buffer.from(request.path));
		case "exit":
			this.tidyUp();
			return process.exit(request.status);
		}
	}
}

/** @param {URL} script this very file, for the second thread */
export function launch(script) {
	if (parseInt(process.versions.node) < LEAST_NODE) {
		fs.writeSync(2, `v4memctl: this is Node ${process.versions.node}, and ${LEAST_NODE} or later is needed\n`);
		process.exit(EXIT_TROUBLE);
	}
	return new Launcher(script);
}
