// SPDX-License-Identifier: GPL-2.0
/* Memory, and figures, against time. */
import { fill, forEachPiece, pixelOf, startDrawing } from "./canvas.js";
import { NOTHING } from "./colours.js";
import { addLabel, addShape, newDrawing } from "./dom.js";
import { viewOf } from "./memory.js";
import { Notation } from "./numbers.js";
import { ARENA, DAMAGE } from "./script.js";
/** @import { Palette } from "./colours.js" */
/** @import { Memory, Space } from "./memory.js" */
/** @import { Step } from "./script.js" */

/** @typedef {{ name: string, index: number, colour: string }} FigureCurve the index is into a step's figures */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Memory} memory
 * @param {Palette} palette
 * @param {number} where
 */
export function drawHistory(canvas, { keyframes, stride, steps }, palette, where) {
	const [pen, width, height] = startDrawing(canvas);
	keyframes.forEach((state, column) => {
		const left = Math.round(column * stride * width / steps.length), space = state[where];
		const across = Math.round((column + 1) * stride * width / steps.length) - left;
		if (!space) return;
		fill(pen, NOTHING, left, 0, across, height);
		for (const layer of where === ARENA ? [space, state[DAMAGE]] : [space])
			forEachPiece(layer, viewOf(space.range), height, (piece, from, length) => {
				const gap = length > 4 && piece.kind === "free" && from ? 1 : 0;
				const top = height - from - length;

				/* What is free shows the background, which may be light or dark. */
				if (piece.kind === "free") pen.clearRect(left, top, across, length - gap);
				else fill(pen, palette.colourOf(piece), left, top, across, length);
			});
	});
}

/**
 * @param {HTMLElement} parent
 * @param {[number, string][]} ticks how far up each is, from 0 to 1, and its text
 */
export function drawSideTicks(parent, ticks) {
	const { clientWidth: width, clientHeight: height } = parent, drawing = newDrawing(parent, width, height, "The axis");

	for (const [share, text] of ticks) {
		const y = height * (1 - share), label = addLabel(drawing, width - 6, Math.max(7, Math.min(height - 7, y)), text, "note end");

		addShape(drawing, "path", { d: `M${width - 4},${y}h4`, class: "line" });
		if (text.length > 8) label.style.fontSize = `${112 / text.length}px`;
	}
}

/**
 * @param {HTMLElement} parent
 * @param {Space | null} space
 * @param {string | undefined} units
 */
export function drawSideAxis(parent, space, units) {
	if (!space) return drawSideTicks(parent, []);
	const view = viewOf(space.range), notation = new Notation(space.range, units);

	return drawSideTicks(parent, notation.ticks(view, parent.clientHeight || 1, 32)
		.map(address => [pixelOf(view, 1, address), notation.address(address)]));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Step[]} steps
 * @param {FigureCurve[]} curves
 * @returns {number} the value at the top
 */
export function drawFigures(canvas, steps, curves) {
	const [pen, width, height] = startDrawing(canvas);
	const top = steps.reduce((most, step) =>
		Math.max(most, ...curves.map(curve => step.figures[curve.index])), 0);
	for (const { index, colour } of curves) {
		pen.beginPath();
		for (let x = 0; x < width; x++) {
			let at = Math.floor(x * steps.length / width), most = steps[at].figures[index];
			while (++at < (x + 1) * steps.length / width - 1)
				most = Math.max(most, steps[at].figures[index]);
			pen.lineTo(x, height - 2 - most / (top || 1) * (height - 8));
		}
		pen.strokeStyle = colour;
		pen.lineWidth = 2.5;
		pen.stroke();
	}
	return top;
}
