// SPDX-License-Identifier: GPL-2.0
/* The page of grade: a table of utilisations, and one allocator's heap over time. */
import { add, addLabel, addList, addShape, asSentence, counted, newDrawing } from "./dom.js";
import { addSection } from "./survey.js";

/**
 * @typedef {object} Verdict
 * @property {string} reason why it is not valid, or ""
 * @property {number} heap_size
 * @property {number} utilisation negative if there is none
 * @property {string[]} history for each time, a digit for each part of the heap: the ninths that are live; or a space
 */

/** @typedef {{ file: string, names: string, summary: string[], verdicts: Verdict[] }} Allocator */
/** @typedef {{ name: string, peak_live: number, arenas: Record<string, number> }} GradedTrace */
/** @typedef {{ traces: GradedTrace[], allocators: Allocator[] }} Grades */

const HEAP_HEIGHT = 340, HEAP_LEFT = 90;

/** @param {number} fraction */
const asPercent = fraction => fraction < 0 ? "-" : `${(100 * fraction).toFixed(1)}%`;

/**
 * A rectangle for each run of cells that match, in units of one cell.
 * @param {string[]} history
 * @param {string} cell a pattern
 */
function cellsOutline(history, cell) {
	return history.flatMap((cells, column) => [...cells.matchAll(new RegExp(`${cell}+`, "g"))].map(
		({ index, 0: { length } }) => `M${column},${cells.length - index}h1v${-length}h-1z`)).join("");
}

/**
 * @param {HTMLElement} parent
 * @param {Verdict} verdict has a history
 */
function drawHeapHistory(parent, { history, heap_size, reason }) {
	const width = Math.max(320, parent.clientWidth) - HEAP_LEFT - 2;
	const drawing = newDrawing(parent, HEAP_LEFT + width + 2, HEAP_HEIGHT + 34, "The heap against time");
	const transform = `translate(${HEAP_LEFT},10) scale(${width / history.length},${HEAP_HEIGHT / history[0].length})`;
	const addCells = (/** @type {string} */ cell, /** @type {Record<string, string | number>} */ look) =>
		addShape(drawing, "path", { d: cellsOutline(history, cell), transform, "shape-rendering": "crispEdges", ...look });

	addShape(drawing, "rect", { x: HEAP_LEFT, y: 10, width, height: HEAP_HEIGHT, class: "box" });
	addCells("\\d", { class: "written" });
	for (let ninths = 1; ninths <= 9; ninths++) addCells(`${ninths}`, { class: "read", opacity: ninths / 9 });
	addLabel(drawing, HEAP_LEFT - 6, 14, heap_size.toLocaleString("en"), "note end");
	addLabel(drawing, HEAP_LEFT - 6, HEAP_HEIGHT + 6, 0, "note end");
	addLabel(drawing, HEAP_LEFT + width / 2, HEAP_HEIGHT + 24, reason ? "time, up to the mistake" : "time", "note");
}

/**
 * @param {HTMLElement} parent
 * @param {GradedTrace[]} traces
 * @param {Allocator} allocator
 */
function addUtilisations(parent, traces, { verdicts }) {
	const table = add(parent, "table"), head = table.createTHead().insertRow(), body = table.createTBody();

	add(head, "th", { textContent: "trace" });
	for (const textContent of ["hand-in", ...Object.keys(traces[0].arenas)]) add(head, "th", { textContent, className: "number" });
	traces.forEach(({ name, arenas }, index) => {
		const row = body.insertRow(), { reason, utilisation } = verdicts[index];

		add(row, "th", { textContent: name });
		add(row, "td", { textContent: reason ? "not valid" : asPercent(utilisation), className: `number ${reason ? "anomaly" : ""}` });
		for (const fraction of Object.values(arenas)) add(row, "td", { textContent: asPercent(fraction), className: "number" });
	});
}

/**
 * @param {HTMLElement} root
 * @param {Grades} grades
 * @returns {() => void} draws it all, at first and when the width has changed
 */
export function showGrades(root, { traces, allocators }) {
	const file = add(root, "select", { id: "file", ariaLabel: "Hand-in" }), top = add(root, "div", { className: "beside" });
	const table = addSection(add(top, "div"), "utilisations", "utilisation", "beside v4mem's own arenas");
	const words = add(top, "div", { className: "findings" });
	const heap = addSection(root, "heap", "the heap against time", "blue is live; brown is headers, padding and holes; grey is half of each");
	const trace = add(heap.previousElementSibling ?? root, "select", { id: "trace", ariaLabel: "Trace" });
	const draw = () => {
		const allocator = allocators[file.selectedIndex], verdict = allocator.verdicts[trace.selectedIndex];

		for (const part of [table, words, heap]) part.replaceChildren();
		addUtilisations(table, traces, allocator);
		addList(words, allocator.summary);
		if (verdict.history.length) drawHeapHistory(heap, verdict);
		add(heap, "p", { textContent: verdict.reason ? asSentence(verdict.reason) :
			`At most ${counted(traces[trace.selectedIndex].peak_live, "byte")} were live, in a heap of ${verdict.heap_size.toLocaleString("en")}.` });
	};

	for (const each of allocators) add(file, "option", { textContent: `${each.file}${each.names && `, by ${each.names}`}` });
	for (const { name } of traces) add(trace, "option", { textContent: name });
	file.onchange = trace.onchange = draw;
	return draw;
}
