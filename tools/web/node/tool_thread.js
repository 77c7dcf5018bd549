// SPDX-License-Identifier: GPL-2.0
/* The second thread: the tool, with its standard streams. */
import fs from "node:fs";
import tty from "node:tty";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { codeOf, failure } from "../runtime/errors.js";
import { InputQueue } from "../runtime/input.js";
import { Signals } from "../runtime/signals.js";
import { Tool } from "../runtime/tool.js";
import { nodeFiles, statusOf } from "./files.js";
/** @import { MessagePort } from "node:worker_threads" */
/** @import { Console, OpenFile, Path } from "../runtime/types.js" */

/**
 * @typedef {object} Start
 * @property {WebAssembly.Module} module
 * @property {string[]} words
 * @property {string[]} environment
 * @property {Console["size"]} size
 * @property {SharedArrayBuffer} signals
 * @property {Int32Array} bell its word changes when input or a signal has come
 * @property {Int32Array} modesAreSet its word is 0 while the first thread has yet to set the terminal's modes
 * @property {MessagePort} input
 */
/**
 * @typedef {{ type: "input" | "prompt" } | { type: "modes", echo: boolean, raw: boolean } |
 *	{ type: "draft", path: Path } | { type: "exit", status: number }} Request to the first thread
 */

const FULL_PIPE_MILLISECONDS = 1;

/** @param {Request} request */
const tell = request => parentPort?.postMessage(request);

/**
 * Node cannot seek, so it cannot simply ask where a file on the standard input has been read to.
 * @returns {{ start: number, offset: number }} before it was asked, and now
 */
function findInputOffset() {
	const info = "/proc/self/fdinfo/0", buffer = Buffer.alloc(1 << 20), { size } = fs.fstatSync(0);
	let start = size;

	if (fs.existsSync(info)) {
		start = Number(/^pos:\s*(\d+)/.exec(fs.readFileSync(info, "utf8"))?.[1]);
		return { start, offset: start };
	}
	for (let got; (got = fs.readSync(0, buffer));) start -= got;
	return { start, offset: size };
}

/** @implements {Console} */
class NodeConsole {
	/** @param {Start} start */
	constructor({ size, signals, bell, modesAreSet, input }) {
		this.size = size;
		this.signals = new Signals(signals);
		this.bell = bell;
		this.modesAreSet = modesAreSet;
		this.port = input;
		this.queue = new InputQueue();
		this.hasAsked = false;
		this.readsDirectly = ["file", "directory"].includes(statusOf(0).type);
		this.streams = [this.readsDirectly ? this.fileInput() : this.stream(0), this.stream(1), this.stream(2)];
	}

	/**
	 * @param {number} fd
	 * @returns {OpenFile}
	 */
	stream(fd) {
		return {
			isTerminal: tty.isatty(fd),
			status: () => statusOf(fd),
			write: bytes => this.write(fd, bytes),
			read: bytes => {
				if (!this.wait(true, Infinity)) throw failure("EINTR");
				return this.queue.read(bytes);
			},
		};
	}

	/** @returns {OpenFile} */
	fileInput() {
		/** @type {ReturnType<typeof findInputOffset> | undefined} */
		let found;
		const place = () => found ??= statusOf(0).type === "file" ? findInputOffset() : { start: 0, offset: 0 };

		return {
			...this.stream(0),
			get start() { return place().start; },
			/* Only a read with no position moves the offset, from which the next program goes on. */
			read(bytes, position) {
				const goesOn = position === place().offset, got = fs.readSync(0, bytes, 0, bytes.length, goesOn ? null : position);

				if (goesOn) place().offset += got;
				return got;
			},
		};
	}

	/**
	 * @param {number} fd
	 * @param {Uint8Array} bytes
	 */
	write(fd, bytes) {
		for (;;) {
			try {
				return fs.writeSync(fd, bytes);
			} catch (error) {
				if (codeOf(error) === "EPIPE") this.signals.raiseBrokenPipe();
				if (codeOf(error) !== "EAGAIN" || this.signals.isPending()) throw error;
				this.wait(false, FULL_PIPE_MILLISECONDS);
			}
		}
	}

	hasInput() {
		if (this.readsDirectly || !this.queue.isEmpty()) return true;
		const chunk = receiveMessageOnPort(this.port)?.message;

		if (chunk) this.queue.add(chunk);
		else if (!this.hasAsked) tell({ type: "input" });
		this.hasAsked = !chunk;
		return Boolean(chunk);
	}

	/** @type {Console["wait"]} */
	wait(forInput, milliseconds) {
		const end = performance.now() + milliseconds;

		for (;;) {
			const rung = Atomics.load(this.bell, 0);

			if (this.signals.isPending()) return false;
			if (forInput && this.hasInput()) return true;
			if (performance.now() >= end) return false;
			Atomics.wait(this.bell, 0, rung, end - performance.now());
		}
	}

	/**
	 * It waits, or the answer to a question that is printed next could be typed under the old modes.
	 * @type {Console["setModes"]}
	 */
	setModes(echo, raw) {
		Atomics.store(this.modesAreSet, 0, 0);
		tell({ type: "modes", echo, raw });
		Atomics.wait(this.modesAreSet, 0, 0);
	}

	prompt() {
		tell({ type: "prompt" });
		this.hasAsked = true;
	}

	/** @param {Path} path */
	removeIfKilled(path) {
		tell({ type: "draft", path });
	}
}

export function runTool() {
	/** @type {Start} */
	const start = workerData, { module, words, environment } = start;
	const tool = new Tool(module, { words, environment, files: nodeFiles, console: new NodeConsole(start) });

	tool.call("v4memctl");
	tell({ type: "exit", status: tool.status ?? 0 });
}
