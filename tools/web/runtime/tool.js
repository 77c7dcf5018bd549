// SPDX-License-Identifier: GPL-2.0
/* One run of the WebAssembly build. Like a process, it starts with fresh memory and ends with a status. */
import { ownCalls } from "./calls.js";
import { Descriptors } from "./descriptors.js";
import { Exit, numberOf } from "./errors.js";
import { CMemory } from "./memory.js";
import { wasiCalls } from "./wasi.js";
/** @import { Surroundings } from "./types.js" */

/**
 * @typedef {"v4memctl" | "complete" | "for_page" | "vocabulary" | "open_exercise" | "open_as_answered" | "mark_exercise" |
 *   "v4_start" | "v4_take_turn" | "v4_toggle_pace" | "v4_keep" | "v4_add" | "v4_is_busy" | "v4_draw"} Entry
 */

/**
 * The calls throw their errors, and C wants numbers.
 * @param {Record<string, (...numbers: any[]) => number | boolean | void>} calls
 * @param {1 | -1} sign of an error's number
 */
function returningErrors(calls, sign) {
	return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, (/** @type {unknown[]} */ ...numbers) => {
		try {
			return Number(call(...numbers) ?? 0);
		} catch (error) {
			return sign * numberOf(error);
		}
	}]));
}

export class Tool {
	/**
	 * @param {WebAssembly.Module} module
	 * @param {Surroundings} surroundings
	 */
	constructor(module, surroundings) {
		/** @type {CMemory} */
		const memory = new CMemory(() => /** @type {WebAssembly.Memory} */ (this.exports.memory).buffer);
		const process = { memory, descriptors: new Descriptors(surroundings.console.streams), surroundings };

		this.descriptors = process.descriptors;
		/** @type {WebAssembly.Exports} */
		this.exports = new WebAssembly.Instance(module, {
			wasi_snapshot_preview1: returningErrors(wasiCalls(process), 1),
			v4mem: returningErrors(ownCalls(process), -1),
		}).exports;
		/** @type {number | undefined} once it has ended */
		this.status = undefined;
		this.call("_initialize");
	}

	/**
	 * One of the functions that ../wasm exports, unless the run has ended.
	 * @param {Entry | "_initialize"} entry
	 * @returns {boolean} what it gives, if it gives anything
	 */
	call(entry) {
		try {
			if (this.status === undefined) return Boolean(/** @type {() => number} */ (this.exports[entry])());
		} catch (error) {
			if (!(error instanceof Exit)) throw error;
			this.status = error.status;
			this.descriptors.closeAll();
		}
		return false;
	}
}
