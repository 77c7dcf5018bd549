// SPDX-License-Identifier: GPL-2.0
/* An exercise with a box for each answer. It knows no answer itself: the tool marks. */
import { add, addButton, addList } from "../../viewer/dom.js";
/** @import { Attempt, ExerciseLine, Mark } from "../worker/messages.js" */

/** @typedef {Record<number, string>} Answers by the line of their question, from 1 */

/* Of more reasons than these, all but the last are folded away. */
const MAX_REASONS_SHOWN = 6;
/* wasm/exercise.c finds by this which lines of a teacher's exercise were asked. */
const WAS_ASKED = "#?";

/** @type {Record<Mark["grade"], (mark: Mark) => string>} */
const VERDICTS = {
	right: () => "✓",
	wrong: ({ result }) => `✗ ${result}`,
	hedged: ({ result }) => `✗ two answers; it is ${result}`,
	unreadable: () => "? cannot be read as an answer",
	blank: () => "not answered",
	missing: () => "not answered",
};

/** @param {Mark} mark */
export const isWrong = ({ grade }) => grade === "wrong" || grade === "hedged";

/**
 * @param {HTMLElement} parent
 * @param {string[]} reasons
 */
function addReasons(parent, reasons) {
	if (reasons.length <= MAX_REASONS_SHOWN) return addList(parent, reasons);
	addList(parent, reasons.slice(-1));
	const details = add(parent, "details");

	add(details, "summary", { textContent: "all the working" });
	return addList(details, reasons.slice(0, -1));
}

/**
 * @param {string} exercise
 * @param {Answers} answers
 * @param {boolean} marksQuestions so that it can be opened again with no exercise at hand
 * @returns {string} the exercise with the answers in it
 */
export function filledIn(exercise, answers, marksQuestions) {
	return exercise.split(/\r\n?|\n/).map((line, index) => {
		const answer = answers[index + 1]?.trim() || "?", [, question, remark] = /^([^#]*=>)\s*\?(.*)/.exec(line) ?? [];

		if (!question) return line;
		/* A '#' would start a comment, and the answer would be taken for none. */
		return `${question} ${answer.startsWith("#") ? `'${answer.replaceAll("#", "♯")}'` : answer}${marksQuestions ? ` ${WAS_ASKED}` : ""}${remark}`;
	}).join("\n");
}

export class QuestionSheet {
	/**
	 * @param {HTMLElement} root
	 * @param {Attempt} attempt
	 * @param {{ answered: () => void, chosen: (line: number) => void }} listener told of each key, and of a click on a verdict
	 */
	constructor(root, { lines, made }, listener) {
		this.listener = listener;
		/** @type {Map<number, { box: HTMLInputElement, verdict: HTMLElement, reasons: HTMLElement }>} by line */
		this.questions = new Map();
		/** @type {HTMLElement | undefined} */
		let paragraph;

		root.replaceChildren();
		if (made) add(root, "h2", { textContent: `An exercise on ${made.quiz}, seed ${made.seed}, level ${made.level}` });
		for (const line of lines) {
			const isWords = line.type !== "question" && line.type !== "given";

			paragraph = isWords && line.text ? paragraph ?? add(root, "p") : undefined;
			if (paragraph) add(paragraph, "span", { className: line.type, textContent: line.text });
			else if (line.type === "question") this.addQuestion(root, line);
			else if (!isWords) add(add(root, "div", { className: "line given", textContent: line.text }), "small", { textContent: line.remark });
		}
	}

	/**
	 * @param {HTMLElement} root
	 * @param {ExerciseLine} line
	 */
	addQuestion(root, { number, text, remark }) {
		const row = add(root, "div", { className: "line" }), id = `answer-${number}`;

		add(row, "label", { textContent: `${text} =>`, htmlFor: id });
		const box = add(row, "input", { id, spellcheck: false, autocapitalize: "off", autocomplete: "off" });

		add(row, "small", { textContent: remark });
		const verdict = addButton(row, "", () => this.listener.chosen(number), { hidden: true, title: "Show this step" });
		const question = { box, verdict, reasons: add(root, "div", { className: "reasons" }) };

		this.questions.set(number, question);
		box.oninput = () => {
			verdict.hidden = true;
			question.reasons.replaceChildren();
			this.listener.answered();
		};
	}

	/** @returns {Answers} */
	get answers() {
		return Object.fromEntries([...this.questions].filter(([, { box }]) => box.value).map(([line, { box }]) => [line, box.value]));
	}

	/** No marks go with them yet. */
	set answers(answers) {
		for (const [line, { box, verdict, reasons }] of this.questions) {
			box.value = answers[line] ?? "";
			verdict.hidden = true;
			reasons.replaceChildren();
		}
	}

	/** @param {Mark[]} marks */
	showMarks(marks) {
		for (const mark of marks) {
			const question = this.questions.get(mark.line);

			if (!question) continue;
			Object.assign(question.verdict,
				{ hidden: false, className: `verdict ${isWrong(mark) ? "wrong" : mark.grade}`, textContent: VERDICTS[mark.grade](mark) });
			question.reasons.replaceChildren();
			if (isWrong(mark)) addReasons(question.reasons, mark.reasons);
		}
	}
}
