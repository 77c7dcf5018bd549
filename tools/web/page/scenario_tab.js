// SPDX-License-Identifier: GPL-2.0
/* A scenario in the editor, run again at each change. Every text that is changed becomes a draft of its own. */
import { add, addButton, asSentence, download } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { addressOfText, leaveEntry, setAddress, setAddressOfStep } from "./address.js";
import { Editor } from "./editor.js";
import { PROGRAMS, SCENARIOS, TOPICS } from "./examples.js";
import { addMenu, fillMenu, optionsOfKept, summaryOf } from "./menus.js";
import { notify } from "./notices.js";
import { addOpenButton, bytesOf, textOf } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { TEXTS, getSetting, setSetting } from "./shelves.js";
import { Kept, onOtherTabsSave } from "./store.js";
import { Work } from "./work.js";
/** @import { RunViewer } from "../../viewer/run.js" */
/** @import { Step } from "../../viewer/script.js" */
/** @import { Message } from "../runtime/types.js" */
/** @import { InputFiles } from "../worker/messages.js" */
/** @import { Address, View } from "./address.js" */

const FILE = "scenario.v4", FIRST_EXAMPLE = "buddy.v4", TYPING_MILLISECONDS = 150;
const PROGRAM_NAME = /\.(s|out|mac|asm)$/i;

/** @typedef {number | "cursor" | "play"} Start the step to show first, or how to find it */

const newDraft = () => new Kept(TEXTS, "draft");

/**
 * @param {string} draft
 * @returns {{ name: string, text: string }}
 */
const unpack = draft => JSON.parse(draft);

/** @param {string} draft */
function describeDraft(draft) {
	const { name, text } = unpack(draft);

	return name === FILE ? summaryOf(text) : `${name}: ${summaryOf(text)}`;
}

/**
 * @param {Step[]} steps
 * @param {number} line
 */
const stepOfLine = (steps, line) => Math.max(0, steps.findLastIndex(step => step.line <= line));

/**
 * @param {Address} address
 * @returns {number | undefined} counted from 0
 */
function stepIn(address) {
	const step = address.get("step") ?? "";

	if (/^0*[1-9]\d*$/.test(step)) return Number(step) - 1;
	if (step) notify(`This link asks for step '${step}', but steps are whole numbers from 1.`);
	return undefined;
}

/**
 * The first mistake, as its line may be out of sight; or else what sums up the run.
 * @param {Message[]} messages
 */
function summingUp(messages) {
	const first = messages.find(({ kind }) => kind === "plain");

	return first ? asSentence(first.line ? `line ${first.line}: ${first.text}` : first.text) : "";
}

