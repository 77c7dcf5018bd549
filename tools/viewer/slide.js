// SPDX-License-Identifier: GPL-2.0
/* One step as an SVG file that stands alone: its command, its pictures, its legend and its reasons. */
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { LegendEntry } from "./legend.js" */
/** @import { Step } from "./script.js" */

const SLIDE_MARGIN = 16, SLIDE_LINE = 24, MAX_REASON_LINES = 8;

/* Programs that make slides read no style sheet, and no variable. */
const FIXED_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "font-family", "font-size", "font-weight", "text-anchor"];

/**
 * @param {string} text
 * @param {number} width
 */
function wrapped(text, width) {
	const letters = Math.floor(width / 8.5);

	return text.match(new RegExp(`\\S.{0,${letters - 1}}(?= |$)|\\S{${letters}}`, "g")) ?? [];
}

/** @param {SVGElement} drawing is in the document, and so has its styles */
function fixStyles(drawing) {
	const shapes = [...drawing.querySelectorAll("rect, path, circle, polyline, text")];
	const values = shapes.map(shape => FIXED_STYLES.map(name => getComputedStyle(shape).getPropertyValue(name)));

	shapes.forEach((shape, index) => {
		shape.removeAttribute("class");
		shape.removeAttribute("style");
		FIXED_STYLES.forEach((name, i) => {
			const [, colour, opacity] = /^rgba\((.*), (.*)\)$/.exec(values[index][i]) ?? [];
			const isForText = /^(font|text)/.test(name);

			if (name !== "fill" && isForText !== (shape.localName === "text")) return;
			shape.setAttribute(name, colour ? `rgb(${colour})` : values[index][i]);
			if (colour) shape.setAttribute(`${name}-opacity`, opacity);
		});
	});
}

/**
 * @param {SVGElement} sheet
 * @param {LegendEntry[]} legend
 * @param {number} top
 * @param {number} width
 * @returns {number} its bottom
 */
function addSlideLegend(sheet, legend, top, width) {
	let x = 0, y = top;

	for (const { name, colour } of legend) {
		if (x && x + widthFor([name]) > width) [x, y] = [0, y + SLIDE_LINE];
		addShape(sheet, "rect", { x, y: y + 5, width: 14, height: 14, class: "grid", style: `fill: ${colour}` });
		addLabel(sheet, x + 19, y + SLIDE_LINE / 2, name, "note start");
		x += 0.85 * widthFor([name]) + 20;
	}
	return legend.length ? y + SLIDE_LINE : top;
}

/**
 * @param {HTMLElement} pictures has the panels, as they are drawn for this step
 * @param {Step} step
 * @param {LegendEntry[]} legend
 */
export function makeSlide(pictures, { command, result, why }, legend) {
	const shown = [...pictures.querySelectorAll(":scope > div:not([hidden]) > :is(.bar, .scroller) > svg")];
	const width = Math.max(640, ...shown.map(picture => Number(picture.getAttribute("width"))));
	const holder = pictures.appendChild(document.createElement("div")), drawing = newDrawing(holder, 0, 0, command);
	const paper = addShape(drawing, "rect", { style: "fill: var(--paper)" });
	const sheet = addShape(drawing, "g", { transform: `translate(${SLIDE_MARGIN},${SLIDE_MARGIN})` });
	let y = 0;
	const addLines = (/** @type {string[]} */ lines, /** @type {string} */ style) => {
		for (const line of lines) addLabel(sheet, 0, (y += SLIDE_LINE) - SLIDE_LINE / 2, line, `start ${style}`);
	};

	addLines(wrapped(`${command} => ${result}`, 0.85 * width).slice(0, 3), "strong");
	for (const picture of shown) {
		addLines([picture.parentElement?.previousElementSibling?.textContent ?? ""], "note");
		addShape(sheet, "g", { transform: `translate(0,${y})` }).append(...picture.cloneNode(true).childNodes);
		y += Number(picture.getAttribute("height")) + 6;
	}
	y = addSlideLegend(sheet, legend, y, width);
	const reasons = why.flatMap(line => wrapped(line, width));

	addLines(reasons.length > MAX_REASON_LINES ? [...reasons.slice(0, MAX_REASON_LINES), "…"] : reasons, "");
	const size = { width: width + 2 * SLIDE_MARGIN, height: y + 2 * SLIDE_MARGIN };

	for (const [name, value] of Object.entries(size))
		for (const shape of [drawing, paper]) shape.setAttribute(name, `${value}`);
	drawing.setAttribute("viewBox", `0 0 ${size.width} ${size.height}`);
	fixStyles(drawing);
	holder.remove();
	return new XMLSerializer().serializeToString(drawing);
}
