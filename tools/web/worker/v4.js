// SPDX-License-Identifier: GPL-2.0
/* 'v4memctl unix' on a terminal of the page's, a moment at a time. */
import { MemoryFile } from "../runtime/memory_files.js";
import { Tool } from "../runtime/tool.js";
import { runOnFiles } from "./command.js";
import { PageConsole } from "./console.js";
import { dataOf, fileFrom, filesFrom } from "./files.js";
/** @import { Boot, Bytes, Input, Slice } from "./messages.js" */

const SLICE_MILLISECONDS = 25, SLICE_BYTES = 1 << 14;
/* The tool's messages call the files so. Those for /tmp are in a folder, so no name can clash. */
const ROOT = "the image", KEPT = "the disk", FOLDER = "./", CHANGES = "changes.html";
const SHELL = "shell", AOUT_MAGICS = [0o407, 0o410];

/** @param {Uint8Array} bytes */
const isProgram = ([low, high]) => AOUT_MAGICS.includes(low + 256 * high);

export class V4Session {
	/**
	 * @param {WebAssembly.Module} module
	 * @param {Boot} boot
	 */
	constructor(module, { root, kept, programs, purposes, options }) {
		this.module = module;
		this.hasDisk = Boolean(root ?? kept);
		this.console = new PageConsole(purposes);
		this.files = filesFrom({ ...root && { [ROOT]: root }, ...kept && { [KEPT]: kept } });
		this.disk = this.files.byName.get(KEPT);
		this.isPaced = false;
		this.hasRun = false;
		const paths = Object.entries(this.hasDisk ? {} : programs).flatMap(([name, contents]) => this.prepare(name, contents) ?? []);

		/** The tool reads them anew at each call. */
		this.words = ["v4_start", root ? ROOT : "", KEPT, options, this.hasDisk ? "" : SHELL, ...paths];
		this.tool = new Tool(module, { words: this.words, environment: [], files: this.files, console: this.console });
		this.tool.call("for_page");
		this.tool.call("v4_start");
	}

	/**
	 * With no disk there is no assembler of V4's, so ours does it beforehand.
	 * @param {string} name
	 * @param {string | Bytes} contents
	 * @returns {string | undefined} where the tool finds it, unless it has mistakes
	 */
	prepare(name, contents) {
		const path = FOLDER + name, program = path.slice(0, -".s".length);

		this.files.byName.set(path, fileFrom(contents));
		if (this.hasDisk || !name.endsWith(".s")) return path;
		const { status, errors, messages } = runOnFiles(this.module, "v4memctl", ["v4memctl", "as", "--force", "--output", program, path], this.files);

		if (!status) return program;
		this.console.say(`${name} cannot be assembled`);
		this.console.print(errors + messages.map(({ text }) => `${text}\n`).join(""));
		return undefined;
	}

	/**
	 * While V4 runs, so that no program loses its work.
	 * @param {string} name
	 * @param {Bytes} contents
	 * @returns {boolean} whether it is a program for the runs with no disk
	 */
	add(name, contents) {
		const path = this.prepare(name, contents), file = path && this.files.byName.get(path);

		if (!path || !file) return false;
		this.words.splice(0, Infinity, path);
		if (!this.tool.call("v4_add")) return false;
		const added = path.slice(FOLDER.length), isRunnable = !this.hasDisk && isProgram(file.contents());

		delete this.console.purposes[added];
		if (this.hasDisk) this.console.say(`${added} is now in /tmp`);
		else if (isRunnable) this.console.say(`${added} is here now: type its name to run it`);
		else this.console.say(`${added} is no program, and cannot be run; to compile C, drop V4's disk first`);
		return isRunnable;
	}

	/** @param {Input} input */
	go({ keys, paced, added }) {
		const { console, tool } = this, end = performance.now() + SLICE_MILLISECONDS;

		this.hasRun = true;
		if (paced !== this.isPaced) tool.call("v4_toggle_pace");
		this.isPaced = paced;
		const programs = console.interrupt(() => Object.keys(added).filter(name => this.add(name, added[name])));

		console.discipline.type(keys);
		console.pause = 0;
		do tool.call("v4_take_turn");
		while (tool.status === undefined && !console.pause && console.output.size < SLICE_BYTES && performance.now() < end);
		/* A tab may be closed at any moment, and nobody types sync first. */
		if (this.hasDisk) tool.call("v4_keep");
		return { ...this.slice(console.pause), programs };
	}

	/**
	 * @param {number} pause
	 * @returns {Slice}
	 */
	slice(pause) {
		const { console, tool, files: { byName } } = this;

		tool.call("v4_draw");
		const disk = byName.get(KEPT), page = byName.get(CHANGES), messages = console.messages.splice(0);
		const slice = {
			pause, status: tool.status, output: console.output.contents(), isBusy: tool.call("v4_is_busy"),
			refusal: !this.hasRun && tool.status !== undefined ? messages : undefined,
			changes: page && dataOf(page), disk: this.hasDisk && disk !== this.disk ? disk?.contents() : undefined,
		};

		console.output = new MemoryFile();
		byName.delete(CHANGES);
		this.disk = disk;
		return slice;
	}
}
