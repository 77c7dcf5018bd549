// SPDX-License-Identifier: GPL-2.0
/* What the colours of a run's memory mean. */
import { HOLE_HEADER, HUES, KINDS, NOTHING } from "./colours.js";
import { add } from "./dom.js";
import { ARENA, PHYSICAL } from "./script.js";
/** @import { Palette } from "./colours.js" */
/** @import { Memory } from "./memory.js" */

/**
 * @param {HTMLElement} legend
 * @param {Memory} memory
 * @param {Palette} palette
 */
export function fillLegend(legend, memory, palette) {
	const entry = (/** @type {string} */ name, /** @type {string} */ colour) => {
		const span = add(legend, "span");
		add(span, "i").style.background = colour;
		span.append(name);
	};
	const processes = [...palette.processes].slice(0, HUES.length);
	for (const owner of processes) entry(`process ${owner}`, palette.colourOf({ kind: "data", owner }));
	for (const [kind, { name, colour, shade, dull }] of Object.entries(KINDS))
		if (palette.kinds.has(kind) && kind !== "image")
			entry(name, colour ?? `hsl(${HUES[0]} ${dull ? 25 : processes.length ? 0 : 65}% ${shade}%)`);
	if (palette.kinds.has("header") && memory.hasRange(range => range.header))
		entry("header of a hole", HOLE_HEADER);
	if (memory.spacesSeen.has(ARENA) || memory.spacesSeen.has(PHYSICAL))
		entry("not in the arena, or not mapped", NOTHING);
	if (palette.owners.size > 1) add(legend, "span", { textContent: "Each owner has its own colour." });
}
