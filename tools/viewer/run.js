// SPDX-License-Identifier: GPL-2.0
/* A run, one step at a time: its controls, its words, and its pictures. */
import { Controls } from "./controls.js";
import { add, download } from "./dom.js";
import { fillLegend, legendOf } from "./legend.js";
import { describeMaps } from "./maps.js";
import { addMemoryPanels } from "./memory_panels.js";
import { addPagingPanels } from "./paging_panels.js";
import { makeSlide } from "./slide.js";
import { Stage } from "./stage.js";
/** @import { Run, Step } from "./script.js" */

/**
 * @typedef {object} RunOptions
 * @property {number | ((steps: Step[]) => number)} [first] the step to show, or how to find it
 * @property {boolean} [hidesLater]
 * @property {(index: number, viewer: RunViewer) => void} [onStep] told whenever a step has been shown
 */

/** @param {HTMLElement} parent */
function addWords(parent) {
	const words = add(parent, "div", { id: "words", ariaLive: "polite", tabIndex: 0 });
	return {
		comments: add(words, "pre", { id: "comments" }),
		command: add(words, "pre", { id: "command" }),
		expected: add(words, "pre", { id: "expected" }),
		next: add(words, "pre", { id: "next" }),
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
	 * Nothing is drawn until drawAll().
	 * @param {HTMLElement} root
	 * @param {Run} run has a step
	 * @param {RunOptions} options
	 */
	constructor(root, run, { first = 0, hidesLater = false, onStep }) {
		const layout = add(root, "div", { className: "run" }), aside = add(layout, "aside");
		const step = add(aside, "section", { id: "step" }), facts = add(aside, "section", { id: "facts" });
		const pictures = add(layout, "section", { id: "pictures" });

		this.root = root;
		this.steps = run.steps;
		this.current = typeof first === "number" ? first : first(run.steps);
		this.hidesLater = hidesLater;
		this.onStep = onStep;
		/** @type {Controls} */
		this.controls = new Controls(step, this);
		this.words = addWords(step);
		this.showRegisters = addFact(facts, "registers", "Registers or table");
		this.showMaps = addFact(facts, "maps", "Maps");
		this.stage = new Stage(pictures, run, index => this.controls.goTo(index));
		addPagingPanels(this.stage);
		addMemoryPanels(this.stage);
		/* Its height changes with the step, so it stands below the pictures of the present. */
		this.legend = add(pictures, "div", { id: "legend" });
		pictures.querySelector(".ruled")?.parentElement?.before(this.legend);
	}

	/** @param {Step} step */
	showWords({ comments, command, result, expected, why, failure }) {
		const next = this.hidesLater ? this.steps.at(this.current + 1) : undefined;

		this.words.comments.textContent = comments.join("\n");
		this.words.command.textContent = `${command} => ${result}`;
		this.words.command.className = failure ? "failed" : "";
		this.words.next.textContent = next ? `next: ${next.command} => ?` : "";
		this.words.expected.textContent = expected ? `you wrote ${expected}` : "";
		this.words.why.replaceChildren();
		for (const line of why)
			add(this.words.why, "li", { textContent: line, className: line.startsWith(" ") ? "detail" : "" });
	}

	/** @param {number} index */
	show(index) {
		this.current = Math.max(0, Math.min(this.steps.length - 1, index));
		const moment = this.stage.show(this.current), { step, state } = moment;

		this.root.classList.toggle("hides-later", this.hidesLater);
		this.controls.update();
		this.showWords(step);
		this.showRegisters(step.registers ?? "");
		this.showMaps(describeMaps(state, step.units));
		fillLegend(this.legend, legendOf(this.stage, moment));
		this.onStep?.(this.current, this);
	}

	/** At first, and when the width has changed. */
	drawAll() {
		this.stage.painters.forEach(draw => draw());
		this.show(this.current);
	}

	toggleHiding() {
		this.hidesLater = !this.hidesLater;
		this.show(this.current);
	}

	slide() {
		const moment = this.stage.show(this.current);

		return makeSlide(this.stage.element, moment.step, legendOf(this.stage, moment));
	}

	saveSlide() {
		download(`v4mem-step-${this.current + 1}.svg`, this.slide());
	}
}
