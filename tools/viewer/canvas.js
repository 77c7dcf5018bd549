// SPDX-License-Identifier: GPL-2.0
/* What the drawings of memory share. A space can have a million pieces, so they go by pixels. */
import { search } from "./memory.js";
/** @import { Space, View } from "./memory.js" */
/** @import { Stroke } from "./script.js" */

/** @typedef {CanvasRenderingContext2D} Pen */

/**
 * Clear it, at the size that it now has on the screen.
 * @param {HTMLCanvasElement} canvas
 * @returns {[Pen, number, number]} with its width and its height
 */
export function startDrawing(canvas) {
	const { clientWidth: width, clientHeight: height } = canvas;
	canvas.width = width * devicePixelRatio;
	canvas.height = height * devicePixelRatio;
	const pen = /** @type {Pen} */ (canvas.getContext("2d"));
	pen.scale(devicePixelRatio, devicePixelRatio);
	return [pen, width, height];
}

/**
 * @param {Pen} pen
 * @param {string} colour
 * @param {[number, number, number, number]} rectangle
 */
export function fill(pen, colour, ...rectangle) {
	pen.fillStyle = colour;
	pen.fillRect(...rectangle);
}

/**
 * @param {View} view
 * @param {number} pixels
 * @param {number} address
 */
export const pixelOf = (view, pixels, address) => (address - view.start) * pixels / (view.end - view.start);

/**
 * Call back for each piece that shows. However small one is, it gets a pixel if that is vacant.
 * @param {Space | null} space
 * @param {View} view
 * @param {number} pixels
 * @param {(piece: Stroke, from: number, length: number) => void} draw
 */
export function forEachPiece(space, view, pixels, draw) {
	for (let address = view.start; space && address < view.end;) {
		const piece = space.pieces[search(space.pieces, address)];
		if (!piece || piece.start >= view.end) return;
		const from = Math.round(pixelOf(view, pixels, Math.max(address, piece.start)));
		const to = Math.max(from + 1, Math.round(pixelOf(view, pixels, Math.min(view.end, piece.end))));
		draw(piece, from, to - from);
		address = Math.max(piece.end, view.start + (to - 0.5) * (view.end - view.start) / pixels);
	}
}
