// SPDX-License-Identifier: GPL-2.0
/* A quiz: of a kind, a level and a seed, or a teacher's own file. Each attempt at it is kept. */
import { add, addButton, counted, download } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { leaveEntry, setAddress } from "./address.js";
import { PROGRAMS } from "./examples.js";
import { makeQuiz, markExercise, openExercise } from "./exercises.js";
import { addMenu, fillMenu, optionsOfKept } from "./menus.js";
import { notify } from "./notices.js";
import { addOpenButton, textOf } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { QuestionSheet, filledIn, isWrong } from "./question_sheet.js";
import { TEXTS, getSetting, setSetting } from "./shelves.js";
import { Kept, onOtherTabsSave } from "./store.js";
import { takingTurns } from "./turns.js";
import { vocabulary } from "./vocabulary.js";
import { Work } from "./work.js";
/** @import { Attempt, Mark } from "../worker/messages.js" */
/** @import { Address, View } from "./address.js" */
/** @import { Answers } from "./question_sheet.js" */

const EXERCISE = "exercise.v4", MAX_EXERCISE_BYTES = 1e5;

/** @typedef {{ name: string, text: string }} Source */
/** @typedef {{ name: string, exercise: Attempt, sheet: QuestionSheet, kept: Kept<string> }} Quiz */

/** @param {string} exercise */
const newAttempt = exercise => new Kept(TEXTS, `answers.${exercise}`);

/**
 * @param {Kept<string> | undefined} kept
 * @returns {Answers}
 */
const answersIn = kept => JSON.parse(kept?.value ?? "{}");

/** @param {Mark[]} marks */
function scoreOf(marks) {
	const count = (/** @type {string[]} */ ...grades) => marks.filter(({ grade }) => grades.includes(grade)).length;

	return [`${count("right")} of ${marks.length} right`, ...count("unreadable") ? [`${count("unreadable")} cannot be read`] : [],
		...count("blank", "missing") ? [`${count("blank", "missing")} not answered`] : []].join("; ");
}

