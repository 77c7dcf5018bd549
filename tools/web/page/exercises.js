// SPDX-License-Identifier: GPL-2.0
/* Asking the tool for an exercise, and for marks. If it refuses, the user is told. */
import { asSentence } from "../../viewer/dom.js";
import { PROGRAMS } from "./examples.js";
import { notify, notifyOfEach } from "./notices.js";
/** @import { Entry } from "../runtime/tool.js" */
/** @import { Attempt, Outcome } from "../worker/messages.js" */
/** @import { Work } from "./work.js" */

const FILE = "file.v4", EXERCISE = "exercise.v4";

/**
 * @param {Work} work
 * @param {Entry} entry
 * @param {string} text
 * @param {string} [exercise]
 */
const ask = (work, entry, text, exercise) =>
	work.run({ entry, words: exercise ? [FILE, EXERCISE] : [FILE], files: { ...PROGRAMS, [FILE]: text, [EXERCISE]: exercise ?? "" } });

/**
 * @param {Outcome | undefined} outcome
 * @param {string} name of what was asked about
 * @returns {Attempt | undefined}
 */
function attemptIn(outcome, name) {
	const [first] = outcome?.messages.filter(({ kind }) => kind === "plain") ?? [];

	if (outcome?.status && first) notify(asSentence(`Cannot use ${name}: ${first.line ? `line ${first.line}: ` : ""}${first.text}`));
	return outcome && !outcome.status ? JSON.parse(outcome.output) : undefined;
}

/**
 * @param {Work} work
 * @param {{ name: string, text: string }} file an exercise, or a hand-in
 * @param {string} [present] a teacher's exercise, which the file may have answers to
 */
export async function openExercise(work, { name, text }, present) {
	const exact = await ask(work, "open_exercise", text, present);

	/* A hand-in that does not show its questions is refused in silence, or for a wrong answer on some line. */
	if (!exact?.status || exact.messages[0]?.line === 0) return attemptIn(exact, name);
	const loose = await ask(work, "open_as_answered", text);

	if (!loose || loose.status) return attemptIn(loose, name);
	notify(`${name} does not show which lines were asked, so all its results are taken for answers. ` +
		"If it is a hand-in, open its exercise first, and then it.");
	return attemptIn(loose, name);
}

/**
 * @param {Work} work
 * @param {string} kind
 * @param {string} level
 * @param {string} seed
 */
export async function makeQuiz(work, kind, level, seed) {
	const outcome = await work.run({ words: ["quiz", `--level=${level}`, `--seed=${seed}`, "--", kind], files: {} });

	notifyOfEach(outcome?.messages.map(({ option, text }) => ({ text: option ? `the ${option} ${text}` : text })) ?? []);
	return outcome && !outcome.status ? openExercise(work, { name: "the quiz", text: outcome.output }) : undefined;
}

/**
 * @param {Work} work
 * @param {string} exercise
 * @param {string} handIn
 */
export const markExercise = async (work, exercise, handIn) => attemptIn(await ask(work, "mark_exercise", handIn, exercise), "these answers")?.marks;
