// SPDX-License-Identifier: GPL-2.0
/* The textbook's table: a column for each reference, and a row for each frame. */
import { addBox, addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Reference, ReferenceString } from "./paging_script.js" */

const TABLE_ROW = 28, TABLE_MARGIN = 72;

/** @param {Reference} reference */
const headOf = ({ page, write }) => write ? `${page}*` : page;

/**
 * @param {Element} drawing
 * @param {{ x: number, y: number, width: number }} place of the cell for frame 0
 * @param {(string | undefined)[]} pages in each frame; they become what the reference leaves there
 * @param {Reference} reference
 */
function drawColumn(drawing, { x, y, width }, pages, { page, fault, frame }) {
	const victim = fault ? pages[frame] : undefined, below = y + pages.length * TABLE_ROW;
	if (frame < pages.length) pages[frame] = page;
	pages.forEach((held, row) => addBox(drawing,
		{ x: x + 1, y: y + row * TABLE_ROW, width: width - 2, height: TABLE_ROW }, held ?? "",
		row === frame ? (fault ? "fault" : "hit") : held ? "" : "vacant"));
	addLabel(drawing, x + width / 2, below + TABLE_ROW / 2, fault ? "F" : "·", fault ? "strong" : "note");
	addLabel(drawing, x + width / 2, below + 1.3 * TABLE_ROW, victim ?? "", "note");
}

/**
 * A string that is wider than the parent goes on in further bands.
 * @param {HTMLElement} parent
 * @param {ReferenceString} string
 * @param {number} done the references after these have only their heads
 */
export function drawStringTable(parent, { start, references }, done) {
	const width = Math.max(28, widthFor([...references.map(headOf), ...start.map(page => page ?? "")]));
	const inBand = Math.max(4, Math.floor((parent.clientWidth - TABLE_MARGIN - 2) / width));
	const bandHeight = (start.length + 3) * TABLE_ROW + 6, pages = [...start];
	const drawing = newDrawing(parent, TABLE_MARGIN + Math.min(inBand, references.length) * width + 2,
		Math.ceil(references.length / inBand) * bandHeight, "The page in each frame, after each reference");

	references.forEach((reference, index) => {
		const x = TABLE_MARGIN + index % inBand * width, top = Math.floor(index / inBand) * bandHeight + 2;
		if (index % inBand === 0)
			["page", ...pages.map((_, frame) => `frame ${frame}`), "fault", "evicts"].forEach((name, row) =>
				addLabel(drawing, TABLE_MARGIN - 6,
					top + (row + (name === "evicts" ? 0.3 : 0.5)) * TABLE_ROW, name, "note end"));
		addLabel(drawing, x + width / 2, top + TABLE_ROW / 2, headOf(reference), index < done ? "strong" : "");
		if (index < done) drawColumn(drawing, { x, y: top + TABLE_ROW, width }, pages, reference);
		if (index === done - 1 && done < references.length)
			addShape(drawing, "rect", { x, y: top, width, height: bandHeight - 10, rx: 4, class: "bold" });
	});
}
