// SPDX-License-Identifier: GPL-2.0
/* 'compare' or 'faults', on a trace that is typed, pasted or dropped. */
import { add, addButton, asSentence } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { setAddress } from "./address.js";
import { addMenu, fillMenu, optionsOfKept, summaryOf } from "./menus.js";
import { notify } from "./notices.js";
import { addOpenButton, contentsOf } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { TEXTS, getSetting, setSetting } from "./shelves.js";
import { Kept } from "./store.js";
import { Work } from "./work.js";
/** @import { Message } from "../runtime/types.js" */
/** @import { Bytes } from "../worker/messages.js" */
/** @import { Address, View } from "./address.js" */
/** @import { TraceCommand } from "./trace_commands.js" */

/* A text box with more than this is slow, so a longer paste is taken as a file. */
const MAX_PASTED = 1e5;

/** @param {HTMLInputElement} option */
const valueOf = option => option.type === "checkbox" && !option.checked ? "" : option.value;

/** @param {HTMLInputElement} option */
const wordOf = option => option.type === "checkbox" ? `--${option.name}` : `--${option.name}=${option.value.trim()}`;

export class TraceTab {
	/** @param {TraceCommand} command */
	constructor(command) {
		this.command = command;
		this.element = Object.assign(document.createElement("div"), { className: "sides" });
		const input = add(this.element, "form", { className: "input" }), tools = add(input, "div", { className: "tools" });

		this.menu = addMenu(tools, { id: "samples", ariaLabel: "Examples and your own texts", onfocus: () => this.fillMenu() }, value => this.choose(value));
		addOpenButton(tools, "Open", files => this.takeFiles(files));
		add(tools, "button", { id: "run", textContent: "Run" });
		this.fileButton = addButton(tools, "", () => this.useFile(undefined), { hidden: true });
		add(input, "p", { className: "hint", textContent: command.hint });
		this.text = add(input, "textarea", { id: "trace", className: "grows", ariaLabel: "The trace", spellcheck: false });
		this.text.oninput = () => this.keep();
		this.text.onpaste = event => this.paste(event);
		const options = add(input, "div", { className: "tools" });

		this.options = Object.keys(command.options).map(name => this.addOption(options, name));
		input.onsubmit = event => {
			event.preventDefault();
			this.run();
		};
		this.errors = add(input, "div", { id: "errors", className: "errors", role: "alert" });
		this.work = new Work(input);
		this.outcome = new OutcomeView(add(this.element, "div", { className: "output" }));
		/** @type {{ name: string, contents: Bytes | Blob } | undefined} that is run in place of the text */
		this.file = undefined;
		this.kept = new Kept(TEXTS, command.name);
		this.changes = 0;
	}

	/**
	 * @param {HTMLElement} parent
	 * @param {string} name
	 */
	addOption(parent, name) {
		const { label, example } = this.command.options[name], setting = `${this.command.name}-option.${name}`, value = getSetting(setting) ?? "";
		const input = add(add(parent, "label", { textContent: label }), "input",
			example ? { name, placeholder: example, size: example.length + 1, value } : { name, type: "checkbox", checked: Boolean(value) });

		input.oninput = () => {
			setSetting(setting, valueOf(input));
			this.markAsOld();
		};
		return input;
	}

	/**
	 * @param {Address} _
	 * @param {View} view
	 */
	async enter(_, { draft }) {
		const kept = this.work.runs ? undefined : await this.kept.open(draft) ?? await this.kept.open();

		if (!this.work.runs) this.load(kept?.value ?? Object.values(this.command.samples)[0], kept);
		else this.showAddress();
	}

	showAddress() {
		if (this.element.isConnected) setAddress(`#${this.command.name}`, { draft: this.kept.id });
	}

	/** @param {string} text */
	load(text, kept = new Kept(TEXTS, this.command.name)) {
		this.kept = kept;
		this.text.value = text;
		this.showAddress();
		this.useFile(undefined);
		this.fillMenu();
		this.run();
	}

	async fillMenu() {
		const own = await optionsOfKept(this.kept, summaryOf), samples = Object.entries(this.command.samples);

		fillMenu(this.menu, [
			{ label: "", options: [["", "Examples…"]] }, { label: "Your texts", options: own },
			{ label: "Examples", options: samples.map(([title]) => [title, title]) },
		], this.kept.version?.key ?? samples.find(([, text]) => text === this.text.value)?.[0] ?? "");
	}

	/** @param {string} value */
	async choose(value) {
		const kept = await this.kept.open(value), text = kept?.value ?? this.command.samples[value];

		if (text !== undefined) this.load(text, kept);
	}

	async keep() {
		this.useFile(undefined);
		if (await this.kept.save(this.text.value || undefined)) notify("Another tab had changed this text too. Both versions are in the menu.");
		this.showAddress();
		await this.fillMenu();
	}

	markAsOld() {
		this.changes++;
		this.errors.replaceChildren();
		this.outcome.markAsOld("this is from before your last change. Press Run.");
	}

	/** @param {TraceTab["file"]} file */
	useFile(file) {
		this.file = file;
		this.fileButton.hidden = !file;
		this.fileButton.textContent = `Close ${file?.name}`;
		this.text.classList.toggle("unused", Boolean(file));
		this.markAsOld();
	}

	/** @param {File[]} files */
	async takeFiles([file]) {
		const contents = await contentsOf(file);

		if (!contents) return;
		this.useFile({ name: file.name, contents });
		await this.run();
	}

	/** @param {ClipboardEvent} event */
	paste(event) {
		const text = event.clipboardData?.getData("text") ?? "";

		if (text.length <= MAX_PASTED) return;
		event.preventDefault();
		this.takeFiles([new File([text], "the pasted trace")]);
	}

	/** @param {Message} message */
	showMessage({ kind, option, line, text }) {
		const place = option ? `${this.command.options[option].label}: ` : line ? `${this.file ? `In ${this.file.name}, ` : ""}line ${line}: ` : "";

		add(this.errors, "p", { className: kind, textContent: place ? asSentence(place + text) : text });
	}

	async run() {
		const { command: { name, asWord }, file, text: { value }, changes } = this;
		/* With its folder, no name can be taken for the page's, or for the standard input. */
		const path = file ? `./${file.name}` : "the text", isWord = !file && asWord?.test(value);
		const options = this.options.filter(option => valueOf(option).trim()).map(wordOf);
		const outcome = await this.work.run({
			words: [name, "--html", PAGE_FILE, ...options, "--", isWord ? value.trim() : path],
			files: isWord ? {} : { [path]: file?.contents ?? value },
		});

		if (!outcome) return;
		this.errors.replaceChildren();
		for (const message of outcome.messages) this.showMessage(message);
		this.outcome.show(outcome);
		if (changes !== this.changes) this.markAsOld();
	}
}
