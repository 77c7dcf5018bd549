// SPDX-License-Identifier: GPL-2.0
/* V4's shell in a terminal, beside its core and swap. */
import { add, addButton, asSentence } from "../../viewer/dom.js";
import { LiveMap } from "../../viewer/live.js";
import { setAddress } from "./address.js";
import { DiskPanel, newDisk } from "./disk_panel.js";
import { PROGRAMS, PURPOSES } from "./examples.js";
import { addMenu } from "./menus.js";
import { notify } from "./notices.js";
import { addOpenButton, bytesOf, plainlyForV4 } from "./opening.js";
import { getSetting, setSetting } from "./shelves.js";
import { takingTurns } from "./turns.js";
import { V4Run } from "./v4_run.js";
/** @import { Terminal } from "@xterm/xterm" */
/** @import { Boot, Bytes, Slice } from "../worker/messages.js" */

/* No file of V4's is larger, so one that is must be a disk or a tape. */
const LARGEST_FILE = 1 << 20;
const IMAGE_NAME = /\.(rk|rk05|tap|img|dsk)$/i;
const CLICK_BYTES = 64, USUAL_CORE = "1024";
/* In clicks. The least is just enough for cc. */
const CORES = [384, 512, 1024, 4096];
const CLEAR_SCREEN = "\x1b[H\x1b[2J";

const WELCOME = "Drop V4's disk or tape here, for its shell and C compiler.\nUntil then, type one of these names, and watch core:\n" +
	Object.entries(PURPOSES).map(([name, purpose]) => `${name.padEnd(10)}${purpose}\n`).join("");

