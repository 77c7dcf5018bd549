// SPDX-License-Identifier: GPL-2.0
/* A quiz: of a kind, a level and a seed, or a teacher's own file. */
import { add, addButton, download } from "../../viewer/dom.js";
import { PAGE_FILE } from "../worker/messages.js";
import { setAddress } from "./address.js";
import { PROGRAMS } from "./examples.js";
import { notify } from "./notices.js";
import { addOpenButton, textOf } from "./opening.js";
import { OutcomeView } from "./outcome.js";
import { QuestionSheet, hasQuestions } from "./question_sheet.js";
import { recall, remember } from "./storage.js";
import { Work } from "./work.js";
/** @import { Address } from "./address.js" */

const EXERCISE = "exercise.v4", HAND_IN = "answers.v4", MAX_EXERCISE_BYTES = 1e5;

/** @typedef {{ name: string, address: string, text: string }} Quiz */

export class QuizTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { className: "sides even" });
		const input = add(this.element, "div", { className: "input" }), tools = add(input, "div", { className: "tools" });
		const labelled = (/** @type {HTMLElement} */ parent, /** @type {string} */ textContent) => add(parent, "label", { textContent });
		const onchange = () => this.generate();

		this.kind = add(tools, "select", { id: "kind", ariaLabel: "Kind of quiz", onchange });
		this.level = add(labelled(tools, "level"), "select", { id: "level", onchange });
		this.level.append(new Option("1"), new Option("2", "2", true, true), new Option("3"));
		this.seed = add(labelled(tools, "seed"), "input", { id: "seed", value: "1", size: 6, inputMode: "numeric", onchange });
		addOpenButton(tools, "Open", files => this.takeFiles(files));
		this.questions = add(input, "div", { id: "questions" });
		const ending = add(input, "div", { className: "tools" });

		addButton(ending, "Mark", () => this.mark(), { id: "mark" });
		this.score = add(ending, "span", { id: "score", role: "status" });
		this.student = add(labelled(ending, "your name"), "input", { id: "student", size: 12, value: recall("student") ?? "" });
		this.student.oninput = () => remember("student", this.student.value);
		addButton(ending, "Save the hand-in", () => this.handIn(), { id: "hand-in" });
		this.work = new Work(input);
		this.output = add(this.element, "div", { className: "output" });
		/** @type {OutcomeView | undefined} */
		this.outcome = undefined;
		/** @type {{ quiz: Quiz, sheet: QuestionSheet } | undefined} */
		this.present = undefined;
		this.kindsListed = this.listKinds();
	}

	async listKinds() {
		const help = (await this.work.run(["quiz", "--help"], {}))?.output.split("KINDs of quiz:")[1] ?? "";

		for (const [, name, subject] of help.matchAll(/^ +(\S+) +(.*)/gm)) this.kind.append(new Option(`${name}: ${subject}`, name));
	}

	/** @param {Address} address */
	async enter(address) {
		/** @type {Quiz | undefined} */
		const last = this.present?.quiz ?? JSON.parse(recall("quiz") ?? "null") ?? undefined;

		await this.kindsListed;
		if (address.get("quiz")) await this.generate(address);
		else if (this.present) setAddress(this.present.quiz.address);
		else if (last) this.ask(last);
		else await this.generate();
	}

	/** @param {Address} address has the kind, and perhaps the level and the seed */
	async generate(address = new Map([["quiz", this.kind.value], ["level", this.level.value], ["seed", this.seed.value]])) {
		const kind = address.get("quiz") ?? "", level = address.get("level") ?? "2", seed = address.get("seed") ?? "1";
		const outcome = await this.work.run(["quiz", `--level=${level}`, `--seed=${seed}`, "--", kind], {});

		if (outcome?.status) notify(outcome.errors.replace("v4memctl: ", ""));
		if (!outcome || outcome.status) return;
		this.ask({ name: `${kind}-${level}-${seed}.v4`, address: `#${new URLSearchParams({ quiz: kind, level, seed })}`, text: outcome.output });
	}

	/** @param {Quiz} quiz */
	ask(quiz) {
		const chosen = new URLSearchParams(quiz.address.slice(1));

		this.kind.value = chosen.get("quiz")?.toLowerCase() ?? "";
		this.level.value = chosen.get("level") ?? this.level.value;
		this.seed.value = chosen.get("seed") ?? this.seed.value;
		this.present = { quiz, sheet: new QuestionSheet(this.questions, quiz.text) };
		this.outcome = undefined;
		this.score.textContent = "";
		this.output.replaceChildren();
		add(this.output, "p", { className: "hint", textContent: "The pictures come here once your answers are marked." });
		if (this.element.isConnected) setAddress(quiz.address);
		remember("quiz", JSON.stringify(quiz));
	}

	/** @param {File[]} files */
	async takeFiles([file]) {
		const text = file.size > MAX_EXERCISE_BYTES ? "" : await textOf(file);

		if (text && hasQuestions(text)) this.ask({ name: file.name, address: "#quiz", text });
		else if (text !== undefined) notify(`${file.name} is no exercise: that has lines that end with '=> ?', and at most 100 KB.`);
	}

	/** The score is that of 'v4memctl mark', and the reasons are those of a run. */
	async mark() {
		if (!this.present) return;
		const { quiz, sheet } = this.present, files = { ...PROGRAMS, [EXERCISE]: quiz.text, [HAND_IN]: sheet.filledIn() };
		const marks = await this.work.run(["mark", "--csv", "--against", EXERCISE, HAND_IN], files);
		const [, right, asked] = /^answers\.v4,(\d+),(\d+)/m.exec(marks?.output ?? "") ?? [];
		const run = asked ? await this.work.run(["run", "--html", PAGE_FILE, HAND_IN], files) : marks;

		if (!run) return;
		if (!run.page) notify(run.errors);
		this.score.textContent = asked ? `${right} of ${asked} right` : "";
		this.output.replaceChildren();
		this.outcome = new OutcomeView(this.output);
		this.outcome.show(run, { first: steps => Math.max(0, steps.findIndex(({ expected }) => expected)) });
		sheet.showMarks(this.outcome.viewer?.steps ?? []);
	}

	handIn() {
		if (!this.present) return;
		const { quiz, sheet } = this.present, student = this.student.value.trim();

		download(student ? `${student}-${quiz.name}` : quiz.name, `${sheet.filledIn().trimEnd()}\n${student && `# Handed in by ${student}\n`}`);
	}

	/** @param {KeyboardEvent} event */
	followKey(event) {
		this.outcome?.viewer?.controls.followKey(event);
	}
}
