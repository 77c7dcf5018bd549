// SPDX-License-Identifier: GPL-2.0
/* One space at one step, as a bar with an axis. */
import { fill, forEachPiece, pixelOf, startDrawing } from "./canvas.js";
import { FAINT, HOLE_HEADER, INK, KINDS, NOTHING } from "./colours.js";
import { search } from "./memory.js";
import { Notation } from "./numbers.js";
import { ARENA, DAMAGE } from "./script.js";
/** @import { Pen } from "./canvas.js" */
/** @import { Palette } from "./colours.js" */
/** @import { State, View } from "./memory.js" */
/** @import { Step, Stroke } from "./script.js" */

const BAR_HEIGHT = 34;

/** @typedef {{ pen: Pen, width: number, view: View, notation: Notation, palette: Palette }} Bar */

/**
 * From the longest to the shortest.
 * @param {Stroke} piece
 * @param {Notation} notation
 */
function labelsOf({ kind, start, end, owner, more }, notation) {
	if (kind === "free") return [`${notation.size(end - start)} free`, notation.size(end - start)];
	if (["header", "waste", "slab", "stack", "damaged"].includes(kind)) return [];
	return [`${owner} ${more}`.trim(), owner, owner.slice(owner.lastIndexOf(" ") + 1)];
}

/**
 * @param {Bar} bar
 * @param {number} header the size of a hole's, or 0
 * @param {Stroke} piece
 * @param {number} from
 * @param {number} length
 */
function drawPiece({ pen, width, view, notation, palette }, header, piece, from, length) {
	const startsHere = piece.start >= view.start;
	fill(pen, palette.colourOf(piece), from, 0, length, BAR_HEIGHT);
	const headed = piece.kind === "free" && header && startsHere ?
		Math.min(length, pixelOf(view, width, view.start + header)) : 0;
	fill(pen, HOLE_HEADER, from, 0, headed, BAR_HEIGHT);
	if (piece.kind === "slab" && pixelOf(view, width, view.start + +piece.owner) > 3)
		for (let at = piece.start; at < Math.min(piece.end, view.end); at += +piece.owner)
			fill(pen, FAINT, Math.round(pixelOf(view, width, at)), 0, 1, BAR_HEIGHT);
	if (length > 3 && startsHere && !["data", "stack", "waste"].includes(piece.kind))
		fill(pen, FAINT, from, 0, 1, BAR_HEIGHT);

	const label = labelsOf(piece, notation).find(text => pen.measureText(text).width + 5 < length - headed);
	pen.fillStyle = piece.kind === "free" ? FAINT : piece.kind === "user" || piece.kind === "zombie" ? "#fff" : INK;
	if (label) pen.fillText(label, from + (length + headed - pen.measureText(label).width) / 2, BAR_HEIGHT / 2);
}

/** @param {Bar} bar */
function drawAxis({ pen, width, view, notation }) {
	const spacing = pen.measureText(notation.address(view.end)).width * 1.6 + 22;
	for (const address of notation.ticks(view, width, spacing)) {
		const x = Math.min(width - 1, Math.round(pixelOf(view, width, address)));
		const text = notation.address(address), length = pen.measureText(text).width;
		fill(pen, FAINT, x, BAR_HEIGHT, 1, 4);
		pen.fillText(text, Math.max(0, Math.min(width - length, x - length / 2)), BAR_HEIGHT + 12);
	}
}

/**
 * @param {Pen} pen
 * @param {number} x
 */
function drawPointer(pen, x) {
	fill(pen, INK, x - 1, 0, 2, BAR_HEIGHT);
	pen.beginPath();
	for (const [dx, y] of [[-6, 0], [6, 0], [0, 9]]) pen.lineTo(x + dx, y);
	pen.fill();
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{ state: State, step: Step, palette: Palette }} moment
 * @param {number} where
 * @param {View | undefined} view with none, the canvas is only cleared
 */
export function drawBar(canvas, { state, step, palette }, where, view) {
	const [pen, width] = startDrawing(canvas), space = state[where];
	if (!space || !view) return;
	const bar = { pen, width, view, palette, notation: new Notation(space.range, step.units) };
	fill(pen, NOTHING, 0, 0, width, BAR_HEIGHT);
	for (const layer of where === ARENA ? [space, state[DAMAGE]] : [space])
		forEachPiece(layer, view, width, (...piece) => drawPiece(bar, layer?.range.header ?? 0, ...piece));
	pen.strokeStyle = "#c9d0da";
	pen.strokeRect(0.5, 0.5, width - 1, BAR_HEIGHT - 1);
	drawAxis(bar);
	for (const [pointsInto, address] of step.pointers)
		if (pointsInto === where) drawPointer(pen, pixelOf(view, width, address + 0.5));
	canvas.onpointermove = event => {
		const address = view.start + event.offsetX / width * (view.end - view.start);
		const piece = space.pieces[search(space.pieces, address)];
		canvas.title = piece?.start <= address ?
			`${bar.notation.extent(piece)} ${KINDS[piece.kind].name} ${piece.owner} ${piece.more}` : "";
	};
}
