// SPDX-License-Identifier: GPL-2.0
/* Reading the script of a run; tools/src/view/page/script.h says how its lines are packed. */
import { pagingAfter, parseWalk } from "./paging_script.js";
/** @import { Paging, Walk } from "./paging_script.js" */

/* The spaces that a stroke can be in, as in enum space. */
export const [CORE, SWAP, ARENA, DAMAGE, FRAMES, VIRTUAL, PHYSICAL] = [0, 1, 2, 3, 4, 5, 6];
export const SPACES = ["core", "swap", "arena", "damage", "frames", "virtual memory", "physical memory"];

/**
 * @typedef {object} Stroke paints over a range of a space
 * @property {number} where
 * @property {number} start
 * @property {number} end
 * @property {string} kind
 * @property {string} owner
 * @property {string} more
 */

/**
 * @typedef {object} Overlays
 * @property {string} job
 * @property {number} since the step that gave it its first segment
 * @property {{ name: string, size: number }[]} segments
 * @property {string} [resident]
 */

/**
 * @typedef {object} Step
 * @property {string} command
 * @property {number} line of the command, in its file
 * @property {boolean} isInner it is one of those inside the command, which come before its own
 * @property {string} result
 * @property {string | undefined} expected
 * @property {string[]} why
 * @property {string[]} comments
 * @property {Stroke[]} strokes
 * @property {number[][]} pointers a space and an address, for each end of a translation
 * @property {number[] | undefined} focus the address and the size of the block that changed
 * @property {number[][]} lacks a space, and the size that it had no room for
 * @property {number[] | undefined} failure of a refusal or a fault: its space, address and size, or none
 * @property {number[]} figures external and internal waste, and the blocks written and read
 * @property {string | undefined} registers this and the rest hold until a later step has others
 * @property {string | undefined} units
 * @property {string | undefined} queue
 * @property {Overlays | undefined} overlays
 * @property {Paging | undefined} paging
 * @property {Walk | undefined} walk
 */

/** @typedef {{ letter: string, text: string, stroke?: Stroke }} Line */
/** @typedef {number | [string | number, ...number[]]} Item a line's number, or a pattern and its numbers */
/** @typedef {[string, ...Item[][]]} Script a title, and the items of each step */
/** @typedef {{ title: string, steps: Step[], strokes: Stroke[] }} Run */

/** @param {string} text */
function parseStroke(text) {
	const [, where, start, size, kind, label] = /^(\d+) (\d+) (\d+) (\S+) (.*)/s.exec(text) ?? [];
	const [owner, more = ""] = label.split("\t");
	return { where: +where, start: +start, end: +start + +size, kind, owner, more };
}

/**
 * @param {Item} item
 * @param {{ patterns: string[], lines: Line[] }} known gets what is new in the item
 * @returns {Line}
 */
function lineOf(item, { patterns, lines }) {
	if (typeof item === "number") return lines[item];
	const [pattern, ...numbers] = item;
	if (typeof pattern === "string") patterns.push(pattern);
	const whole = (typeof pattern === "string" ? pattern : patterns[pattern]).split("\x01")
		.reduce((sofar, piece, index) => sofar + numbers[index - 1] + piece);
	const letter = whole[0], text = whole.slice(1);
	lines.push(letter === "s" ? { letter, text, stroke: parseStroke(text) } : { letter, text });
	return lines[lines.length - 1];
}

/** @param {Line[]} lines */
const strokesOf = lines => lines.flatMap(line => line.stroke ?? []);

/**
 * @param {Overlays | undefined} overlays is left as it is, as an earlier step has it
 * @param {string | undefined} text JOB SEGMENT SIZE, with a size of 0 for a call; or empty, if the job has ended
 * @param {number} index of the step
 * @returns {Overlays | undefined}
 */
function overlaysAfter(overlays, text, index) {
	if (text === undefined) return overlays;
	if (!text) return undefined;
	const [job, name, size] = text.split(" "), before = overlays ?? { job, since: index, segments: [] };

	return +size ? { ...before, segments: [...before.segments, { name, size: +size }] } : { ...before, resident: name };
}

/**
 * @param {Line[]} lines
 * @param {Step | undefined} before
 * @param {number} index
 * @returns {Step}
 */
function readStep(lines, before, index) {
	const each = (/** @type {string} */ letter) =>
		lines.filter(line => line.letter === letter).map(line => line.text);
	const numbers = (/** @type {string} */ letter) => each(letter).map(text => text ? text.split(" ").map(Number) : []);
	const [external, internal, written = 0, read = 0] = numbers("f").at(0) ?? before?.figures.slice(0, 2) ?? [0, 0];
	const walk = each("W").at(0);
	return {
		command: each("c")[0], result: each("r")[0], expected: each("e").at(0),
		why: each("w"), comments: before?.isInner ? before.comments : each("m"),
		strokes: strokesOf(lines), pointers: numbers("p"),
		line: (before?.line ?? 0) + Number(each("l").at(0) ?? 0), isInner: each("i").length > 0,
		focus: numbers("z").at(0), lacks: numbers("n"), failure: numbers("x").at(0),
		figures: [external, internal, written + (before?.figures[2] ?? 0),
			read + (before?.figures[3] ?? 0)],
		registers: each("g").at(0) ?? before?.registers,
		units: each("u").at(0) ?? before?.units,
		queue: each("q").at(0) ?? before?.queue,
		overlays: overlaysAfter(before?.overlays, each("o").at(0), index),
		paging: lines.reduce(pagingAfter, before?.paging),
		walk: walk === undefined ? before?.walk : parseWalk(walk),
	};
}

/**
 * @param {Script} script
 * @returns {Run} with each different stroke once, in the order in which they come
 */
export function readScript([title, ...items]) {
	/** @type {{ patterns: string[], lines: Line[] }} */
	const known = { patterns: [], lines: [] };
	/** @type {Step[]} */
	const steps = [];
	for (const step of items) steps.push(readStep(step.map(item => lineOf(item, known)), steps.at(-1), steps.length));
	return { title, steps, strokes: strokesOf(known.lines) };
}
