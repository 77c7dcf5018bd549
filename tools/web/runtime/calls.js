// SPDX-License-Identifier: GPL-2.0
/* The calls of wasm/imports.h: what the tool needs and WASI does not have. */
import { codeOf, failure } from "./errors.js";
/** @import { Process } from "./wasi.js" */

const UNIQUE_LETTERS = 6, MAX_TRIES = 100;

/**
 * As mkstemp(): the last letters of the template are changed until the name is new.
 * @param {Process} process
 * @param {number} template
 * @param {number} model
 */
function makeUnique({ memory, descriptors, surroundings: { files } }, template, model) {
	const path = memory.string(template);
	const how = { read: true, write: true, create: true, exclusive: true };

	for (let tries = 1; ; tries++) {
		for (let i = 1; i <= UNIQUE_LETTERS; i++)
			path[path.length - i] = Math.floor(Math.random() * 36).toString(36).charCodeAt(0);
		try {
			return descriptors.add({
				file: files.open(path, model ? { ...how, model: memory.string(model) } : { ...how, isPrivate: true }),
			});
		} catch (error) {
			if (codeOf(error) !== "EEXIST" || tries === MAX_TRIES) throw error;
		}
	}
}

/**
 * @param {Process} process
 * @returns {Record<string, (...numbers: number[]) => number | boolean | void>}
 */
export function ownCalls(process) {
	const { memory, descriptors, surroundings: { files, console } } = process, { signals } = console;

	return {
		js_access: (path, mode) => files.checkAccess(memory.string(path), mode),
		js_duplicate: fd => descriptors.add(descriptors.get(fd)),
		js_lock: fd => descriptors.get(fd).file.lock?.(),
		js_make_unique: (template, model) => makeUnique(process, template, model),
		js_real_path(path, buffer, size) {
			const real = files.realPath(memory.string(path));

			if (real.length >= size) throw failure("ENAMETOOLONG");
			memory.bytes(buffer, size).set([...real, 0]);
		},
		js_rename_as_new: (from, to) => files.rename(memory.string(from), memory.string(to), false),

		js_catch_interrupt: () => signals.catchInterrupt(),
		js_was_interrupted: () => signals.wasInterrupted(),
		js_catch_signals: () => signals.catchAll(),
		js_has_signal: () => signals.isPending(),
		js_take_signal: () => signals.take(),
		js_remove_if_killed: path => console.removeIfKilled?.(memory.string(path).slice()),
		js_survive_broken_pipe: survive => { signals.survivesBrokenPipe = Boolean(survive); },
		js_raise_broken_pipe: () => signals.raiseBrokenPipe(),

		js_wait: (forInput, milliseconds) => console.wait(Boolean(forInput), milliseconds),
		js_terminal_set: (echo, raw) => console.setModes(Boolean(echo), Boolean(raw)),
		js_terminal_rows: () => console.size.rows,
		js_terminal_columns: () => console.size.columns,
		js_prompt: () => console.prompt?.(),
	};
}
