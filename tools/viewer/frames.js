// SPDX-License-Identifier: GPL-2.0
/* A pager's frames with their bits: in a row, or round a clock. */
import { addArrow, addBox, addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Paging, Resident } from "./paging_script.js" */

const CARD_HEIGHT = 26, CARD_NOTE = 17;

/**
 * @param {Paging} paging
 * @param {Resident} resident
 */
function notesOf({ keepsAges, label, hasTlb }, { r, m, age, inTlb }) {
	const labelled = keepsAges ? age.toString(2).padStart(8, "0") : `${label} ${age}`;
	return [`R=${r} M=${m}`, ...label ? [labelled] : [], ...hasTlb ? [inTlb ? "in the TLB" : ""] : []];
}

/**
 * @param {Element} drawing
 * @param {Paging} paging
 * @param {Resident} resident
 * @param {{ x: number, y: number, width: number }} centre of its box
 */
function drawCard(drawing, paging, resident, { x, y, width }) {
	addLabel(drawing, x, y - CARD_HEIGHT / 2 - 8, `frame ${resident.frame}`, "note");
	addBox(drawing, { x: x - width / 2, y: y - CARD_HEIGHT / 2, width, height: CARD_HEIGHT },
		resident.page, resident.r ? "hit" : "");
	notesOf(paging, resident).forEach((note, line) =>
		addLabel(drawing, x, y + CARD_HEIGHT / 2 + 9 + line * CARD_NOTE, note, "note"));
}

/** @param {Paging} paging */
const cardWidth = ({ resident }) => Math.max(72, widthFor(resident.map(({ page }) => page)));

/**
 * @param {HTMLElement} parent
 * @param {Paging} paging has a page in some frame
 */
export function drawFrameRow(parent, paging) {
	const { resident } = paging, width = cardWidth(paging), pitch = width + 12;
	const inRow = Math.max(1, Math.floor(parent.clientWidth / pitch));
	const height = CARD_HEIGHT + 24 + CARD_NOTE * notesOf(paging, resident[0]).length;
	const drawing = newDrawing(parent, Math.min(inRow, resident.length) * pitch,
		Math.ceil(resident.length / inRow) * height, "The page in each frame, with its bits");
	resident.forEach((each, index) => drawCard(drawing, paging, each,
		{ x: (index % inRow + 0.5) * pitch, y: Math.floor(index / inRow) * height + 30, width }));
}

/**
 * The lowest frame stays at the top, so that it is the hand that moves. Free frames leave a gap.
 * @param {HTMLElement} parent
 * @param {Paging} paging has its pages from the hand on, and all of them
 */
export function drawClock(parent, paging) {
	const { resident, frames } = paging, width = cardWidth(paging);
	const radius = Math.max(105, frames * (width + 26) / (2 * Math.PI));
	const [across, down] = [2 * radius + width + 8, 2 * radius + 98], [x, y] = [across / 2, radius + 32];
	const top = resident.findIndex(({ frame }) => resident.every(other => frame <= other.frame));
	const pointAt = (/** @type {number} */ index, /** @type {number} */ distance) => {
		const angle = 2 * Math.PI * ((index - top + resident.length) % resident.length) / frames;
		return /** @type {[number, number]} */ ([x + distance * Math.sin(angle), y - distance * Math.cos(angle)]);
	};
	const drawing = newDrawing(parent, across, down, `A clock, with its hand at page ${resident[0].page}`);

	addShape(drawing, "circle", { cx: x, cy: y, r: radius, class: "grid" });
	resident.forEach((each, index) => {
		const [cardX, cardY] = pointAt(index, radius);
		drawCard(drawing, paging, each, { x: cardX, y: cardY, width });
	});
	addArrow(drawing, [[x, y], pointAt(0, radius - width / 2 - 14)], "bold");
	addShape(drawing, "circle", { cx: x, cy: y, r: 3, class: "bold" });
}