export class ScenarioTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides" });
		const input = add(this.element, "div", { className: "input" }), tools = add(input, "div", { className: "tools" });

		this.menu = addMenu(tools, { id: "examples", ariaLabel: "Examples and drafts", onfocus: () => this.fillMenu() }, value => this.choose(value));
		addOpenButton(tools, "Open", files => this.takeFiles(files), true);
		addButton(tools, "Save", () => this.save(), { id: "save" });
		addButton(tools, "Link", () => this.link(), { id: "link", title: "Copy a link to this step of this scenario" });
		this.frame = add(input, "div", { className: "grows" });
		this.editor = new Editor(this.frame, { changed: () => this.followChange(), moved: () => this.followCursor() });
		this.work = new Work(input);
		/* Or a key that was typed just before would start it again. */
		this.work.stopButton.addEventListener("click", () => {
			clearTimeout(this.timer);
			this.markAsOld("the last run was stopped.");
		});
		this.outcome = new OutcomeView(add(this.element, "div", { className: "output" }));
		/** @type {InputFiles} that a scenario can name */
		this.programs = { ...PROGRAMS };
		this.name = "";
		/** the address that the text came from, while it has not been changed */
		this.origin = "";
		this.draft = newDraft();
		/** the steps that are shown are those of the editor's text */
		this.isCurrent = false;
		this.lastShown = NaN;
		this.hidesLater = getSetting("hide-later") === "true";
		this.timer = 0;
		onOtherTabsSave(() => this.fillMenu());
	}

	/**
	 * @param {Address} address
	 * @param {View} view
	 */
	async enter(address, { draft }) {
		const text = address.get("text"), example = address.has("example") && `${address.get("example")}.v4`, step = stepIn(address);

		if (text !== undefined) return this.load({ name: FILE, text }, addressOfText(text), step ?? Infinity);
		if (example && Object.hasOwn(SCENARIOS, example)) return this.loadExample(example, step ?? "play");
		if (example) notify(`There is no example '${address.get("example")}'.`);
		if (draft && draft !== this.draft.id) return await this.loadDraft(draft, step ?? Infinity) || this.loadEmpty();
		if (!this.name) return await this.loadDraft(undefined, step ?? Infinity) || this.loadExample(FIRST_EXAMPLE, "play");
		this.showAddress();
		return this.outcome.viewer?.show(step ?? this.outcome.viewer.current);
	}

	/** @param {number} index */
	addressOfStep(index) {
		return `${this.origin ? `${this.origin}&` : "#"}step=${index + 1}`;
	}

	showAddress(hash = this.origin || "#") {
		if (this.element.isConnected) setAddress(hash, this.origin ? {} : { draft: this.draft.id });
	}

	/**
	 * @param {{ name: string, text: string }} source
	 * @param {string} origin
	 * @param {Start} start
	 */
	load({ name, text }, origin, start, draft = newDraft()) {
		clearTimeout(this.timer);
		Object.assign(this, { name, origin, draft });
		this.editor.text = text;
		this.showAddress(typeof start === "number" && start < Infinity ? this.addressOfStep(start) : undefined);
		this.fillMenu();
		this.markAsOld("this is the scenario from before.");
		this.run(start);
	}

	loadEmpty() {
		this.load({ name: FILE, text: "" }, addressOfText(""), Infinity);
	}

	/**
	 * @param {string} name
	 * @param {Start} start
	 */
	loadExample(name, start) {
		this.load({ name, text: SCENARIOS[name] }, `#example=${name.replace(".v4", "")}`, start);
	}

	/**
	 * @param {string | undefined} wanted as for Kept.open()
	 * @param {Start} start
	 * @returns {Promise<boolean>} whether there is such a draft
	 */
	async loadDraft(wanted, start) {
		const draft = await this.draft.open(wanted);

		if (draft?.value) this.load(unpack(draft.value), "", start, draft);
		return Boolean(draft);
	}

	async fillMenu() {
		const drafts = await optionsOfKept(this.draft, describeDraft);

		fillMenu(this.menu, [
			{ label: "", options: [["", "Examples and drafts…"], ["new", "An empty scenario"]] },
			{ label: "Your drafts", options: drafts },
			...Object.entries(TOPICS).map(([label, titles]) => ({ label, options: Object.entries(titles) })),
		], this.origin.startsWith("#example") ? this.name : this.editor.text ? this.draft.version?.key ?? "" : "new");
	}

	/** @param {string} value */
	async choose(value) {
		if (!value) return;
		leaveEntry();
		if (value === "new") this.loadEmpty();
		else if (Object.hasOwn(SCENARIOS, value)) this.loadExample(value, "play");
		else if (!await this.loadDraft(value, Infinity)) notify("Another tab has removed that draft.");
	}

	/** @param {File[]} files a scenario, and the programs that it names */
	async takeFiles(files) {
		const [scenario, second] = files.filter(({ name }) => !PROGRAM_NAME.test(name));

		for (const file of files.filter(({ name }) => PROGRAM_NAME.test(name))) {
			const bytes = await bytesOf(file);

			if (!bytes) continue;
			this.programs[file.name] = bytes;
			notify(`A scenario can now name ${file.name}, until the page is reloaded.`);
		}
		if (second) notify(`One scenario can be open at a time, and that is ${scenario.name}.`);
		const text = scenario && await textOf(scenario);

		if (text === undefined) return this.run("cursor");
		leaveEntry();
		this.load({ name: scenario.name, text }, "", Infinity);
		return this.keep();
	}

	save() {
		download(this.name, this.editor.text);
	}

	async link() {
		const { viewer } = this.outcome;

		this.origin = addressOfText(this.editor.text);
		const address = viewer && this.isCurrent ? this.addressOfStep(viewer.current) : this.origin;

		setAddress(address);
		try {
			await navigator.clipboard.writeText(new URL(address, location.href).href);
			notify("The link is copied.");
		} catch {
			notify("The link is in the address bar.");
		}
	}

	/** From now on a reload must find the draft, and not what it was made from. One that is emptied is dropped. */
	async keep() {
		const { name, editor: { text } } = this, wasNew = Boolean(this.origin) || !this.draft.version;

		this.origin = "";
		if (wasNew) this.showAddress();
		const hasParted = await this.draft.save(text ? JSON.stringify({ name, text, time: Date.now() }) : undefined);

		if (hasParted) {
			notify("Another tab had changed this draft too. Both versions are in the menu.");
			this.showAddress();
		}
		if (wasNew || hasParted || !text) this.fillMenu();
	}

	/** @param {string} why */
	markAsOld(why) {
		this.isCurrent = false;
		this.frame.classList.add("has-old-answers");
		this.outcome.markAsOld(why);
	}

	followChange() {
		this.markAsOld("this is from before your last change.");
		clearTimeout(this.timer);
		this.timer = window.setTimeout(() => this.run("cursor"), TYPING_MILLISECONDS);
		this.keep();
	}

	followCursor() {
		const { viewer } = this.outcome;

		if (viewer && this.isCurrent) viewer.controls.goTo(stepOfLine(viewer.steps, this.editor.cursorLine));
	}

	/**
	 * @param {number} index
	 * @param {RunViewer} viewer
	 */
	followStep(index, { steps, hidesLater }) {
		const lastShown = hidesLater ? index : Infinity;

		if (hidesLater !== this.hidesLater) setSetting("hide-later", `${hidesLater}`);
		this.hidesLater = hidesLater;
		if (!this.isCurrent || !this.element.isConnected) return;
		if (lastShown !== this.lastShown) this.editor.showAnswers(steps, lastShown);
		this.lastShown = lastShown;
		this.editor.showPresent(steps[index].line);
		setAddressOfStep(this.addressOfStep(index));
	}

	/** @param {Start} start */
	async run(start) {
		const { editor, outcome: view } = this, { text } = editor;
		const outcome = await this.work.run({ words: ["run", "--html", PAGE_FILE, FILE], files: { ...this.programs, [FILE]: text } });

		if (!outcome || text !== editor.text) return;
		this.isCurrent = Boolean(outcome.page);
		this.lastShown = NaN;
		this.frame.classList.remove("has-old-answers");
		editor.clearSteps();
		editor.showComplaints(outcome.messages.map(({ kind, line, text: words }) => ({ line, text: words, isMistake: kind === "plain" })));
		this.work.say(summingUp(outcome.messages));
		view.show(outcome, {
			first: start === "cursor" ? steps => stepOfLine(steps, editor.cursorLine) : start === "play" ? 0 : start,
			hidesLater: this.hidesLater,
			onStep: (index, viewer) => this.followStep(index, viewer),
		});
		if (start === "play" && !this.hidesLater && !matchMedia("(prefers-reduced-motion: reduce)").matches)
			view.viewer?.controls.togglePlay();
	}

	/** @param {KeyboardEvent} event */
	followKey(event) {
		if ((event.ctrlKey || event.metaKey) && event.key === "s") {
			event.preventDefault();
			this.save();
		} else {
			this.outcome.viewer?.controls.followKey(event);
		}
	}
}
