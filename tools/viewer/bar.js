// SPDX-License-Identifier: GPL-2.0
/* One space at one step, as a bar with an axis. */
import { forEachPiece, pixelOf } from "./canvas.js";
import { HOLE_HEADER, KINDS, NOTHING, inkOn } from "./colours.js";
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
import { Notation } from "./numbers.js";
import { ARENA, DAMAGE } from "./script.js";
/** @import { Palette } from "./colours.js" */
/** @import { Space, View } from "./memory.js" */
/** @import { Step, Stroke } from "./script.js" */
/** @import { Moment } from "./stage.js" */

const BAR_TOP = 3, BAR_HEIGHT = 42, BAR_BOTTOM = BAR_TOP + BAR_HEIGHT, BAR_AXIS = 24;

/** @typedef {{ drawing: SVGElement, width: number, view: View, notation: Notation, palette: Palette }} Bar */

/**
 * From the longest to the shortest.
 * @param {Stroke} piece
 * @param {Notation} notation
 */
function labelsOf({ kind, start, end, owner, more }, notation) {
	if (kind === "free") return [`${notation.size(end - start)} free`, notation.size(end - start)];
	if (["header", "waste", "slab", "stack", "damaged"].includes(kind)) return [];
	if (kind === "user") return [owner];
	return [`${owner} ${more}`.trim(), owner, owner.slice(owner.lastIndexOf(" ") + 1)];
}

/**
 * @param {Bar} bar
 * @param {string} colour
 * @param {number} x
 * @param {number} width
 */
function addBand({ drawing }, colour, x, width) {
	return addShape(drawing, "rect", { x, y: BAR_TOP, width, height: BAR_HEIGHT, style: `fill: ${colour}` });
}

/**
 * @param {Bar} bar
 * @param {number} header the size of a hole's, or 0
 * @param {Stroke} piece
 * @param {number} from
 * @param {number} length
 */
function drawPiece(bar, header, piece, from, length) {
	const { drawing, width, view, notation, palette } = bar, { kind, owner, more } = piece;
	const startsHere = piece.start >= view.start, colour = palette.colourOf(piece);
	const headed = kind === "free" && header && startsHere ?
		Math.min(length, pixelOf(view, width, view.start + header)) : 0;

	addShape(addBand(bar, colour, from, length), "title").textContent =
		`${notation.extent(piece)} ${KINDS[kind].name} ${owner} ${more}`;
	if (headed) addBand(bar, HOLE_HEADER, from, headed);
	if (kind === "slab" && pixelOf(view, width, view.start + +owner) > 3)
		for (let at = piece.start; at < Math.min(piece.end, view.end); at += +owner)
			addBand(bar, HOLE_HEADER, Math.round(pixelOf(view, width, at)), 1);
	if (length > 3 && startsHere && !["data", "stack", "waste"].includes(kind)) addBand(bar, "var(--ink)", from, 1);
	const label = labelsOf(piece, notation).find(text => widthFor([text]) - 12 < length - headed);

	if (label) addLabel(drawing, from + (length + headed) / 2, BAR_TOP + BAR_HEIGHT / 2, label).style.fill = inkOn(colour);
}

/** @param {Bar} bar */
function drawAxis({ drawing, width, view, notation }) {
	const spacing = widthFor([notation.address(view.end)]) * 1.4 + 8;

	for (const address of notation.ticks(view, width, spacing)) {
		const x = Math.min(width - 0.5, Math.round(pixelOf(view, width, address)) + 0.5);
		const text = notation.address(address), half = widthFor([text]) / 2 - 7;

		addShape(drawing, "path", { d: `M${x},${BAR_BOTTOM}v5`, class: "line" });
		addLabel(drawing, Math.max(half, Math.min(width - half, x)), BAR_BOTTOM + 14, text, "note");
	}
}

/**
 * @param {Bar} bar
 * @param {string} text
 * @param {number} centre
 */
function addAlarm({ drawing, width }, text, centre) {
	const length = Math.min(width, widthFor([text])), x = Math.max(0, Math.min(width - length, centre - length / 2));

	addShape(drawing, "rect", { x, y: BAR_BOTTOM + 2, width: length, height: BAR_AXIS - 2, rx: 4, class: "alarm" });
	addLabel(drawing, x + length / 2, BAR_BOTTOM + 1 + BAR_AXIS / 2, text, "on-alarm");
}

/**
 * @param {Bar} bar
 * @param {View} range
 * @param {string} text
 */
function drawTrouble(bar, { start, end }, text) {
	const [from, to] = [start, end].map(at => Math.max(1, Math.min(bar.width - 1, pixelOf(bar.view, bar.width, at))));

	addShape(bar.drawing, "rect", { x: from, y: 1.5, width: Math.max(2, to - from), height: BAR_HEIGHT + 2, class: "trouble" });
	addAlarm(bar, text, (from + to) / 2);
}

/**
 * What was wanted is laid over the largest hole, to show how far that falls short.
 * @param {Bar} bar
 * @param {Space} space
 * @param {Step} step
 */
function drawFailures(bar, { range, pieces }, { lacks, failure, result }) {
	for (const [where, size] of lacks) {
		if (where !== range.where) continue;
		const holes = pieces.filter(({ kind }) => kind === "free");
		const { start } = holes.reduce((best, hole) => hole.end - hole.start > best.end - best.start ? hole : best,
			{ start: range.start, end: range.start });

		drawTrouble(bar, { start, end: start + size }, `no room for ${bar.notation.size(size)}`);
	}
	if (failure?.[0] === range.where) drawTrouble(bar, { start: failure[1], end: failure[1] + failure[2] }, result);
}

/**
 * @param {Bar} bar
 * @param {number} address
 * @param {Step} step
 */
function drawPointer(bar, address, { failure, result }) {
	const x = Math.max(1, Math.min(bar.width - 1, pixelOf(bar.view, bar.width, address + 0.5)));

	addShape(bar.drawing, "path", { d: `M${x - 7},0h14l-5.5,11V${BAR_BOTTOM}h-3V11z`, class: failure ? "alarm" : "pointer" });
	if (failure) addAlarm(bar, result, x);
}

/**
 * @param {HTMLElement} parent
 * @param {Moment} moment
 * @param {number} where
 * @param {View | undefined} view with none, the bar is left empty
 */
export function drawBar(parent, { state, step, palette }, where, view) {
	const width = parent.clientWidth, space = state[where];
	const drawing = newDrawing(parent, width, BAR_BOTTOM + BAR_AXIS, "Memory at this step; its maps are also given as text");

	if (!space || !view || !width) return;
	const bar = { drawing, width, view, palette, notation: new Notation(space.range, step.units) };

	addBand(bar, NOTHING, 0, width);
	for (const layer of where === ARENA ? [space, state[DAMAGE]] : [space])
		forEachPiece(layer, view, width, (...piece) => drawPiece(bar, layer?.range.header ?? 0, ...piece));
	addShape(drawing, "rect", { x: 0.5, y: BAR_TOP, width: width - 1, height: BAR_HEIGHT, class: "line" });
	drawAxis(bar);
	drawFailures(bar, space, step);
	for (const [pointsInto, address] of step.pointers) if (pointsInto === where) drawPointer(bar, address, step);
}
