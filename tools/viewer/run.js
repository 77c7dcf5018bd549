// SPDX-License-Identifier: GPL-2.0
/* A run, one step at a time: its controls, its words, and its pictures. */
import { Controls } from "./controls.js";
import { add, addList, download } from "./dom.js";
import { shrinkToFit } from "./fit.js";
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
 * @property {Map<number, string>} [written] a student's wrong answers, by line, if the run has none of its own
 * @property {(index: number, viewer: RunViewer) => void} [onStep] told whenever a step has been shown
 */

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
	constructor(root, run, { first = 0, hidesLater = false, written, onStep }) {
		const layout = add(root, "div", { className: "run" }), aside = add(layout, "aside"), drawings = add(layout, "div");
		const step = add(aside, "section", { id: "step" });

		this.root = root;
		this.steps = run.steps;
		this.current = typeof first === "number" ? first : first(run.steps);
		this.hidesLater = hidesLater;
		this.written = written;
		this.onStep = onStep;
		/** @type {Controls} */
		this.controls = new Controls(step, this);
		this.command = add(step, "pre", { id: "command", ariaLive: "polite" });
		this.words = add(aside, "section", { id: "words", ariaLive: "polite" });
		const facts = add(aside, "section", { id: "facts" });

		this.showRegisters = addFact(facts, "registers", "Registers or table");
		this.showMaps = addFact(facts, "maps", "Maps");
		this.stage = new Stage(add(drawings, "section", { id: "pictures" }), add(drawings, "section", { id: "over-time" }), run,
			index => this.controls.goTo(index));
		addPagingPanels(this.stage);
		addMemoryPanels(this.stage);
		this.legend = add(this.stage.element, "div", { id: "legend" });
	}

	/** @param {Step} step */
	showWords({ comments, command, result, expected, why, failure, line, isInner }) {
		const next = this.hidesLater ? this.steps.at(this.current + 1) : undefined, { words } = this;
		const wrote = this.written && !isInner ? this.written.get(line) : expected;

		this.command.textContent = `${command} => ${result}`;
		this.command.className = failure ? "failed" : "";
		words.replaceChildren();
		add(words, "pre", { id: "comments", textContent: comments.join("\n") });
		add(words, "pre", { id: "expected", textContent: wrote && wrote !== "?" ? `you wrote ${wrote}` : "" });
		addList(words, why, { id: "why" });
		add(words, "pre", { id: "next", textContent: next ? `next: ${next.command} => ?` : "" });
	}

	/** @param {number} index */
	show(index) {
		this.current = Math.max(0, Math.min(this.steps.length - 1, Math.trunc(index)));
		const moment = this.stage.show(this.current), { step, state } = moment;

		this.root.classList.toggle("hides-later", this.hidesLater);
		this.controls.update();
		this.showWords(step);
		this.showRegisters(step.registers ?? "");
		this.showMaps(describeMaps(state, step.units));
		fillLegend(this.legend, legendOf(this.stage, moment));
		shrinkToFit(this.root, this.stage.element, this.words);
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
