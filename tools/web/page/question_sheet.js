// SPDX-License-Identifier: GPL-2.0
/* An exercise with a box for each answer. It knows no answer itself: the tool marks. */
import { add } from "../../viewer/dom.js";
import { recall, remember } from "./storage.js";
/** @import { Step } from "../../viewer/script.js" */

const QUESTION = /^([^#]*=>)\s*\?\s*(#.*)?$/;
/* These tell how to do it in an editor, and stay in the hand-in. */
const FOR_EDITORS = /^# (Keep the line above\.|'v4memctl --local run --explain FILE').*| Write each answer in place of its question mark\./;
/* A list is indented. A rule ends with a full stop, or with the numbers of an example. */
const ITEM_BEGINS = /^ {3}\S/, ITEM_GOES_ON = /^ {4}/, RULE_ENDS = /[.\d]$/;

/** @param {string} text */
export const hasQuestions = text => text.split(/\r\n?|\n/).some(line => QUESTION.test(line));

/**
 * The lines of one rule run on, as the sheet may be narrow. Each rule begins a line of its own.
 * @param {HTMLElement} paragraph
 * @param {string} words a line of comment, without its '#'
 */
function addWords(paragraph, words) {
	const last = paragraph.lastElementChild, isItem = ITEM_BEGINS.test(words);
	const lastHasEnded = last?.className === "item" || RULE_ENDS.test(last?.textContent ?? "");

	if (last && (ITEM_GOES_ON.test(words) || (!isItem && !lastHasEnded))) last.append(` ${words.trim()}`);
	else add(paragraph, "span", { className: isItem ? "item" : "", textContent: words.trim() });
}

export class QuestionSheet {
	/**
	 * @param {HTMLElement} root
	 * @param {string} exercise
	 */
	constructor(root, exercise) {
		this.exercise = exercise;
		this.lines = exercise.split(/\r\n?|\n/);
		/** @type {Map<number, { box: HTMLInputElement, verdict: HTMLElement, reasons: HTMLElement }>} by line, from 1 */
		this.questions = new Map();
		/** @type {Record<number, string>} */
		const answers = JSON.parse(recall(`answers.${exercise}`) ?? "{}");
		/** @type {HTMLElement | undefined} */
		let paragraph;

		root.replaceChildren();
		this.lines.forEach((line, index) => {
			const words = line.startsWith("#") ? line.replace(FOR_EDITORS, "").slice(1) : "";

			paragraph = words.trim() ? paragraph ?? add(root, "p") : undefined;
			if (paragraph) addWords(paragraph, words);
			else if (QUESTION.test(line)) this.addQuestion(root, index + 1, answers[index + 1] ?? "");
			else if (!line.startsWith("#") && line.trim()) add(root, "div", { className: "line given", textContent: line });
		});
	}

	/**
	 * @param {HTMLElement} root
	 * @param {number} number of its line
	 * @param {string} value
	 */
	addQuestion(root, number, value) {
		const row = add(root, "label", { className: "line", textContent: QUESTION.exec(this.lines[number - 1])?.[1] ?? "" });
		const box = add(row, "input", { value, spellcheck: false, autocapitalize: "off", autocomplete: "off" });
		const verdict = add(row, "span"), reasons = add(root, "ul", { hidden: true });

		this.questions.set(number, { box, verdict, reasons });
		box.oninput = () => {
			verdict.textContent = "";
			remember(`answers.${this.exercise}`,
				JSON.stringify(Object.fromEntries([...this.questions].map(([line, each]) => [line, each.box.value]))));
		};
	}

	/** The exercise with the answers in it. A '#' would start a comment. */
	filledIn() {
		return this.lines.map((line, index) => {
			const answer = this.questions.get(index + 1)?.box.value.trim();

			return answer && !answer.startsWith("#") ? line.replace(QUESTION, (_, question) => `${question} ${answer}`) : line;
		}).join("\n");
	}

	/** @param {Step[]} steps of a run of filledIn() */
	showMarks(steps) {
		for (const { line, isInner, expected, result, why } of steps) {
			const question = this.questions.get(line);

			if (!question || isInner) continue;
			Object.assign(question.verdict, expected ? { className: "wrong", textContent: `✗ ${result}` } :
				{ className: "right", textContent: "✓" });
			question.reasons.replaceChildren();
			question.reasons.hidden = !why.length;
			for (const reason of why) add(question.reasons, "li", { textContent: reason });
		}
	}
}
