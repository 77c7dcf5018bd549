// SPDX-License-Identifier: GPL-2.0
/*
 * What the editor shows in a scenario's lines: answers, mistakes, and the line of the present step.
 *
 * Their words are attributes, which the style sheet shows. A browser that edits a line may move or
 * copy any element in it, and the editor would read that back as typing.
 */
import { StateEffect, StateField, findClusterBreak } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
/** @import { Range, Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Step } from "../../viewer/script.js" */

const LONGEST_ANSWER = 120;

/** @typedef {{ line: number, text: string, isMistake: boolean }} Complaint */

/**
 * Marks that move with the text until others are put in their place.
 * @param {boolean} outlastsEdits of their own line
 */
function newLayer(outlastsEdits) {
	/** @type {import("@codemirror/state").StateEffectType<Range<Decoration>[]>} */
	const replace = StateEffect.define();
	/** @type {StateField<DecorationSet>} */
	const field = StateField.define({
		create: () => Decoration.none,
		update(marks, { effects, changes, startState: { doc } }) {
			const effect = effects.find(each => each.is(replace));
			const isUntouched = (/** @type {number} */ at) => !changes.touchesRange(doc.lineAt(at).from, doc.lineAt(at).to);

			if (effect) return Decoration.set(effect.value, true);
			return (outlastsEdits || changes.empty ? marks : marks.update({ filter: isUntouched })).map(changes);
		},
		provide: self => EditorView.decorations.from(self),
	});

	return { field, replace };
}

/* A complaint has a row of its own, so the lines below would jump if it went at each key. */
export const layers = { answers: newLayer(false), complaints: newLayer(true), present: newLayer(true) };

const commentMatcher = new MatchDecorator({ regexp: /#.*/g, decoration: Decoration.mark({ class: "comment" }) });

export const comments = ViewPlugin.define(view => ({
	marks: commentMatcher.createDeco(view),
	update(update) { this.marks = commentMatcher.updateDeco(update, this.marks); },
}), { decorations: ({ marks }) => marks });

/**
 * @param {string} words
 * @param {string} style
 */
const showing = (words, style) => ({ class: style, attributes: { "data-words": words } });

/**
 * @param {Text} text
 * @param {Step} step
 * @param {boolean} isHidden then an answer that the line itself gives is covered too
 * @returns {Range<Decoration>[]}
 */
function marksOfStep(text, { line: number, result, expected }, isHidden) {
	const line = text.line(number), code = line.text.split("#")[0].trimEnd(), arrow = code.indexOf("=>"), end = line.from + code.length;
	const answer = result.length > LONGEST_ANSWER ? `${result.slice(0, LONGEST_ANSWER)}…` : result;
	const after = (/** @type {string} */ words, /** @type {string} */ style) =>
		[Decoration.mark(showing(words, style)).range(line.from + findClusterBreak(code, code.length, false), end)];

	if (isHidden) return arrow < 0 ? [] : [Decoration.mark({ class: "covered" }).range(line.from + arrow + "=>".length, end)];
	if (arrow < 0) return after(` => ${answer}`, "answer");
	if (expected === "?") return after(` ${answer}`, "answer");
	return expected ? after(` ✗ ${answer}`, "answer differs") : after(" ✓", "answer");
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
	const lines = new Set(complaints.map(({ line }) => line).filter(line => line >= 1 && line <= text.lines));

	return [...lines].flatMap(number => {
		const own = complaints.filter(({ line }) => line === number), isMistake = own.some(each => each.isMistake);
		const { from, to } = text.line(number);

		return [Decoration.line(showing(own.map(each => each.text).join("\n"), isMistake ? "mistake" : "remark")).range(from),
			...isMistake && from < to ? [Decoration.mark({ class: "mistaken" }).range(from, to)] : []];
	});
}

/** @param {number} start of the line */
export const presentMarks = start => [Decoration.line({ class: "present" }).range(start)];
