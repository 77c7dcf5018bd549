// SPDX-License-Identifier: GPL-2.0
/* A scheme's memory when the most is live: block by block if they are few, and else in cells. */
import { HUES, NOTHING, inkOn } from "./colours.js";
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Palette } from "./colours.js" */
/** @import { Notation } from "./numbers.js" */

const CELLS_HEIGHT = 17, PIECES_HEIGHT = 26, NINTHS = 9, EXTENT_GAP = 10;

/** @typedef {{ start: number, size: number }} Extent counted from the arena's start */

/**
 * @typedef {object} Snapshot the strings have a digit for each cell: how many ninths of it are so
 * @property {number} size of the arena
 * @property {number} reach what the cells cover; the rest is free
 * @property {string} used
 * @property {string} held that, with headers and waste
 * @property {string} free
 * @property {(Extent & { used?: Extent, name?: string })[]} pieces blocks and holes; none if they are many
 * @property {string[]} failures
 */

/**
 * @typedef {object} Ruler what all rows share
 * @property {number} span the bytes in a row's width
 * @property {Extent[]} extents that the exercise gives; they are drawn apart
 * @property {Notation} notation
 * @property {Palette} palette
 */

export const SNAPSHOT_LEGEND = [
	{ name: "in use", colour: HUES[0] }, { name: "headers and waste", colour: HUES[1] },
	{ name: "free", colour: "var(--free)" }, { name: "neither, or not in the arena", colour: NOTHING },
];

/**
 * @param {Ruler} ruler
 * @param {number} width
 * @returns {(extent: Extent) => { x: number, width: number }}
 */
function placesIn({ span, extents }, width) {
	const gap = Math.min(EXTENT_GAP, width / 4 / extents.length), pitch = (width - gap * Math.max(0, extents.length - 1)) / span;

	return ({ start, size }) => ({
		x: pitch * Math.min(span, start) + gap * Math.max(0, extents.findLastIndex(extent => extent.start <= start)),
		width: pitch * Math.max(0, Math.min(size, span - start)),
	});
}

/**
 * The first that fits.
 * @param {Element} drawing
 * @param {{ x: number, width: number }} place
 * @param {number} y
 * @param {string[]} texts
 */
function addFitting(drawing, { x, width }, y, texts) {
	return addLabel(drawing, x + width / 2, y, texts.find(text => 0.9 * widthFor([text]) - 12 < width) ?? "");
}

/**
 * A column for each cell, in units of one cell and one ninth.
 * @param {string} digits
 * @param {boolean} hangs from the top
 */
function columnsOf(digits, hangs) {
	return [...digits.matchAll(/([1-9])\1*/g)].map(({ index, 0: { length }, 1: digit }) =>
		`M${index},${hangs ? 0 : NINTHS - Number(digit)}h${length}v${digit}h${-length}z`).join("");
}

/**
 * @param {Element} drawing
 * @param {Snapshot} snapshot
 * @param {Ruler} ruler
 * @param {number} width
 */
function drawCells(drawing, { size, reach, used, held, free }, { span, extents }, width) {
	const [inUse, overhead, hole, neither] = SNAPSHOT_LEGEND.map(({ colour }) => `fill: ${colour}`);
	const cells = Math.min(used.length, Math.floor(used.length * span / reach)), pitch = width * reach / span / used.length;
	const row = { width: width * Math.min(1, size / span), height: CELLS_HEIGHT };

	addShape(drawing, "rect", { ...row, style: hole });
	const group = addShape(drawing, "g", { transform: `scale(${pitch},${CELLS_HEIGHT / NINTHS})` });

	addShape(group, "rect", { width: cells, height: NINTHS, style: neither });
	addShape(group, "path", { d: columnsOf(free.slice(0, cells), true), style: hole });
	addShape(group, "path", { d: columnsOf(held.slice(0, cells), false), style: overhead });
	addShape(group, "path", { d: columnsOf(used.slice(0, cells), false), style: inUse });
	addShape(drawing, "rect", { ...row, class: "grid" });
	for (const { start } of extents.slice(1)) addShape(drawing, "path", { d: `M${width * start / span},0v${CELLS_HEIGHT}`, class: "bold" });
}

/**
 * @param {Element} drawing
 * @param {Snapshot} snapshot
 * @param {Ruler} ruler
 * @param {number} width
 */
function drawPieces(drawing, { pieces, size }, ruler, width) {
	const { notation, palette, extents } = ruler, placeOf = placesIn(ruler, width);
	const outlines = extents.length > 1 ? extents : [{ start: 0, size }];
	const paint = (/** @type {Extent} */ extent, /** @type {string} */ colour, style = "") =>
		addShape(drawing, "rect", { ...placeOf(extent), height: PIECES_HEIGHT, style: `fill: ${colour}`, class: style });

	for (const extent of outlines) paint(extent, NOTHING);
	for (const { used, name = "", ...whole } of pieces) {
		const colour = used ? palette.colourOf({ kind: "used", owner: name }) : "var(--free)", bytes = notation.size((used ?? whole).size);

		addShape(paint(whole, used ? palette.colourOf({ kind: "waste", owner: name }) : colour, "grid"), "title").textContent = `${bytes} free`;
		if (used) addShape(paint(used, colour), "title").textContent = `${name} ${bytes}`;
		addFitting(drawing, placeOf(used ?? whole), PIECES_HEIGHT / 2, used ? [`${name} ${bytes}`, name] : [`${bytes} free`, bytes])
			.style.fill = inkOn(colour);
	}
	for (const extent of outlines) addShape(drawing, "rect", { ...placeOf(extent), height: PIECES_HEIGHT, class: "line extent" });
}

/**
 * @param {HTMLElement} parent
 * @param {Snapshot} snapshot
 * @param {Ruler} ruler
 * @param {number} width
 */
export function drawSnapshot(parent, snapshot, ruler, width) {
	const height = snapshot.pieces.length ? PIECES_HEIGHT : CELLS_HEIGHT, drawing = newDrawing(parent, width, height, "Its memory when the most is live");

	(snapshot.pieces.length ? drawPieces : drawCells)(drawing, snapshot, ruler, width);
	if (snapshot.reach > ruler.span) addLabel(drawing, width, height / 2, "…", "start strong");
}

/**
 * The size of each of the exercise's extents, or else the size that a row stands for.
 * @param {HTMLElement} parent
 * @param {Ruler} ruler
 * @param {number} width
 */
export function drawRuler(parent, ruler, width) {
	const { span, extents, notation } = ruler, drawing = newDrawing(parent, width, CELLS_HEIGHT, "The sizes"), placeOf = placesIn(ruler, width);

	for (const extent of extents) addFitting(drawing, placeOf(extent), CELLS_HEIGHT / 2, [notation.size(extent.size)]);
	if (!extents.length) addLabel(drawing, width / 2, CELLS_HEIGHT / 2, `the first ${notation.size(span)}`);
}