export class V4Tab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides even" });
		const input = add(this.element, "div", { className: "input" }), output = add(this.element, "div", { className: "output" });
		const tools = add(input, "div", { className: "tools" });

		addButton(tools, "Restart", () => this.focusAnd(() => this.mayEndRun() && this.restart()), { id: "restart" });
		addButton(tools, "Stop", () => this.inTurn(() => this.stop()), { id: "stop" });
		addButton(tools, "Ctrl-C", () => this.focusAnd(() => this.run?.give("\x03")), { title: "Interrupt the program" });
		addButton(tools, "Ctrl-D", () => this.focusAnd(() => this.run?.give("\x04")), { title: "End the input" });
		addOpenButton(tools, "Add files", files => this.focusAnd(() => this.addFiles(files)), true);
		/** @type {HTMLInputElement} */
		this.pace = add(add(tools, "label", { textContent: "1974's speed", title: "Run no faster than a PDP-11/45" }), "input",
			{ id: "pace", type: "checkbox", checked: getSetting("pace") === "true", onchange: () => setSetting("pace", `${this.pace.checked}`) });
		this.screen = add(input, "div", { id: "terminal", className: "grows" });
		const overTime = add(input, "div"), settings = add(output, "div", { className: "tools" });
		const labelled = (/** @type {string} */ textContent) => add(settings, "label", { textContent });

		/** @type {DiskPanel} */
		this.disk = new DiskPanel(input, {
			open: image => this.focusAnd(() => this.openImage(image)),
			change: key => this.focusAnd(() => this.mayEndRun() ? this.restart(key) : this.disk.update()),
			remove: () => this.focusAnd(() => this.removeDisk()),
		});
		/** @type {HTMLSelectElement} */
		this.core = addMenu(labelled("core"), { id: "core" }, () => {
			/* One who goes through the menu with the arrows keeps the keyboard there. */
			if (document.activeElement !== this.core) this.terminal?.focus();
			this.followSettings();
		});
		this.core.append(...CORES.map(clicks => new Option(`${clicks * CLICK_BYTES / 1024} KB, ${clicks} clicks`, `${clicks}`)));
		this.options = add(labelled("options"), "input", { id: "boot", size: 12, placeholder: "policy=best", title: "As for the command boot",
			onchange: () => this.followSettings() });
		/** The one that has booted last. */
		this.machine = { core: getSetting("core") ?? USUAL_CORE, options: getSetting("boot") ?? "" };
		this.showMachine();
		this.map = new LiveMap(add(output, "div", { id: "machine" }), overTime);
		/** @type {Terminal | undefined} */
		this.terminal = undefined;
		/** @type {Boot["programs"]} for the runs with no disk */
		this.programs = { ...PROGRAMS };
		/** @type {Record<string, Bytes>} files that have been given to the run, and not yet taken or refused */
		this.offered = {};
		/** @type {V4Run | undefined} */
		this.run = undefined;
		/** Keys that come during a restart are for the new run. */
		this.inTurn = takingTurns("V4");
	}

	enter() {
		setAddress("#v4");
		this.map.redraw();
		this.inTurn(async () => {
			this.terminal ??= (await import("./terminal.js")).openTerminal(this.screen, keys => this.inTurn(() => this.run?.give(keys)));
			this.terminal.focus();
			if (!this.run) await this.restart();
		});
	}

	/**
	 * The terminal gets the keyboard at once, so that no key is lost while this is done.
	 * @param {() => unknown} act
	 */
	focusAnd(act) {
		this.terminal?.focus();
		this.inTurn(act);
	}

	showMachine() {
		this.core.value = this.machine.core;
		this.options.value = this.machine.options;
	}

	mayEndRun() {
		return !this.run?.isBusy || confirm("A program is still running in V4, and this ends it. What it has not written to a file is lost. Go on?");
	}

	/**
	 * The present run goes on meanwhile, so nothing is lost if this is refused.
	 * @param {Pick<Boot, "root" | "kept">} disk
	 * @param {string} name of what the user has given
	 */
	async boot(disk, name, { core, options } = this.machine) {
		const run = new V4Run(), purposes = Object.fromEntries(Object.entries(PURPOSES).filter(([each]) => !this.isReplaced(each)));
		const first = await run.boot({ ...disk, programs: this.programs, purposes, options: `core=${core}@0 ${options}` });

		if (first && !first.refusal) return { run, first };
		notify(`V4 cannot start with ${name}. ${first?.refusal?.map(({ text }) => asSentence(text)).join(" ")}`);
		await run.stop();
		return undefined;
	}

	/** @param {string} name of one of our programs */
	isReplaced(name) {
		return Object.hasOwn(this.programs, name) || this.programs[`${name}.s`] !== PROGRAMS[`${name}.s`];
	}

	/**
	 * @param {{ run: V4Run, first: Slice }} booted
	 * @param {DiskPanel["kept"]} kept
	 * @param {string} greeting
	 */
	async begin({ run, first }, kept, greeting) {
		await this.disk.use(kept);
		this.terminal?.write(`${this.run ? "\n" : ""}${greeting}`);
		this.run = run;
		this.map.clear();
		run.start(first, { isPaced: () => this.pace.checked, show: slice => this.show(run, slice) });
	}

	/** @param {string} [key] of the disk to use; with none, this tab's as it now is */
	async restart(key) {
		await this.run?.stop();
		const kept = (key ? await this.disk.kept.open(key) : undefined) ?? await this.disk.newest() ?? newDisk(), { value, version } = this.disk.kept;
		const booted = await this.boot({ kept: kept.value?.bytes }, kept.value ? "the kept disk" : "these settings");
		const isOthers = version && kept.version?.key !== version.key && !key;

		if (!booted) await this.disk.use(kept);
		else if (!kept.value) await this.begin(booted, kept, `${value ? "[Another tab has removed the disk.]\n" : ""}${WELCOME}`);
		else await this.begin(booted, kept, `[V4 starts on the kept disk${isOthers ? ", as another tab has left it" : ""}.]\n`);
	}

	async stop() {
		if (!this.run || this.run.isOver) return;
		await this.run.stop();
		this.sayEnded();
	}

	sayEnded() {
		this.terminal?.write("\n[This run has ended. Restart begins another.]\n");
	}

	followSettings() {
		const machine = { core: this.core.value, options: this.options.value };

		this.inTurn(() => this.changeMachine(machine));
	}

	/**
	 * Settings that are refused stay in their boxes, to be mended.
	 * @param {V4Tab["machine"]} machine
	 */
	async changeMachine(machine) {
		const isNew = machine.core !== this.machine.core || machine.options !== this.machine.options;
		const trial = isNew && await this.boot({ kept: this.disk.kept.value?.bytes }, "these settings", machine);

		if (!trial) return;
		await trial.run.stop();
		if (!this.mayEndRun()) {
			this.showMachine();
			return;
		}
		this.machine = machine;
		setSetting("core", machine.core);
		setSetting("boot", machine.options);
		await this.restart();
	}

	/**
	 * The disk is stored first, so that what the user has seen done is safe.
	 * @param {V4Run} run
	 * @param {Slice} slice
	 */
	async show(run, { output, changes, disk, programs = [], status }) {
		if (disk && run.isUsed) await this.disk.save(disk);
		for (const name of programs) this.programs[name] = this.offered[name];
		if (changes) this.map.add(JSON.parse(changes));
		if (output.length) await new Promise(resolve => this.terminal?.write(output, () => resolve(undefined)));
		if (status !== undefined) this.sayEnded();
	}

	/** @param {File[]} files */
	takeFiles(files) {
		const images = files.filter(({ name, size }) => size > LARGEST_FILE || IMAGE_NAME.test(name));

		if (images.length && files.length > 1) notify("Drop a disk or a tape by itself, and then the files for it.");
		else this.focusAnd(() => images.length ? this.openImage(images[0]) : this.addFiles(files));
	}

	/** @param {File[]} files */
	async addFiles(files) {
		if (!this.run || this.run.isOver) await this.restart();
		for (const file of files) {
			const bytes = await bytesOf(file);

			if (!bytes) continue;
			this.offered[file.name] = plainlyForV4(file.name, bytes);
			this.run?.give("", { [file.name]: this.offered[file.name] });
		}
	}

	/** @param {File} image */
	async openImage(image) {
		const root = await bytesOf(image), booted = root && await this.boot({ root }, image.name), old = await this.disk.newest();

		if (!booted) return;
		if ((old && !confirm(`Replace the disk that is kept here with ${image.name}? To have a copy, cancel and download it first.`)) || !this.mayEndRun()) {
			await booted.run.stop();
			return;
		}
		await this.run?.stop();
		booted.run.isUsed = true;
		await this.begin(booted, old ?? newDisk(),
			`${CLEAR_SCREEN}[V4 starts on ${image.name}. What you do is kept in this browser.]\n[To watch it swap, choose little core, and run cc.]\n`);
	}

	async removeDisk() {
		const kept = await this.disk.kept.newer() ?? this.disk.kept;

		if (!confirm(`Remove the disk from this browser, with all your files on it${kept === this.disk.kept ? "" : ", and what another tab has done since"}?`)) return;
		await this.run?.stop();
		await kept.save(undefined);
		await this.disk.use(newDisk());
		this.terminal?.write("\n[The disk has been removed.]");
		await this.restart();
	}
}
