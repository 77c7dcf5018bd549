// SPDX-License-Identifier: GPL-2.0
/* Making elements. Text only ever goes in as text, so nothing that a user writes becomes markup. */
/** @import { PageData } from "./show.js" */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function add(parent, tag, properties = {}) {
	return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/**
 * After a click it gives the keyboard back, so that Space goes on stepping.
 * @param {Element} parent
 * @param {string} text
 * @param {() => unknown} act
 * @param {Partial<HTMLButtonElement>} properties
 */
export function addButton(parent, text, act, properties = {}) {
	const button = add(parent, "button", { type: "button", textContent: text, ...properties });

	button.onclick = event => {
		if (event.detail) button.blur();
		act();
	};
	return button;
}

/**
 * @param {Element} parent
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
export function addShape(parent, tag, attributes = {}) {
	const shape = document.createElementNS(SVG_NAMESPACE, tag);
	for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
	return parent.appendChild(shape);
}

/**
 * A drawing, in place of whatever the parent had.
 * @param {Element} parent
 * @param {number} width
 * @param {number} height
 * @param {string} description for those who cannot see it
 */
export function newDrawing(parent, width, height, description) {
	parent.replaceChildren();
	return addShape(parent, "svg", {
		width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description,
		style: `--width: ${width}px; --height: ${height}px`,
	});
}

/**
 * Centred on its place, unless its style says "start" or "end".
 * @param {Element} drawing
 * @param {number} x
 * @param {number} y
 * @param {string | number} text
 */
export function addLabel(drawing, x, y, text, style = "") {
	const label = addShape(drawing, "text", { x, y, dy: "0.35em", class: style });

	label.textContent = String(text);
	return label;
}

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * @param {Element} drawing
 * @param {Box} box
 * @param {string | number} text
 */
export function addBox(drawing, box, text, style = "") {
	addShape(drawing, "rect", { ...box, class: `box ${style}` });
	addLabel(drawing, box.x + box.width / 2, box.y + box.height / 2, text,
		style.includes("fault") ? "strong" : "");
}

/**
 * @param {Element} drawing
 * @param {[number, number][]} points the head is at the last
 */
export function addArrow(drawing, points, style = "line") {
	const [[fromX, fromY], [x, y]] = points.slice(-2), angle = Math.atan2(y - fromY, x - fromX);
	const [left, right] = [-0.45, 0.45].map(turn =>
		[x - 9 * Math.cos(angle + turn), y - 9 * Math.sin(angle + turn)]);
	addShape(drawing, "path", { d: `M${points.join("L")}M${left}L${x},${y}L${right}`, class: style });
}

/**
 * About how wide a box must be for the longest of these.
 * @param {string[]} texts
 */
export const widthFor = texts => 9.5 * Math.max(0, ...texts.map(text => text.length)) + 14;

/**
 * The tool's messages begin in lower case, and have no full stop.
 * @param {string} text
 */
export const asSentence = text => `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?!]$/.test(text) ? "" : "."}`;

/**
 * @param {Element} parent
 * @param {string[]} items
 * @param {Partial<HTMLUListElement>} properties
 */
export function addList(parent, items, properties = {}) {
	const list = add(parent, "ul", { hidden: !items.length, ...properties });

	for (const textContent of items) add(list, "li", { textContent, className: textContent.startsWith(" ") ? "detail" : "" });
	return list;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
	const element = document.getElementById(id);
	if (!element) throw new Error(`the page has no #${id}`);
	return element;
}

/** @returns {PageData} what v4memctl has put into this page */
export const pageData = () => JSON.parse(byId("data").textContent ?? "");

/**
 * Now, and whenever the element's width has changed.
 * @param {HTMLElement} element
 * @param {() => void} draw
 */
export function onNewWidth(element, draw) {
	let width = element.clientWidth;

	draw();
	new ResizeObserver(() => requestAnimationFrame(() => {
		if (!element.clientWidth || element.clientWidth === width) return;
		width = element.clientWidth;
		draw();
	})).observe(element);
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
	const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));

	Object.assign(document.createElement("a"), { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), 60000);
}
