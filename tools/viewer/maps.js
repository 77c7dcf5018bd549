// SPDX-License-Identifier: GPL-2.0
/* The maps of one step, as text. */
import { search } from "./memory.js";
import { Notation } from "./numbers.js";
import { ARENA, CORE, DAMAGE, FRAMES, SPACES, SWAP } from "./script.js";
/** @import { Space, State } from "./memory.js" */

const MAX_LISTED = 40, MAX_BITS = 256, FRAME_BYTES = 4096;

/** @param {string[]} items */
function listed(items) {
	const more = items.length - MAX_LISTED;
	return (items.slice(0, MAX_LISTED).join(" ") || "none") + (more > 0 ? ` and ${more} more` : "");
}

/**
 * Each free object of a slab is a hole.
 * @param {Space} space
 * @param {string | undefined} units
 */
export function holesOf({ range, pieces }, units) {
	const notation = new Notation(range, units);
	return pieces.flatMap(({ kind, start, end, owner }) => {
		const size = kind === "slab" ? +owner : end - start;
		if (kind !== "free" && kind !== "slab") return [];
		return Array.from({ length: (end - start) / size },
			(_, i) => `${notation.size(size)}@${notation.address(start + i * size)}`);
	});
}

/**
 * @param {State} state
 * @param {string | undefined} units
 */
export function describeMaps(state, units) {
	const text = [], arena = state[ARENA];
	for (const where of [CORE, SWAP, state[FRAMES] ? FRAMES : ARENA]) {
		const space = state[where];
		if (space) text.push(`free in ${SPACES[where]}: ${listed(holesOf(space, units))}`);
	}
	for (const piece of state[FRAMES]?.pieces.slice(0, MAX_LISTED) ?? [])
		if (piece.kind !== "free") text.push(`frame ${piece.start / FRAME_BYTES}: ${piece.owner}${piece.more}`);
	for (const piece of state[DAMAGE]?.pieces ?? [])
		if (arena) text.push(`damaged header: ${new Notation(arena.range, units).extent(piece)}`);
	return text.join("\n");
}

/**
 * Of a bitmap.
 * @param {Space} space
 */
export function bitsOf({ range, pieces }) {
	const count = Math.floor((range.end - range.start) / range.chunk);
	let text = "";
	for (let bit = 0; bit < Math.min(count, MAX_BITS); bit++) {
		const piece = pieces[search(pieces, range.start + bit * range.chunk)];
		text += (bit && bit % 8 === 0 ? " " : "") + (piece.kind === "free" ? 0 : 1);
	}
	return count > MAX_BITS ? `${text} and ${count - MAX_BITS} more` : text;
}
