// SPDX-License-Identifier: GPL-2.0
/* A walk through a table of several levels: the address in its parts, and the entry that each chooses. */
import { addArrow, addBox, addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Walk, WalkPart } from "./paging_script.js" */

const WALK_GAP = 44, TABLE_TOP = 104, TABLE_HEIGHT = 104, ENTRY_HEIGHT = 26;

/**
 * @param {Element} drawing
 * @param {{ x: number, width: number }} column
 * @param {WalkPart} part has been reached
 * @param {WalkPart | undefined} next is missing for the page itself
 */
function drawTable(drawing, { x, width }, { bits, index, frame, at, value, flags, stop }, next) {
	const share = bits ? Number(index) / Math.max(1, 2 ** bits.length - 1) : 0.5;
	const y = TABLE_TOP + share * (TABLE_HEIGHT - ENTRY_HEIGHT), middle = y + ENTRY_HEIGHT / 2;
	const centre = x + width / 2, below = TABLE_TOP + TABLE_HEIGHT, turn = x + width + WALK_GAP / 2;

	addShape(drawing, "rect", { x, y: TABLE_TOP, width, height: TABLE_HEIGHT, class: "box vacant" });
	addBox(drawing, { x, y, width, height: ENTRY_HEIGHT }, value, stop ? "fault" : "hit");
	addArrow(drawing, [[centre, 72], [centre, y - 1]]);
	addLabel(drawing, centre, below + 12, `frame ${frame}`, "strong");
	addLabel(drawing, centre, below + 29, `${next ? "entry" : "byte"} at ${at}`, "note");
	if (flags) addLabel(drawing, centre, below + 46, next ? flags : `allows ${flags}`);
	if (stop) addLabel(drawing, centre, below + (flags ? 63 : 46), stop, "strong");
	if (next?.frame)
		addArrow(drawing, [[x + width, middle], [turn, middle], [turn, TABLE_TOP], [x + width + WALK_GAP - 1, TABLE_TOP]]);
}

/**
 * @param {HTMLElement} parent
 * @param {Walk} walk
 */
export function drawWalk(parent, { address, parts }) {
	const width = Math.max(112, widthFor(parts.flatMap(({ bits, value, at, flags }) => [bits, `${value}  `, `at ${at}`, flags])));
	const footing = parts.some(({ flags, stop }) => flags && stop) ? 75 : 58;
	const drawing = newDrawing(parent, parts.length * (width + WALK_GAP) - WALK_GAP + 24,
		TABLE_TOP + TABLE_HEIGHT + footing, `The walk for address ${address}`);
	parts.forEach((part, level) => {
		const x = 12 + level * (width + WALK_GAP), next = parts.at(level + 1);
		addLabel(drawing, x + width / 2, 10, part.name, "note");
		addBox(drawing, { x, y: 22, width, height: ENTRY_HEIGHT }, part.bits || part.index);
		addLabel(drawing, x + width / 2, 60, `${next ? "index" : "offset"} ${part.index}`);
		if (part.frame) drawTable(drawing, { x, width }, part, next);
	});
}
