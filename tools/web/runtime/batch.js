// SPDX-License-Identifier: GPL-2.0
/* A console for a command that nobody types to, and that never waits. */
import { MemoryFile } from "./memory_files.js";
import { Signals } from "./signals.js";
/** @import { Console, OpenFile } from "./types.js" */

/**
 * @param {OpenFile} output
 * @param {OpenFile} errors
 * @returns {Console}
 */
export function batchConsole(output, errors) {
	return {
		streams: [new MemoryFile(), output, errors], signals: new Signals(),
		size: { rows: 0, columns: 0 }, wait: () => false, setModes: () => {},
	};
}
