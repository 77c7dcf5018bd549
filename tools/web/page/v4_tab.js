// SPDX-License-Identifier: GPL-2.0
/* V4's shell in a terminal, beside its core and swap. */
import { add, addButton, download } from "../../viewer/dom.js";
import { LiveMap } from "../../viewer/live.js";
import { setAddress } from "./address.js";
import { PROGRAMS } from "./examples.js";
import { KeptDisk } from "./kept_disk.js";
import { notify } from "./notices.js";
import { addOpenButton } from "./opening.js";
import { V4Run } from "./v4_run.js";
/** @import { Terminal } from "@xterm/xterm" */
/** @import { InputFiles, Slice } from "../worker/messages.js" */

/* No file of V4's is larger, so one that is must be a disk or a tape. */
const LARGEST_FILE = 1 << 20;
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const IMAGE_NAME = /\.(rk|rk05|tap|img|dsk)$/i;

/** @param {InputFiles} programs */
function welcomeWithoutDisk(programs) {
	const names = Object.keys(programs).map(name => name.replace(/\.s$/, "")).filter(name => name !== "shell");

	return `There is no disk of V4's here: drop one on this page, or its tape.\nMeanwhile, type one of: ${names.join(" ")}\n`;
}

export class V4Tab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides wide" });
		const input = add(this.element, "div", { className: "input" }), output = add(this.element, "div", { className: "output" });
		const tools = add(input, "div", { className: "tools" }), diskTools = add(output, "div", { className: "tools" });
		const settings = add(output, "div", { className: "tools" });

		addButton(tools, "Restart", () => this.restart({}), { id: "restart" });
		addButton(tools, "Stop", () => this.run?.stop(), { id: "stop" });
		addButton(tools, "Ctrl-C", () => this.press("\x03"), { title: "Interrupt the program" });
		addButton(tools, "Ctrl-D", () => this.press("\x04"), { title: "End the input" });
		addOpenButton(tools, "Add files", files => this.addFiles(files), true);
		addOpenButton(diskTools, "Open a disk or tape", ([image]) => this.openImage(image));
		this.diskButtons = [addButton(diskTools, "Download the disk", () => this.download(), { id: "download" }),
			addButton(diskTools, "Remove it", () => this.removeDisk(), { id: "remove" })];
		this.boot = add(add(settings, "label", { textContent: "boot" }), "input",
			{ id: "boot", value: "core=1024@0", size: 16, onchange: () => this.restart({}) });
		this.pace = add(add(settings, "label", { textContent: "as slow as a PDP-11/45" }), "input", { id: "pace", type: "checkbox" });
		this.map = new LiveMap(add(output, "div", { id: "machine" }));
		this.screen = add(input, "div", { id: "terminal", className: "grows" });
		/** @type {Terminal | undefined} */
		this.terminal = undefined;
		this.disk = new KeptDisk();
		/** @type {InputFiles} for the runs with no disk */
		this.programs = { ...PROGRAMS };
		/** @type {V4Run | undefined} */
		this.run = undefined;
		/** Restarts take their turns. */
		this.lastRestart = Promise.resolve();
	}

	enter() {
		setAddress("#v4");
		if (this.terminal) this.terminal.focus();
		else this.restart({});
	}

	/** @param {string} keys those that come during a restart are for the new run */
	type(keys) {
		this.lastRestart.then(() => this.run?.type(keys));
	}

	/** @param {string} key */
	press(key) {
		this.type(key);
		this.terminal?.focus();
	}

	/** @param {{ root?: File, added?: InputFiles }} news */
	restart(news) {
		this.lastRestart = this.lastRestart.then(() => this.start(news)).catch(error => notify(`V4 has failed: ${error}`));
	}

	/** @param {{ root?: File, added?: InputFiles }} news */
	async start({ root, added }) {
		const terminal = this.terminal ??= (await import("./terminal.js")).openTerminal(this.screen, keys => this.type(keys));

		terminal.focus();
		await this.run?.stop();
		await this.disk.load();
		const kept = !root && this.disk.bytes ? new Blob([this.disk.bytes]) : undefined, hasDisk = Boolean(root ?? kept);

		if (root) terminal.write(CLEAR_SCREEN);
		if (!hasDisk) terminal.write(welcomeWithoutDisk(Object.assign(this.programs, added)));
		const run = new V4Run({ root, kept, added: hasDisk ? added ?? {} : this.programs, options: this.boot.value }, {
			isPaced: () => this.pace.checked,
			/* A tab that only looks must not write the disk from under one that works. */
			show: (slice, hasTyped) => this.show(terminal, slice, hasTyped || Boolean(root ?? added)),
		});

		this.run = run;
		run.ended.then(hasStarted => {
			if (hasStarted || !(root ?? added)) return;
			/* What was refused has changed nothing, so go back to what ran before. */
			for (const name of Object.keys(added ?? {})) delete this.programs[name];
			this.programs = { ...PROGRAMS, ...this.programs };
			this.restart({});
		});
	}

	/**
	 * The disk is stored first, so that what the user has seen done is safe.
	 * @param {Terminal} terminal
	 * @param {Slice} slice
	 * @param {boolean} mayStore
	 */
	async show(terminal, { output, machine, disk, status }, mayStore) {
		if (disk && mayStore) await this.disk.save(disk);
		for (const button of this.diskButtons) button.disabled = !this.disk.bytes;
		if (machine) this.map.show(JSON.parse(machine));
		if (output.length) await new Promise(resolve => terminal.write(output, () => resolve(undefined)));
		if (status !== undefined) terminal.write("\n[This run has ended.]\n");
	}

	/** @param {File[]} files */
	takeFiles(files) {
		const images = files.filter(({ name, size }) => size > LARGEST_FILE || IMAGE_NAME.test(name));

		if (images.length && files.length > 1) notify("Drop a disk or a tape by itself, and then the files for it.");
		else if (images.length) this.openImage(images[0]);
		else this.addFiles(files);
	}

	/** @param {File[]} files */
	addFiles(files) {
		this.restart({ added: Object.fromEntries(files.map(file => [file.name, file])) });
	}

	/** @param {File} root */
	async openImage(root) {
		await this.lastRestart;
		if (!this.disk.bytes || confirm(`Replace the disk that is kept here with ${root.name}? To have a copy, cancel and download it first.`))
			this.restart({ root });
	}

	async removeDisk() {
		if (!confirm("Remove the disk from this browser, with all your files on it?")) return;
		await this.run?.stop();
		await this.disk.forget();
		this.restart({});
	}

	download() {
		if (this.disk.bytes) download("v4.rk", this.disk.bytes);
	}
}
