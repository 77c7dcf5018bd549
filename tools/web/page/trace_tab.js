// SPDX-License-Identifier: GPL-2.0
/* 'compare' or 'faults', on a trace that is pasted or dropped. */
import { add, addButton } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { setAddress } from "./address.js";
import { addOpenButton } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { recall, remember } from "./storage.js";
import { Work } from "./work.js";

/* A text box with more than this is slow, so a longer paste is taken as a file. */
const MAX_PASTED = 1e5;

/**
 * @typedef {object} Command
 * @property {string} name
 * @property {string} hint
 * @property {string} sample
 * @property {Record<string, string>} options each with an example of its value
 * @property {RegExp} [asWord] a text like this is no file's, and goes on the command line
 */

/** @type {Command} */
export const COMPARE = {
	name: "compare", sample: "phases", asWord: /^\s*[-+a-z][-+\w,]*\s*$/i,
	hint: "One workload on every allocator. Paste or drop a malloc-lab trace, a log of mtrace, valgrind or ltrace, or a scenario. " +
		"Or type a list such as +10,+20,-0, or a generator: uniform, two-sizes or phases.",
	options: { only: "buddy,slab", size: "64K", ops: "10000", seed: "1", limit: "seconds" },
};

/** @type {Command} */
export const FAULTS = {
	name: "faults", sample: "1 2 3 4 1 2 5 1 2 3 4 5",
	hint: "One trace under every policy of page replacement. Type a reference string, with w after a write. " +
		"Or paste or drop a trace: of pages, of addresses as in '0041f7a0 R', or from valgrind's lackey.",
	options: { only: "fifo,lru,opt", frames: "3,4 or 1..8", page: "4K", interval: "100", seed: "1" },
};

export class TraceTab {
	/** @param {Command} command */
	constructor(command) {
		this.command = command;
		this.element = Object.assign(document.createElement("div"), { className: "sides" });
		const input = add(this.element, "form", { className: "input" });

		add(input, "p", { className: "hint", textContent: command.hint });
		this.text = add(input, "textarea", { id: "trace", className: "grows", ariaLabel: "The trace", spellcheck: false,
			value: recall(command.name) ?? command.sample });
		this.text.oninput = () => {
			this.useFile(undefined);
			remember(command.name, this.text.value);
		};
		this.text.onpaste = event => this.paste(event);
		const options = add(input, "div", { className: "tools" }), tools = add(input, "div", { className: "tools" });

		this.options = Object.entries(command.options).map(([name, placeholder]) =>
			add(add(options, "label", { textContent: `--${name}` }), "input", { name, placeholder, size: placeholder.length + 1 }));
		add(tools, "button", { id: "run", textContent: "Run" });
		addOpenButton(tools, "Open", files => this.takeFiles(files));
		this.fileButton = addButton(tools, "", () => this.useFile(undefined), { hidden: true });
		input.onsubmit = event => {
			event.preventDefault();
			this.run();
		};
		this.work = new Work(input);
		this.outcome = new OutcomeView(add(this.element, "div", { className: "output" }));
		/** @type {File | undefined} that is run in place of the text */
		this.file = undefined;
	}

	enter() {
		setAddress(`#${this.command.name}`);
		if (!this.work.runs) this.run();
	}

	/** @param {File | undefined} file */
	useFile(file) {
		this.file = file;
		this.fileButton.hidden = !file;
		this.fileButton.textContent = `Close ${file?.name}`;
		this.text.classList.toggle("stale", Boolean(file));
	}

	/** @param {File[]} files */
	takeFiles([file]) {
		this.useFile(file);
		return this.run();
	}

	/** @param {ClipboardEvent} event */
	paste(event) {
		const text = event.clipboardData?.getData("text") ?? "";

		if (text.length <= MAX_PASTED) return;
		event.preventDefault();
		this.takeFiles([new File([text], "the pasted trace")]);
	}

	async run() {
		const { command: { name, asWord }, file, text: { value } } = this;
		/* With its folder, no name can be taken for the page's, or for the standard input. */
		const path = file ? `./${file.name}` : "typed", isWord = !file && asWord?.test(value);
		const options = this.options.filter(option => option.value.trim()).map(option => `--${option.name}=${option.value.trim()}`);

		this.outcome.fade();
		const outcome = await this.work.run([name, "--html", PAGE_FILE, ...options, "--", isWord ? value.trim() : path],
			isWord ? {} : { [path]: file ?? value });

		if (!outcome) return;
		this.outcome.errors.textContent = outcome.errors;
		this.outcome.show(outcome);
	}
}
