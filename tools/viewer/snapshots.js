// SPDX-License-Identifier: GPL-2.0
/* Each scheme's memory when the most is live, side by side and to one scale. */
import { HUES, NOTHING } from "./colours.js";
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";

const SNAPSHOT_ROW = 28, SNAPSHOT_HEIGHT = 22, NINTHS = 9;

/**
 * @typedef {object} Snapshot the strings have a digit for each cell: how many ninths of it are so
 * @property {number} size of the arena
 * @property {number} reach what the cells cover; the rest is free
 * @property {string} used
 * @property {string} held that, with headers and waste
 * @property {string} free
 */

export const SNAPSHOT_LEGEND = [
	{ name: "in use", colour: HUES[0] }, { name: "headers and waste", colour: HUES[1] },
	{ name: "free", colour: "var(--free)" }, { name: "neither, or not in the arena", colour: NOTHING },
];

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
 * @param {{ x: number, y: number, width: number, span: number }} place the span is the bytes in that width
 */
function drawSnapshot(drawing, { size, reach, used, held, free }, { x, y, width, span }) {
	const [inUse, overhead, hole, neither] = SNAPSHOT_LEGEND.map(({ colour }) => `fill: ${colour}`);
	const cells = Math.min(used.length, Math.floor(used.length * span / reach)), pitch = width * reach / span / used.length;
	const group = addShape(drawing, "g", { transform: `translate(${x},${y}) scale(${pitch},${SNAPSHOT_HEIGHT / NINTHS})` });
	const row = { x, y, width: width * Math.min(1, size / span), height: SNAPSHOT_HEIGHT };

	drawing.insertBefore(addShape(drawing, "rect", { ...row, style: hole }), group);
	addShape(group, "rect", { width: cells, height: NINTHS, style: neither });
	addShape(group, "path", { d: columnsOf(free.slice(0, cells), true), style: hole });
	addShape(group, "path", { d: columnsOf(held.slice(0, cells), false), style: overhead });
	addShape(group, "path", { d: columnsOf(used.slice(0, cells), false), style: inUse });
	addShape(drawing, "rect", { ...row, class: "grid" });
	if (reach > span) addLabel(drawing, x + width + 3, y + SNAPSHOT_HEIGHT / 2, "…", "start strong");
}

/**
 * One that reaches far beyond the others is cut off, or they would be specks.
 * @param {HTMLElement} parent
 * @param {{ name: string, snapshot: Snapshot }[]} rows
 */
export function drawSnapshots(parent, rows) {
	const reaches = rows.map(({ snapshot }) => snapshot.reach).sort((a, b) => a - b);
	const span = Math.min(reaches[reaches.length - 1], 2 * reaches[reaches.length >> 1]);
	const x = 0.85 * widthFor(rows.map(({ name }) => name)), width = Math.max(160, parent.clientWidth - x - 22);
	const bottom = rows.length * SNAPSHOT_ROW;
	const drawing = newDrawing(parent, x + width + 22, bottom + 18, "Each scheme's memory when the most is live");

	rows.forEach(({ name, snapshot }, index) => {
		addLabel(drawing, x - 6, index * SNAPSHOT_ROW + 1 + SNAPSHOT_HEIGHT / 2, name, "note end");
		drawSnapshot(drawing, snapshot, { x, y: index * SNAPSHOT_ROW + 1, width, span });
	});
	addLabel(drawing, x, bottom + 7, 0, "note start");
	addLabel(drawing, x + width, bottom + 7, span.toLocaleString("en"), "note end");
}
