// SPDX-License-Identifier: GPL-2.0
/* Memory, and figures, against time. */
import { fill, forEachPiece, pixelOf, startDrawing } from "./canvas.js";
import { FAINT, NOTHING } from "./colours.js";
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
				fill(pen, palette.colourOf(piece), left, height - from - length, across, length - gap);
			});
	});
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Space | null} space
 * @param {string | undefined} units
 */
export function drawSideAxis(canvas, space, units) {
	const [pen, width, height] = startDrawing(canvas);
	if (!space) return;
	const view = viewOf(space.range), notation = new Notation(space.range, units);
	pen.textAlign = "right";
	for (const address of notation.ticks(view, height, 26)) {
		const y = height - pixelOf(view, height, address);
		fill(pen, FAINT, width - 3, Math.min(y, height - 1), 3, 1);
		pen.fillText(notation.address(address), width - 5, Math.max(6, Math.min(height - 6, y)), width - 5);
	}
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
		pen.lineWidth = 1.5;
		pen.stroke();
	}
	return top;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {string} top
 */
export function drawFigureAxis(canvas, top) {
	const [pen, width, height] = startDrawing(canvas);
	pen.textAlign = "right";
	pen.fillStyle = FAINT;
	pen.fillText(top, width - 5, 6, width - 5);
	pen.fillText("0", width - 5, height - 6);
}
