// SPDX-License-Identifier: GPL-2.0
/* What the editor shows in a scenario's lines: answers, mistakes, and the line of the present step. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin, WidgetType } from "@codemirror/view";
/** @import { Range, Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Step } from "../../viewer/script.js" */

const LONGEST_ANSWER = 120;

/** @typedef {{ line: number, text: string, isMistake: boolean }} Complaint */

class Words extends WidgetType {
	/**
	 * @param {string} textContent
	 * @param {string} className
	 */
	constructor(textContent, className) {
		super();
		this.properties = { textContent, className };
	}

	/** @param {Words} other */
	eq({ properties: { textContent, className } }) {
		return textContent === this.properties.textContent && className === this.properties.className;
	}

	toDOM() {
		return Object.assign(document.createElement("span"), this.properties);
	}
}

/** Marks that move with the text until others are put in their place. */
function newLayer() {
	/** @type {import("@codemirror/state").StateEffectType<Range<Decoration>[]>} */
	const replace = StateEffect.define();
	/** @type {StateField<DecorationSet>} */
	const field = StateField.define({
		create: () => Decoration.none,
		update(marks, { effects, changes }) {
			const effect = effects.find(each => each.is(replace));

			return effect ? Decoration.set(effect.value, true) : marks.map(changes);
		},
		provide: self => EditorView.decorations.from(self),
	});

	return { field, replace };
}

export const layers = { answers: newLayer(), complaints: newLayer(), present: newLayer() };

const commentMatcher = new MatchDecorator({ regexp: /#.*/g, decoration: Decoration.mark({ class: "comment" }) });

export const comments = ViewPlugin.define(view => ({
	marks: commentMatcher.createDeco(view),
	update(update) { this.marks = commentMatcher.updateDeco(update, this.marks); },
}), { decorations: ({ marks }) => marks });

/**
 * @param {Text} text
 * @param {Step} step
 * @param {boolean} isHidden then an answer that the line itself gives is covered too
 * @returns {Range<Decoration>[]}
 */
function marksOfStep(text, { line: number, result, expected }, isHidden) {
	const line = text.line(number), code = line.text.split("#")[0].trimEnd(), arrow = code.indexOf("=>");
	const answer = result.length > LONGEST_ANSWER ? `${result.slice(0, LONGEST_ANSWER)}…` : result;
	const after = (/** @type {string} */ words, /** @type {string} */ style) =>
		[Decoration.widget({ widget: new Words(words, style), side: 1 }).range(line.from + code.length)];

	if (isHidden)
		return arrow < 0 ? [] :
			[Decoration.replace({ widget: new Words("=> ?", "answer") }).range(line.from + arrow, line.from + code.length)];
	if (arrow < 0) return after(` => ${answer}`, "answer");
	if (expected === "?") return after(` ${answer}`, "answer");
	return expected ? after(` ✗ ${answer}`, "answer wrong") : after(" ✓", "answer");
}

/**
 * @param {Text} text
 * @param {Step[]} steps
 * @param {number} lastShown
 */
export function answerMarks(text, steps, lastShown) {
	return steps.flatMap((step, index) => step.isInner ? [] : marksOfStep(text, step, index > lastShown));
}

/**
 * @param {Text} text
 * @param {Complaint[]} complaints
 */
export function complaintMarks(text, complaints) {
	return complaints.filter(({ line }) => line >= 1 && line <= text.lines).flatMap(({ line, text: words, isMistake }) => {
		const { from, to } = text.line(line), widget = new Words(words, isMistake ? "mistake" : "remark");

		return [Decoration.widget({ widget, side: 2, block: true }).range(to),
			...isMistake && from < to ? [Decoration.mark({ class: "mistaken" }).range(from, to)] : []];
	});
}

/** @param {number} start of the line */
export const presentMarks = start => [Decoration.line({ class: "present" }).range(start)];
