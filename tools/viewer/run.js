// SPDX-License-Identifier: GPL-2.0
/* A run, one step at a time: its controls, its words, and its pictures. */
import { add } from "./dom.js";
import { fillLegend } from "./legend.js";
import { describeMaps } from "./maps.js";
import { addMemoryPanels } from "./memory_panels.js";
import { addPagingPanels } from "./paging_panels.js";
import { Stage } from "./stage.js";
/** @import { Run, Step } from "./script.js" */

/** @param {HTMLElement} parent */
function addWords(parent) {
	const words = add(parent, "div", { id: "words", ariaLive: "polite" });
	return {
		comments: add(words, "pre", { id: "comments" }),
		command: add(words, "pre", { id: "command" }),
		expected: add(words, "pre", { id: "expected" }),
		why: add(words, "ul", { id: "why" }),
	};
}

/**
 * @param {HTMLElement} parent
 * @param {string} id
 * @param {string} title
 * @returns {(text: string) => void} shows a text there, or nothing if that is empty
 */
function addFact(parent, id, title) {
	const heading = add(parent, "h2", { textContent: title }), body = add(parent, "pre", { id });
	return text => {
		body.textContent = text;
		heading.hidden = !text;
	};
}

export class RunViewer {
	/**
	 * @param {HTMLElement} root
	 * @param {Run} run has a step
	 */
	constructor(root, run) {
		const legend = add(root, "div", { id: "legend" }), main = add(root, "main"), aside = add(main, "aside");
		const step = add(aside, "section", { id: "step" }), facts = add(aside, "section", { id: "facts" });
		const nav = add(step, "nav");

		this.steps = run.steps;
		this.current = 0;
		add(nav, "button", { id: "back", ariaLabel: "Previous step", textContent: "←",
			onclick: () => this.show(this.current - 1) });
		add(nav, "button", { id: "forward", ariaLabel: "Next step", textContent: "→",
			onclick: () => this.show(this.current + 1) });
		this.slider = add(nav, "input", { id: "slider", ariaLabel: "Step", type: "range", min: "0",
			max: `${run.steps.length - 1}`, oninput: () => this.show(Number(this.slider.value)) });
		this.position = add(nav, "span", { id: "position" });
		this.words = addWords(step);
		this.showRegisters = addFact(facts, "registers", "Registers or table");
		this.showMaps = addFact(facts, "maps", "Maps");

		this.stage = new Stage(add(main, "section", { id: "pictures" }), run, index => this.show(index));
		fillLegend(legend, this.stage.memory, this.stage.palette);
		addPagingPanels(this.stage);
		addMemoryPanels(this.stage);
	}

	/** @param {Step} step */
	showWords({ comments, command, result, expected, why }) {
		this.words.comments.textContent = comments.join("\n");
		this.words.command.textContent = `${command} => ${result}`;
		this.words.expected.textContent = expected ? `you wrote ${expected}` : "";
		this.words.why.replaceChildren();
		for (const line of why)
			add(this.words.why, "li", { textContent: line, className: line.startsWith(" ") ? "detail" : "" });
	}

	/** @param {number} index */
	show(index) {
		this.current = Math.max(0, Math.min(this.steps.length - 1, index));
		const { step, state } = this.stage.show(this.current);
		this.slider.value = `${this.current}`;
		this.position.textContent = `step ${this.current + 1} of ${this.steps.length}`;
		this.showWords(step);
		this.showRegisters(step.registers ?? "");
		this.showMaps(describeMaps(state, step.units));
	}

	/** At first, and when the window has changed its size. */
	drawAll(index = this.current) {
		this.stage.painters.forEach(draw => draw());
		this.show(index);
	}

	/** @param {KeyboardEvent} event */
	followKey(event) {
		const jump = event.shiftKey ? 10 : 1, all = this.steps.length;
		const move = new Map([["ArrowLeft", -jump], ["ArrowRight", jump], ["Home", -all], ["End", all]]).get(event.key);
		if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
		event.preventDefault();
		this.show(this.current + move);
	}
}
