// SPDX-License-Identifier: GPL-2.0
/* A trace's pages against time. Only the pages that it uses have a row. */
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Survey } from "./survey.js" */

const USAGE_HEIGHT = 360, USAGE_TOP = 24, LARGEST_CELL = 18;

/**
 * A rectangle for each run of cells that have this digit, in units of one cell.
 * @param {Survey["rows"]} rows from the bottom up
 * @param {string} digit
 */
function outlineOf(rows, digit) {
	return rows.flatMap(({ cells }, row) => [...cells.matchAll(new RegExp(`${digit}+`, "g"))].map(
		({ index, 0: { length } }) => `M${index},${rows.length - 1 - row}h${length}v1h${-length}z`)).join("");
}

/**
 * Where each program began. A name is left out if its program ended too soon to have room for it.
 * @param {Element} drawing
 * @param {Survey["marks"]} marks
 * @param {(time: number) => number} placeOf
 * @param {number} bottom
 */
function drawMarks(drawing, marks, placeOf, bottom) {
	marks.forEach(({ time, program }, index) => {
		const x = placeOf(time), next = marks.at(index + 1);
		addShape(drawing, "path", { d: `M${x},4V${bottom}`, class: "grid" });
		if (!next || placeOf(next.time) > x + 8.5 * program.length + 4) addLabel(drawing, x + 3, 11, program, "note start");
	});
}

/**
 * @param {HTMLElement} parent
 * @param {Survey} survey
 */
export function drawUsage(parent, { rows, marks, references }) {
	const left = widthFor(rows.map(({ page }) => page)), columns = rows[0].cells.length;
	const across = Math.min(Math.max(320, parent.clientWidth) - left - 2, columns * LARGEST_CELL);
	const down = Math.min(USAGE_HEIGHT / rows.length, LARGEST_CELL), bottom = USAGE_TOP + down * rows.length;
	const drawing = newDrawing(parent, left + across + 2, bottom + 24, "The pages that were used, against time");
	const transform = `translate(${left},${USAGE_TOP}) scale(${across / columns},${down})`;

	addShape(drawing, "rect", { x: left, y: USAGE_TOP, width: across, height: bottom - USAGE_TOP, class: "box" });
	drawMarks(drawing, marks, time => left + across * time / references, bottom);
	addShape(drawing, "path", { d: outlineOf(rows, "1"), transform, class: "read" });
	addShape(drawing, "path", { d: outlineOf(rows, "2"), transform, class: "written" });
	for (let row = 0; row < rows.length; row += Math.ceil(17 / down))
		addLabel(drawing, left - 6, bottom - (row + 0.5) * down, rows[row].page, "note end");
	addLabel(drawing, left, bottom + 13, 0, "note start");
	addLabel(drawing, left + across / 2, bottom + 13, "time", "note");
	addLabel(drawing, left + across, bottom + 13, references.toLocaleString("en"), "note end");
}
