// SPDX-License-Identifier: GPL-2.0
/* A scenario in the editor, run again at each change. */
import { add, addButton, download, replaceAddress } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { addressOfText, setAddress } from "./address.js";
import { lastDraft, listDrafts, markPresent, saveDraft } from "./drafts.js";
import { Editor } from "./editor.js";
import { PROGRAMS, SCENARIOS } from "./examples.js";
import { notify } from "./notices.js";
import { addOpenButton, textOf } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { Work } from "./work.js";
/** @import { RunViewer } from "../../viewer/run.js" */
/** @import { Step } from "../../viewer/script.js" */
/** @import { InputFiles, Outcome } from "../worker/messages.js" */
/** @import { Address } from "./address.js" */
/** @import { Draft } from "./drafts.js" */

const FILE = "scenario.v4", FIRST_EXAMPLE = "buddy.v4", TYPING_MILLISECONDS = 150, MAX_COMPLAINTS = 100, EXIT_TROUBLE = 2;
const PROGRAM_NAME = /\.(s|out|mac|asm)$/i;

/** @typedef {number | "cursor" | "play"} Start the step to show first, or how to find it */

/**
 * Wrong answers are left out, as the steps have those.
 * @param {Outcome} outcome
 */
function complaintsOf({ status, errors }) {
	return [...errors.matchAll(/^scenario\.v4:(\d+): (note: )?(.*)/gm)]
		.filter(([, , note]) => note || status === EXIT_TROUBLE).slice(0, MAX_COMPLAINTS)
		.map(([, line, note, text]) => ({ line: Number(line), text, isMistake: !note }));
}

/**
 * @param {Step[]} steps
 * @param {number} line
 */
const stepOfLine = (steps, line) => Math.max(0, steps.findLastIndex(step => step.line <= line));

