// SPDX-License-Identifier: GPL-2.0
/* The calls of wasm/imports.h: what the tool needs and WASI does not have. */
import { codeOf, failure } from "./errors.js";
/** @import { Process } from "./wasi.js" */

const UNIQUE_LETTERS = 6, MAX_TRIES = 100;
const MESSAGE_KINDS = /** @type {const} */ (["plain", "note", "wrong answer"]);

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
	const textAt = (/** @type {number} */ address) => new TextDecoder().decode(memory.string(address));

	return {
		access: (path, mode) => files.checkAccess(memory.string(path), mode),
		duplicate: fd => descriptors.add(descriptors.get(fd)),
		lock: fd => descriptors.get(fd).file.lock?.(),
		make_unique: (template, model) => makeUnique(process, template, model),
		real_path(path, buffer, size) {
			const real = files.realPath(memory.string(path));

			if (real.length >= size) throw failure("ENAMETOOLONG");
			memory.bytes(buffer, size).set([...real, 0]);
		},
		rename_as_new: (from, to) => files.rename(memory.string(from), memory.string(to), false),

		catch_interrupt: () => signals.catchInterrupt(),
		was_interrupted: () => signals.wasInterrupted(),
		catch_signals: () => signals.catchAll(),
		has_signal: () => signals.isPending(),
		take_signal: () => signals.take(),
		remove_if_killed: path => console.removeIfKilled?.(memory.string(path).slice()),
		survive_broken_pipe: survive => { signals.survivesBrokenPipe = Boolean(survive); },
		raise_broken_pipe: () => signals.raiseBrokenPipe(),

		wait: (forInput, milliseconds) => console.wait(Boolean(forInput), milliseconds),
		terminal_set: (echo, raw) => console.setModes(Boolean(echo), Boolean(raw)),
		terminal_rows: () => console.size.rows,
		terminal_columns: () => console.size.columns,
		prompt: () => console.prompt?.(),

		message: (kind, line, option, text) =>
			console.message?.({ kind: MESSAGE_KINDS[kind], line, option: textAt(option), text: textAt(text) }),
		started: program => console.started?.(textAt(program)),
	};
}