export class QuizTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides quiz" });
		const input = add(this.element, "div", { className: "input" }), tools = add(input, "div", { className: "tools" });
		const labelled = (/** @type {HTMLElement} */ parent, /** @type {string} */ textContent) => add(parent, "label", { textContent });
		const onchange = () => this.inTurn(() => this.generate(this.kind.value || this.kind.options[0].value, this.level.value, this.seed.value, true));

		this.kind = addMenu(tools, { id: "kind", ariaLabel: "Kind of quiz" }, onchange);
		this.level = addMenu(labelled(tools, "level"), { id: "level" }, onchange);
		this.level.append(new Option("1"), new Option("2", "2", true, true), new Option("3"));
		this.seed = add(labelled(tools, "seed"), "input", { id: "seed", value: "1", size: 4, inputMode: "numeric", onchange });
		addOpenButton(tools, "Open", files => this.takeFiles(files));
		this.questions = add(input, "div", { id: "questions" });
		const marking = add(input, "div", { className: "tools marking" }), handing = add(input, "div", { className: "tools" });

		addButton(marking, "Mark", () => this.inTurn(() => this.mark()), { id: "mark" });
		this.score = add(marking, "span", { id: "score", role: "status" });
		this.work = new Work(marking);
		addButton(handing, "Start again", () => this.inTurn(() => this.startAttempt({})), { id: "again", title: "These answers stay, as an earlier attempt" });
		this.student = add(handing, "input", { id: "student", size: 11, placeholder: "your name", ariaLabel: "Your name", value: getSetting("student") ?? "" });
		this.student.oninput = () => setSetting("student", this.student.value);
		addButton(handing, "Save the hand-in", () => this.inTurn(() => this.handIn()), { id: "hand-in" });
		this.attempts = addMenu(handing, { id: "attempts", ariaLabel: "Your attempts at this exercise", hidden: true },
			key => this.inTurn(async () => this.showAttempt(await this.present?.kept.open(key))));
		this.output = add(this.element, "div", { className: "output" });
		/** @type {OutcomeView | undefined} */
		this.outcome = undefined;
		/** @type {Quiz | undefined} */
		this.present = undefined;
		/** So that "Mark" waits for the quiz of a seed that has just been typed. */
		this.inTurn = takingTurns("That");
		this.inTurn(async () => this.kind.append(...(await vocabulary()).quizzes.map(({ name, text }) => new Option(`${name}: ${text}`, name))));
		onOtherTabsSave(() => this.inTurn(() => this.followOtherTab()));
	}

	/**
	 * @param {Address} address
	 * @param {View} view
	 */
	enter(address, { exercise }) {
		const kind = address.get("quiz");

		if (!kind && !exercise) this.showAddress();
		this.inTurn(async () => {
			/** @type {Source | undefined} */
			const source = exercise ?? (this.present ? undefined : JSON.parse(getSetting("quiz") ?? "null"));

			if (kind) await this.generate(kind, address.get("level") ?? "2", address.get("seed") ?? "1", false);
			else if (source) await this.open(source);
			if (!this.present) await this.generate(this.kind.options[0].value, "2", "1", false);
		});
	}

	showAddress() {
		const { name = "", exercise } = this.present ?? {};

		if (!this.element.isConnected) return;
		if (exercise?.made) setAddress(`#${new URLSearchParams(exercise.made)}`);
		else setAddress("#quiz", { exercise: exercise && { name, text: exercise.text } });
	}

	/** They say what is on the sheet, also after a choice that was refused. */
	showChoices() {
		const made = this.present?.exercise.made;

		this.kind.value = made?.quiz ?? "";
		this.level.value = made?.level ?? this.level.value;
		this.seed.value = made?.seed ?? this.seed.value;
	}

	/**
	 * @param {string} kind
	 * @param {string} level
	 * @param {string} seed
	 * @param {boolean} isNewEntry of the history
	 */
	async generate(kind, level, seed, isNewEntry) {
		const exercise = await makeQuiz(this.work, kind, level, seed.trim());

		if (exercise && isNewEntry) leaveEntry();
		if (exercise) await this.ask("", exercise);
		else this.showChoices();
	}

	/**
	 * @param {Source} source an exercise, or a hand-in
	 * @param {string} [known] a teacher's exercise that it may have answers to
	 */
	async open(source, known) {
		const found = await openExercise(this.work, source, known);
		/* Answers go by the text of their exercise. 1.2.0 took that just as its file had it. */
		const old = found && found.text !== source.text ? await newAttempt(source.text).open() : undefined;
		const exercise = old ? await openExercise(this.work, { ...source, text: filledIn(source.text, answersIn(old), false) }, found?.text) : found;
		const given = exercise?.marks.filter(({ answer }) => answer) ?? [];

		if (!exercise) return;
		await this.ask(exercise.text === known && this.present ? this.present.name : source.name, exercise);
		if (given.length) await this.startAttempt(Object.fromEntries(given.map(({ line, answer }) => [line, answer])));
		await old?.save(undefined);
	}

	/**
	 * @param {string} fileName
	 * @param {Attempt} exercise
	 */
	async ask(fileName, exercise) {
		const { made, text } = exercise, name = made ? `${made.quiz}-${made.level}-${made.seed}.v4` : fileName;
		const sheet = new QuestionSheet(this.questions, exercise, { answered: () => this.keep(), chosen: line => this.showStep(line) });

		this.present = { name, exercise, sheet, kept: newAttempt(text) };
		this.showChoices();
		this.showAddress();
		setSetting("quiz", JSON.stringify({ name, text }));
		await this.showAttempt(await this.present.kept.open() ?? this.present.kept);
	}

	/** @param {Kept<string> | undefined} kept */
	async showAttempt(kept) {
		if (!this.present || !kept) return;
		this.present.kept = kept;
		this.present.sheet.answers = answersIn(kept);
		this.outcome = undefined;
		this.score.textContent = "";
		this.output.replaceChildren();
		add(this.output, "p", { className: "hint", textContent: "The pictures come here once your answers are marked." });
		await this.listAttempts();
	}

	/** @param {Answers} answers */
	async startAttempt(answers) {
		if (!this.present || JSON.stringify(answers) === JSON.stringify(this.present.sheet.answers)) return;
		const kept = newAttempt(this.present.exercise.text);

		await kept.save(JSON.stringify(answers));
		await this.showAttempt(kept);
	}

	async listAttempts() {
		if (!this.present) return;
		const { kept } = this.present;
		const options = await optionsOfKept(kept, text => counted(Object.values(JSON.parse(text)).filter(Boolean).length, "answer"));

		fillMenu(this.attempts, [{ label: "Your attempts", options }], kept.version?.key ?? "");
		this.attempts.hidden = options.length < 2;
	}

	/** What that has typed follows on from what is here, so nothing is lost by showing it. */
	async followOtherTab() {
		const kept = this.present?.kept, value = kept?.value;
		const newer = kept && await (kept.version ? kept.newer() : kept.open());

		if (newer && kept.value === value) await this.showAttempt(newer);
		else await this.listAttempts();
	}

	async keep() {
		if (!this.present) return;
		if (this.score.textContent) this.score.textContent = "Changed since it was marked";
		this.outcome?.markAsOld("an answer has changed. Press Mark again.");
		if (await this.present.kept.save(JSON.stringify(this.present.sheet.answers)))
			notify("Another tab had answered this exercise too. Both attempts are in the menu, below the questions.");
		await this.listAttempts();
	}

	/** The pictures are those of the exercise itself, so no answer can spoil them. */
	async mark() {
		if (!this.present) return;
		const { exercise: { text }, sheet } = this.present, handIn = filledIn(text, sheet.answers, false);
		const marks = await markExercise(this.work, text, handIn), wrong = marks?.filter(isWrong) ?? [];
		const run = marks && await this.work.run({ words: ["run", "--html", PAGE_FILE, EXERCISE], files: { ...PROGRAMS, [EXERCISE]: text } });

		if (!run || handIn !== filledIn(text, sheet.answers, false)) return;
		this.score.textContent = scoreOf(marks);
		sheet.showMarks(marks);
		this.output.replaceChildren();
		this.outcome = new OutcomeView(this.output);
		/* What is not answered yet is not given away. */
		this.outcome.show(run, {
			written: new Map(wrong.map(({ line, answer }) => [line, answer])),
			hidesLater: marks.some(mark => mark.grade !== "right" && !isWrong(mark)),
			first: steps => Math.max(0, steps.findLastIndex(({ line }) => line === wrong.at(0)?.line)),
		});
	}

	/** @param {number} line */
	showStep(line) {
		const viewer = this.outcome?.viewer;

		viewer?.controls.goTo(viewer.steps.findLastIndex(step => step.line === line));
		this.output.scrollTop = 0;
		this.output.scrollIntoView({ block: "nearest" });
	}

	handIn() {
		if (!this.present) return;
		const { name, exercise: { text, made }, sheet } = this.present, student = this.student.value.trim();

		download(student && !name.startsWith(`${student}-`) ? `${student}-${name}` : name,
			`${filledIn(text, sheet.answers, !made).trimEnd()}\n${student && `# name: ${student}\n`}`);
	}

	/** @param {File[]} files */
	takeFiles([file]) {
		this.inTurn(async () => {
			const text = file.size > MAX_EXERCISE_BYTES ? notify(`${file.name} is no exercise: that has at most 100 KB.`) : await textOf(file);
			const { made, text: present } = this.present?.exercise ?? {};

			if (text === undefined) return;
			leaveEntry();
			await this.open({ name: file.name, text }, made ? undefined : present);
		});
	}

	/** @param {KeyboardEvent} event */
	followKey(event) {
		this.outcome?.viewer?.controls.followKey(event);
	}
}