export class ScenarioTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides" });
		const input = add(this.element, "div", { className: "input" }), tools = add(input, "div", { className: "tools" });

		this.menu = add(tools, "select", { id: "examples", ariaLabel: "Examples and drafts", onchange: () => this.choose() });
		this.menu.onfocus = () => this.fillMenu();
		addOpenButton(tools, "Open", files => this.takeFiles(files), true);
		addButton(tools, "Save", () => this.save(), { id: "save" });
		addButton(tools, "Link", () => this.link(), { id: "link", title: "Copy a link that holds this scenario" });
		this.editor = new Editor(add(input, "div", { className: "grows" }),
			{ changed: () => this.followChange(), moved: () => this.followCursor() });
		this.work = new Work(input);
		/* Or a key that was typed just before would start it again. */
		this.work.stopButton.addEventListener("click", () => clearTimeout(this.timer));
		this.outcome = new OutcomeView(add(this.element, "div", { className: "output" }));
		/** @type {InputFiles} that a scenario can name */
		this.programs = { ...PROGRAMS };
		this.name = "";
		/** where the text came from, while it has not been changed */
		this.origin = "";
		/** @type {Draft | undefined} */
		this.draft = undefined;
		/** the steps that are shown are those of the editor's text */
		this.isCurrent = false;
		this.lastShown = NaN;
		this.timer = 0;
	}

	/** @param {Address} address */
	enter(address) {
		const text = address.get("text"), example = address.get("example"), step = Number(address.get("step")) - 1;
		const start = step >= 0 ? step : Infinity, draft = lastDraft();

		if (example && !Object.hasOwn(SCENARIOS, `${example}.v4`)) notify(`There is no example '${example}'.`);
		if (text !== undefined) this.load({ name: FILE, text }, addressOfText(text), start);
		else if (example && Object.hasOwn(SCENARIOS, `${example}.v4`)) this.loadExample(`${example}.v4`, step >= 0 ? step : "play");
		else if (this.name) this.outcome.viewer?.show(step >= 0 ? step : this.outcome.viewer.current);
		else if (draft) this.load(draft, "", start);
		else this.loadExample(FIRST_EXAMPLE, "play");
		if (!address.size) setAddress(this.origin || "#");
	}

	/**
	 * @param {Draft | { name: string, text: string }} source
	 * @param {string} origin
	 * @param {Start} start
	 */
	load(source, origin, start) {
		this.name = source.name;
		this.draft = "key" in source ? source : undefined;
		this.origin = origin;
		this.editor.text = source.text;
		this.fillMenu();
		this.run(start);
	}

	/**
	 * @param {string} name
	 * @param {Start} start
	 */
	loadExample(name, start) {
		this.load({ name, text: SCENARIOS[name] }, `#example=${name.replace(".v4", "")}`, start);
	}

	fillMenu() {
		const addGroup = (/** @type {string} */ label, /** @type {string[][]} */ options) => {
			const group = add(this.menu, "optgroup", { label, hidden: !options.length });

			for (const [value, textContent] of options) add(group, "option", { value, textContent });
		};

		this.menu.replaceChildren(new Option("Examples…", ""), new Option("An empty scenario", "new"));
		addGroup("Your drafts", listDrafts().map(({ key, name, time }) =>
			[key, `${name}, ${new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" })}`]));
		addGroup("Examples", Object.keys(SCENARIOS).map(name => [name, name.replace(".v4", "")]));
		/* The arrow keys go on from what is open. */
		this.menu.value = this.draft?.key ?? (this.origin.startsWith("#example") ? this.name : this.editor.text ? "" : "new");
		if (this.menu.selectedIndex < 0) this.menu.selectedIndex = 0;
	}

	choose() {
		const { value } = this.menu, draft = listDrafts().find(({ key }) => key === value);

		if (draft) this.load(draft, "", Infinity);
		else if (value === "new") this.load({ name: FILE, text: "" }, addressOfText(""), 0);
		else if (value) this.loadExample(value, "play");
		if (draft) markPresent(draft.key);
		setAddress(this.origin || "#");
	}

	/** @param {File[]} files a scenario, and the programs that it names */
	async takeFiles(files) {
		const [scenario, second] = files.filter(({ name }) => !PROGRAM_NAME.test(name));

		for (const file of files.filter(({ name }) => PROGRAM_NAME.test(name))) {
			this.programs[file.name] = file;
			notify(`A scenario can now name ${file.name}, until the page is reloaded.`);
		}
		if (second) notify(`One scenario can be open at a time, and that is ${scenario.name}.`);
		const text = scenario && await textOf(scenario);

		if (text === undefined) return this.run("cursor");
		this.load({ name: scenario.name, text }, "", Infinity);
		return this.keep();
	}

	save() {
		download(this.name, this.editor.text);
	}

	async link() {
		const address = addressOfText(this.editor.text);

		this.origin = address;
		setAddress(address);
		try {
			await navigator.clipboard.writeText(location.href);
			notify("The link is copied.");
		} catch {
			notify("The link is in the address bar.");
		}
	}

	/** From now on a reload must find the draft, and not what it was made from. */
	keep() {
		this.draft = saveDraft(this.draft, this.name, this.editor.text);
		this.origin = "";
		if (/^#(text|example)=/.test(location.hash)) setAddress("#");
	}

	followChange() {
		this.isCurrent = false;
		this.outcome.viewer?.controls.pause();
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

		if (!this.isCurrent || !this.element.isConnected) return;
		if (lastShown !== this.lastShown) this.editor.showAnswers(steps, lastShown);
		this.lastShown = lastShown;
		this.editor.showPresent(steps[index].line);
		replaceAddress(`${this.origin ? `${this.origin}&` : "#"}step=${index + 1}`);
	}

	/** @param {Start} start */
	async run(start) {
		const { editor, outcome: view } = this, { text } = editor;

		this.isCurrent = false;
		view.viewer?.controls.pause();
		const outcome = await this.work.run(["run", "--html", PAGE_FILE, FILE], { ...this.programs, [FILE]: text });

		if (!outcome) view.fade();
		if (!outcome || text !== editor.text) return;
		this.isCurrent = Boolean(outcome.page);
		this.lastShown = NaN;
		if (outcome.page) editor.showAnswers([], 0);
		editor.showComplaints(complaintsOf(outcome));
		/* The last line sums up: how many answers are right, or why nothing was carried out. */
		this.work.say(/^(?!scenario\.v4:)(?:v4memctl: )?(.+)\n$(?!\n|.)/m.exec(outcome.errors)?.[1] ?? "");
		view.show(outcome, {
			first: start === "cursor" ? steps => stepOfLine(steps, editor.cursorLine) : start === "play" ? 0 : start,
			hidesLater: view.viewer?.hidesLater,
			onStep: (index, viewer) => this.followStep(index, viewer),
		});
		if (start === "play" && !view.viewer?.hidesLater && !matchMedia("(prefers-reduced-motion: reduce)").matches)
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
