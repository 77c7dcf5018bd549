// SPDX-License-Identifier: GPL-2.0
/* How to use the page, the tool's own help on the scenario language, and the licences. */
import { add } from "../../viewer/dom.js";
import { LICENCES, VERSION } from "../runtime/built.js";
import { setAddress } from "./address.js";
import { Runner } from "./runner.js";

const INTRODUCTION = [
	"v4mem shows how an operating system manages memory: from partitions and paging to the swapping of UNIX's Fourth Edition (V4). " +
		"It is a Linux kernel module, and this page runs that module's own code. Nothing that you type or drop leaves your browser.",
	"A scenario is a list of commands, one on each line. Each gets its answer as you type. " +
		"Write '=> ANSWER' after a command to have your own answer checked. Tab completes a word, and Ctrl-Space lists what can follow.",
	"Space, the arrows and the page keys go through the steps. P plays or pauses, H hides the later steps, and S saves a step as SVG. " +
		"In the editor only the page keys do so.",
];

export class HelpTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { id: "help" });
		this.runner = new Runner();
		for (const textContent of INTRODUCTION) add(this.element, "p", { textContent });
		const tools = add(this.element, "div", { className: "tools" });
		const topic = add(add(tools, "label", { textContent: "Help on" }), "input",
			{ id: "topic", placeholder: "a command, an error, or: kinds", size: 30 });

		this.text = add(this.element, "pre", { id: "explanation" });
		topic.onchange = () => this.explain(topic.value.trim() || "commands");
		const about = add(this.element, "details");

		add(about, "summary", { textContent: `v4mem ${VERSION} is free software, under the GPL 2.0. The licences:` });
		add(about, "pre", { id: "licences", textContent: LICENCES });
		this.explain("commands");
	}

	enter() {
		setAddress("#help");
	}

	/** @param {string} topic */
	async explain(topic) {
		const outcome = await this.runner.ask("command", { words: ["help", "--", topic], files: {} });

		if (outcome) this.text.textContent = outcome.status ? `There is no help on '${topic}'.` : outcome.output;
	}
}
