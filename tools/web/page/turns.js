// SPDX-License-Identifier: GPL-2.0
/* What a tab is asked to do, one thing after another. */
import { notify } from "./notices.js";

/**
 * @param {string} subject of the notice, if an action fails
 * @returns {(act: () => unknown) => void} does that once all earlier actions have ended
 */
export function takingTurns(subject) {
	/** @type {Promise<unknown>} */
	let last = Promise.resolve();

	return act => { last = last.then(act).catch(error => notify(`${subject} has failed: ${error}`)); };
}
