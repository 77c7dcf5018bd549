// SPDX-License-Identifier: GPL-2.0
/* What the colours of a run's memory mean. */
import { HOLE_HEADER, HUES, KINDS, NOTHING, shaded } from "./colours.js";
import { add } from "./dom.js";
import { ARENA, CORE, PHYSICAL, SWAP } from "./script.js";
/** @import { Moment, Stage } from "./stage.js" */

const MAX_NAMED = 10, GREY = "#808894";

/** @typedef {{ name: string, colour: string }} LegendEntry */

/**
 * The processes that there are now, each with its program, and then the shared texts.
 * @param {Moment} moment
 */
function ownersOf({ state, palette }) {
	/** @type {Map<string, LegendEntry>} */
	const owners = new Map();

	for (const { kind, owner, more } of [CORE, SWAP].flatMap(where => state[where]?.pieces ?? [])) {
		if (kind === "text") owners.set(owner, { name: `shared ${owner}`, colour: palette.colourOf({ kind, owner }) });
		if (["user", "image", "zombie"].includes(kind)) owners.set(owner, {
			name: more ? `${more} (process ${owner})` : `process ${owner}`, colour: palette.colourOf({ kind: "data", owner }),
		});
	}
	return [...owners].sort(([a], [b]) => (Number(a) || Infinity) - (Number(b) || Infinity)).map(([, entry]) => entry);
}

/**
 * @param {Stage} stage
 * @param {Moment} moment
 * @returns {LegendEntry[]}
 */
export function legendOf({ memory, palette }, moment) {
	const entries = ownersOf(moment).slice(0, MAX_NAMED);

	for (const [kind, { name, colour, shade = 0 }] of Object.entries(KINDS))
		if (palette.kinds.has(kind) && kind !== "image" && kind !== "text")
			entries.push({ name, colour: colour ?? shaded(memory.spacesSeen.has(CORE) ? GREY : HUES[0], shade) });
	if (palette.kinds.has("header") && memory.hasRange(range => range.header))
		entries.push({ name: "header of a hole", colour: HOLE_HEADER });
	if (memory.spacesSeen.has(ARENA) || memory.spacesSeen.has(PHYSICAL))
		entries.push({ name: "not in the arena, or not mapped", colour: NOTHING });
	return entries;
}

/**
 * @param {HTMLElement} legend
 * @param {LegendEntry[]} entries
 */
export function fillLegend(legend, entries) {
	legend.replaceChildren();
	for (const { name, colour } of entries) {
		const span = add(legend, "span");

		add(span, "i").style.background = colour;
		span.append(name);
	}
}
