// SPDX-License-Identifier: GPL-2.0
/*
 * What memory holds at each step. A space is a sorted array of pieces, which never change once
 * made. A copy of the arrays every so many steps is a column of the picture of memory against
 * time, and the place from which to replay to any step near it.
 */
import { ARENA, SPACES } from "./script.js";
/** @import { Step, Stroke } from "./script.js" */

const MAX_KEYFRAMES = 600;

/**
 * @typedef {object} Range all that holds for a space from one reset to the next
 * @property {number} where
 * @property {number} start
 * @property {number} end
 * @property {number} low this and the next bound what is ever used
 * @property {number} top
 * @property {string} name
 * @property {number} chunk
 * @property {number} header
 * @property {number} octal
 */

/** @typedef {{ range: Range, pieces: Stroke[] }} Space */
/** @typedef {(Space | null)[]} State */
/** @typedef {{ start: number, end: number }} View */

/**
 * The index of the first piece that ends after the address.
 * @param {Stroke[]} pieces
 * @param {number} address
 */
export function search(pieces, address) {
	let low = 0, high = pieces.length;
	while (low < high) {
		const middle = (low + high) >> 1;
		if (pieces[middle].end > address) high = middle; else low = middle + 1;
	}
	return low;
}

/**
 * Where little of a large space is ever used, only that part is drawn.
 * @param {Range} range
 * @returns {View}
 */
export function viewOf({ where, start, end, low, top }) {
	const margin = Math.ceil((top - low) / 10);
	const isSmall = where === ARENA && end - start <= 512;
	if (isSmall || top <= low || top - low >= (end - start) / 4) return { start, end };
	return { start: Math.max(start, low - margin), end: Math.min(end, top + margin) };
}

/**
 * @param {Stroke} reset
 * @returns {Range}
 */
function newRange({ where, start, end, owner, more }) {
	const [chunk, header, octal] = more.split(" ").map(Number);
	return { where, start, end, low: Infinity, top: 0, name: owner, chunk, header, octal };
}

/**
 * @param {Stroke[]} pieces
 * @param {number} index
 */
function joinFree(pieces, index) {
	for (const at of [index, index - 1]) {
		const lower = pieces[at], upper = pieces[at + 1];
		if (lower?.kind === "free" && upper?.kind === "free" && lower.end === upper.start)
			pieces.splice(at, 2, { ...lower, end: upper.end });
	}
}

/**
 * @param {Space} space
 * @param {Stroke} stroke
 */
function paint({ range, pieces }, stroke) {
	const { start, end, kind } = stroke;
	const fresh = kind === "hole" ? { ...stroke, kind: "free" } : stroke;
	range.start = Math.min(range.start, start);
	range.end = Math.max(range.end, end);
	if (kind === "hole" ? end < range.end : kind !== "free" && kind !== "none") {
		range.low = Math.min(range.low, start);
		range.top = Math.max(range.top, end);
	}

	const first = search(pieces, start);
	let last = first;
	while (last < pieces.length && pieces[last].start < end) last++;
	const kept = kind === "none" ? [] : [fresh];
	if (first < last && pieces[first].start < start) kept.unshift({ ...pieces[first], end: start });
	if (first < last && pieces[last - 1].end > end) kept.push({ ...pieces[last - 1], start: end });
	pieces.splice(first, last - first, ...kept);
	if (kind === "free") joinFree(pieces, first + kept.indexOf(fresh));
}

/** @param {State} state */
const copyOf = state => state.map(space => space && { ...space, pieces: space.pieces.slice() });

export class Memory {
	/** @param {Step[]} steps */
	constructor(steps) {
		this.steps = steps;
		this.stride = Math.max(1, Math.ceil(steps.length / MAX_KEYFRAMES));
		/** @type {State[]} */
		this.keyframes = [];
		/** @type {Set<number>} */
		this.spacesSeen = new Set();
		/**
		 * Steps share their strokes, so the range that a reset begins is kept by step.
		 * @type {Map<Step, Map<Stroke, Range>>}
		 */
		this.ranges = new Map();

		/** @type {State} */
		const state = SPACES.map(() => null);
		steps.forEach((step, index) => {
			this.play(state, step);
			if (index % this.stride === 0) this.keyframes.push(copyOf(state));
		});
	}

	/**
	 * @param {State} state
	 * @param {Step} step
	 * @param {Stroke} stroke
	 */
	reset(state, step, stroke) {
		const ranges = this.ranges.get(step) ?? new Map(), range = ranges.get(stroke) ?? newRange(stroke);
		this.ranges.set(step, ranges.set(stroke, range));
		state[stroke.where] = stroke.end > stroke.start ? { range, pieces: [] } : null;
		if (state[stroke.where]) this.spacesSeen.add(stroke.where);
	}

	/**
	 * @param {State} state
	 * @param {Step} step
	 */
	play(state, step) {
		for (const stroke of step.strokes) {
			const space = state[stroke.where];
			if (stroke.kind === "reset") this.reset(state, step, stroke);
			else if (space && stroke.end !== stroke.start) paint(space, stroke);
		}
	}

	/** @param {number} index */
	stateAt(index) {
		const frame = Math.floor(index / this.stride), state = copyOf(this.keyframes[frame]);
		for (let i = frame * this.stride + 1; i <= index; i++) this.play(state, this.steps[i]);
		return state;
	}

	/**
	 * Those that begin at this step.
	 * @param {Step} step
	 */
	rangesOf(step) {
		return [...this.ranges.get(step)?.values() ?? []];
	}

	/** @param {(range: Range) => unknown} test */
	hasRange(test) {
		return [...this.ranges.keys()].some(step => this.rangesOf(step).some(test));
	}
}
