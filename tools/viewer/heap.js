// SPDX-License-Identifier: GPL-2.0
/* A Linux program's heap. It may have millions of blocks, so each bar stands for many addresses. */
import { addLabel, addShape, counted, newDrawing } from "./dom.js";

/**
 * @typedef {object} Heap
 * @property {string} kind of its arena
 * @property {number} live bytes, as asked for
 * @property {number} size as far as it had been used
 * @property {number[]} percents of each equal part of that, which are in blocks
 */

const HEIGHT = 80;

/**
 * @param {HTMLElement} parent
 * @param {Heap} heap
 */
export function drawHeap(parent, { size, percents }) {
	const width = Math.max(320, parent.clientWidth) - 2;
	const drawing = newDrawing(parent, width + 2, HEIGHT + 26, "How full each part of the heap is");

	addShape(drawing, "rect", { x: 1, y: 1, width, height: HEIGHT, class: "box" });
	addShape(drawing, "path", {
		d: percents.map((percent, column) => `M${column},100h1v${-percent}h-1z`).join(""),
		transform: `translate(1,1) scale(${width / percents.length},${HEIGHT / 100})`, class: "read",
	});
	addLabel(drawing, 1, HEIGHT + 15, 0, "note start");
	addLabel(drawing, width, HEIGHT + 15, counted(size, "byte"), "note end");
}
