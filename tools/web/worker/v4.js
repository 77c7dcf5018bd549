// SPDX-License-Identifier: GPL-2.0
/* 'v4memctl unix' on a terminal of the page's, a moment at a time. */
import { InputQueue } from "../runtime/input.js";
import { LineDiscipline } from "../runtime/line_discipline.js";
import { MemoryFile } from "../runtime/memory_files.js";
import { SIGNALS, Signals } from "../runtime/signals.js";
import { Tool } from "../runtime/tool.js";
import { runOnFiles } from "./command.js";
import { dataOf, filesFrom } from "./files.js";
/** @import { MemoryFiles } from "../runtime/memory_files.js" */
/** @import { Console, OpenFile } from "../runtime/types.js" */
/** @import { Boot, Slice } from "./messages.js" */

const SLICE_MILLISECONDS = 25, SLICE_BYTES = 1 << 14, KEEP_MILLISECONDS = 2000;
/* The tool's messages call the files so. Those for /tmp are in a folder, so no name can clash. */
const ROOT = "the image", KEPT = "the disk", ADDED = "added/";

/** @implements {Console} */
class PageConsole {
	constructor() {
		this.signals = new Signals();
		this.size = { rows: 0, columns: 0 };
		this.input = new InputQueue();
		this.output = new MemoryFile();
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
			write: bytes => this.output.write(bytes, null),
			status: () => ({ type: "character", size: 0, device: 1n, inode: 0n }),
		};

		this.streams = [terminal, terminal, terminal];
	}

	/** @param {string} text */
	print(text) {
		this.output.write(new TextEncoder().encode(text), null);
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

export class V4Session {
	/**
	 * @param {WebAssembly.Module} module
	 * @param {Boot} boot
	 */
	constructor(module, { root, kept, added, options }) {
		const paths = Object.keys(added).map(name => ADDED + name);

		this.hasDisk = Boolean(root ?? kept);
		this.console = new PageConsole();
		this.files = filesFrom({
			...Object.fromEntries(Object.values(added).map((file, index) => [paths[index], file])),
			...root && { [ROOT]: root }, ...kept && { [KEPT]: kept },
		});
		this.disk = this.files.byName.get(KEPT);
		this.machine = "";
		this.keptAt = 0;
		this.isPaced = false;
		const words = this.hasDisk ? [root ? ROOT : "", KEPT, options, "", ...paths] :
			["", KEPT, options, "shell", ...paths.flatMap(path => this.assembled(module, this.files, path))];

		this.tool = new Tool(module, { words: ["v4_start", ...words], environment: [], files: this.files, console: this.console });
		this.tool.call("v4_start");
	}

	/**
	 * With no disk there is no assembler of V4's, so ours does it beforehand.
	 * @param {WebAssembly.Module} module
	 * @param {MemoryFiles} files
	 * @param {string} path
	 * @returns {string[]} the program, unless it has mistakes
	 */
	assembled(module, files, path) {
		if (!path.endsWith(".s")) return [path];
		const program = path.slice(0, -".s".length);
		const { status, errors } = runOnFiles(module, ["as", "--output", program, path], files);

		this.console.print(errors);
		return status ? [] : [program];
	}

	/**
	 * @param {string} keys
	 * @param {boolean} paced
	 * @param {boolean} hangUp
	 */
	go(keys, paced, hangUp) {
		const { console, tool } = this, end = performance.now() + SLICE_MILLISECONDS;

		if (paced !== this.isPaced) tool.call("v4_toggle_pace");
		this.isPaced = paced;
		console.discipline.type(keys);
		if (hangUp) console.signals.post(SIGNALS.SIGHUP);
		console.pause = 0;
		do tool.call("v4_take_turn");
		while (tool.status === undefined && !console.pause && console.output.size < SLICE_BYTES && performance.now() < end);
		/* Nobody types sync before closing a tab. */
		if (this.hasDisk && (console.pause === Infinity || end > this.keptAt + KEEP_MILLISECONDS)) {
			tool.call("v4_keep");
			this.keptAt = end;
		}
		return this.slice(console.pause);
	}

	/**
	 * @param {number} pause
	 * @returns {Slice}
	 */
	slice(pause) {
		this.tool.call("v4_draw");
		const disk = this.files.byName.get(KEPT), page = this.files.byName.get("machine.html"), machine = page ? dataOf(page) : "";
		const slice = {
			pause, status: this.tool.status, output: this.console.output.contents(),
			machine: machine === this.machine ? undefined : machine,
			disk: this.hasDisk && disk !== this.disk ? disk?.contents() : undefined,
		};

		this.console.output = new MemoryFile();
		this.machine = machine;
		this.disk = disk;
		return slice;
	}
}
