// SPDX-License-Identifier: GPL-2.0
/* Where the pictures of a run stand, and when each is drawn again. */
import { Palette } from "./colours.js";
import { add } from "./dom.js";
import { Memory } from "./memory.js";
/** @import { State } from "./memory.js" */
/** @import { Run, Step } from "./script.js" */

/** @typedef {{ index: number, step: Step, state: State, palette: Palette }} Moment */

export class Stage {
	/**
	 * @param {HTMLElement} element for the pictures of one step
	 * @param {HTMLElement} overTime for those of all steps
	 * @param {Run} run
	 * @param {(index: number) => void} goTo for a picture that can be clicked to choose a step
	 */
	constructor(element, overTime, { steps, strokes }, goTo) {
		this.element = element;
		this.overTime = overTime;
		this.steps = steps;
		this.goTo = goTo;
		this.memory = new Memory(steps);
		this.palette = new Palette(strokes);
		/** @type {(() => void)[]} for what changes only with the size of the window */
		this.painters = [];
		/** @type {((moment: Moment) => void)[]} for what changes with the step */
		this.updaters = [];
	}

	/**
	 * @param {string} name
	 * @returns {{ panel: HTMLElement, heading: HTMLElement, note: HTMLElement }} the note is in small print
	 */
	addPanel(name, note = "", parent = this.element) {
		const panel = add(parent, "div"), heading = add(panel, "h2", { textContent: `${name} ` });
		return { panel, heading, note: add(heading, "small", { textContent: note }) };
	}

	/**
	 * A panel that shows only at the steps that have something for it.
	 * @template Subject
	 * @param {string} name
	 * @param {(step: Step) => Subject | undefined} subjectOf
	 * @param {(parent: HTMLElement, subject: Subject, moment: Moment) => string} draw returns the note for the heading
	 */
	addDrawing(name, subjectOf, draw) {
		if (!this.steps.some(subjectOf)) return;
		const { panel, note } = this.addPanel(name), parent = add(panel, "div", { className: "scroller", id: name });

		this.updaters.push(moment => {
			const subject = subjectOf(moment.step);

			panel.hidden = !subject;
			note.textContent = subject ? draw(parent, subject, moment) : "";
		});
	}

	/** @param {number} index */
	show(index) {
		const moment = { index, step: this.steps[index], state: this.memory.stateAt(index), palette: this.palette };
		this.updaters.forEach(update => update(moment));
		return moment;
	}
}
