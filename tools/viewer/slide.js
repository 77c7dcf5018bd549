// SPDX-License-Identifier: GPL-2.0
/* One step as an SVG file that stands alone: its command, its pictures, its legend and its reasons. */
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { LegendEntry } from "./legend.js" */
/** @import { Step } from "./script.js" */

const SLIDE_MARGIN = 16, SLIDE_LINE = 24;
/* Whoever opens the file may have a wider font. */
const SHARE_FOR_TEXT = 0.92;

/* Programs that make slides read no style sheet, and no variable. */
const FIXED_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "font-family", "font-size", "font-weight", "text-anchor"];

/**
 * @param {string} text
 * @param {(line: string) => boolean} fits
 */
function wrapped(text, fits) {
	const lines = [""];

	/* A word that is longer than this may have to be broken. */
	for (const piece of text.match(/ *[^ ]{1,40}/g) ?? []) {
		if (lines[lines.length - 1] && !fits(lines[lines.length - 1] + piece)) lines.push(piece.trimStart());
		else lines[lines.length - 1] += piece;
	}
	return lines.filter(Boolean);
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
export function makeSlide(pictures, { command, result, why, comments }, legend) {
	const panels = [...pictures.querySelectorAll("div")].filter(panel => panel.matches("#pictures > :not([hidden], #legend)"));
	const width = Math.max(640, ...[...pictures.querySelectorAll(":scope > div:not([hidden]) svg")].map(each => Number(each.getAttribute("width"))));
	const holder = document.body.appendChild(document.createElement("div")), drawing = newDrawing(holder, 0, 0, command);
	const paper = addShape(drawing, "rect", { style: "fill: var(--paper)" });
	const sheet = addShape(drawing, "g", { transform: `translate(${SLIDE_MARGIN},${SLIDE_MARGIN})` });
	let y = 0;
	const addText = (/** @type {string} */ text, /** @type {string} */ style) => {
		const ruler = /** @type {SVGTextElement} */ (addLabel(sheet, 0, 0, "", style));
		const lines = wrapped(text, line => Object.assign(ruler, { textContent: line }).getComputedTextLength() <= SHARE_FOR_TEXT * width);

		ruler.remove();
		for (const line of lines) addLabel(sheet, 0, (y += SLIDE_LINE) - SLIDE_LINE / 2, line, `start ${style}`);
	};

	addText(`${command} => ${result}`, "strong");
	for (const panel of panels) {
		const picture = panel.querySelector("svg");

		addText(picture ? panel.querySelector("h2")?.textContent ?? "" : panel.innerText.replaceAll("\n", "; "), "note");
		if (!picture) continue;
		addShape(sheet, "g", { transform: `translate(0,${y})` }).append(...picture.cloneNode(true).childNodes);
		y += Number(picture.getAttribute("height")) + 6;
	}
	y = addSlideLegend(sheet, legend, y, width);
	for (const comment of comments) addText(comment, "note");
	for (const reason of why) addText(reason.trim(), "");
	const size = { width: width + 2 * SLIDE_MARGIN, height: y + 2 * SLIDE_MARGIN };

	for (const [name, value] of Object.entries(size))
		for (const shape of [drawing, paper]) shape.setAttribute(name, `${value}`);
	drawing.setAttribute("viewBox", `0 0 ${size.width} ${size.height}`);
	drawing.removeAttribute("style");
	fixStyles(drawing);
	holder.remove();
	return new XMLSerializer().serializeToString(drawing);
}
