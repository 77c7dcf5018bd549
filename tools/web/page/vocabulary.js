// SPDX-License-Identifier: GPL-2.0
/* What the tool says that it has: commands, kinds, policies, errors and quizzes. */
import { Runner } from "./runner.js";
/** @import { Vocabulary } from "../worker/messages.js" */

/** @type {Promise<Vocabulary> | undefined} */
let asked;

/** @returns {Promise<Vocabulary>} */
async function ask() {
	const runner = new Runner(), outcome = await runner.ask("command", { entry: "vocabulary", words: [], files: {} });

	runner.stop();
	return JSON.parse(outcome?.output ?? "");
}

export const vocabulary = () => asked ??= ask();
