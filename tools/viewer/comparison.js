// SPDX-License-Identifier: GPL-2.0
/* One workload on every scheme: what did best, each one's memory and failures, and a table that can be sorted. */
import { Palette } from "./colours.js";
import { add, addList, counted } from "./dom.js";
import { fillLegend } from "./legend.js";
import { Notation } from "./numbers.js";
import { ARENA } from "./script.js";
import { SNAPSHOT_LEGEND, drawRuler, drawSnapshot } from "./snapshots.js";
/** @import { Extent, Ruler, Snapshot } from "./snapshots.js" */

/** @typedef {Record<string, string | number>} Result */
/** @typedef {{ result: Result, snapshot: Snapshot }} Row */
/** @typedef {{ extents: Extent[], units: string, kind?: string, findings: string[] }} Exercise the kind is that of its own arena */

/**
 * @typedef {object} Comparison as compare --json prints it
 * @property {string} workload
 * @property {number} operations
 * @property {number} peak_live
 * @property {number} arena_size
 * @property {Result[]} results
 * @property {{ scheme: string, reason: string }[]} skipped
 * @property {string[]} notes
 */

const COLUMNS = [
	{ key: "scheme", heading: "scheme" }, { key: "failed_requests", heading: "failed" },
	{ key: "peak_extent", heading: "peak", isSize: true }, { key: "utilisation", heading: "used, %" },
	{ key: "internal_fragmentation", heading: "internal", isSize: true }, { key: "external_fragmentation", heading: "external", isSize: true },
	{ key: "holes_searched", heading: "searched" }, { key: "time_ms", heading: "time, ms" },
];

/** @param {Result} result */
const schemeName = ({ scheme, policy }) => policy === "-" ? `${scheme}` : `${scheme}, ${policy} fit`;

/**
 * @param {HTMLTableSectionElement} body
 * @param {Row[]} rows
 * @param {Notation} notation
 */
function drawResults(body, rows, notation) {
	body.replaceChildren();
	for (const { result } of rows) {
		const row = body.insertRow(), stop = result.stopped_after ? ` stopped after ${result.stopped_after} operations` : "";

		add(add(row, "td", { textContent: `${schemeName(result)} ` }), "small", { textContent: `${result.options}${stop}` });
		for (const { key, isSize } of COLUMNS.slice(1)) {
			const value = Number(result[key]), share = 100 * value / (Math.max(...rows.map(other => Number(other.result[key]))) || 1);

			add(row, "td", { className: "number", textContent: isSize ? notation.size(value) : value.toLocaleString("en") })
				.style.background = `linear-gradient(90deg, var(--hit) ${share}%, var(--panel) 0)`;
		}
	}
}

/**
 * One that reaches far beyond the others is cut off, or they would be specks.
 * @param {Row[]} rows
 */
function spanOf(rows) {
	const reaches = rows.map(({ snapshot }) => snapshot.reach).sort((a, b) => a - b);

	return Math.min(reaches[reaches.length - 1], 2 * reaches[reaches.length >> 1]);
}

/**
 * @param {HTMLElement} grid
 * @param {Row[]} rows
 * @param {Ruler} ruler
 */
function drawMemories(grid, rows, ruler) {
	const addLine = (/** @type {string} */ name, /** @type {string[]} */ counts) => {
		add(grid, "span", { className: "name", textContent: name });
		const memory = add(grid, "div", { className: "memory" });

		for (const textContent of counts) add(grid, "span", { className: "number", textContent });
		return memory;
	};

	grid.replaceChildren();
	const top = addLine("", ["failed", "peak"]), memories = rows.map(({ result, snapshot }) => {
		const memory = addLine(schemeName(result), [`${result.failed_requests}`, ruler.notation.size(Number(result.peak_extent))]);

		addList(grid, snapshot.failures.map(text => `✗ ${text}`));
		return memory;
	});
	/* Only now are the columns as wide as they will stay. */
	const width = top.clientWidth;

	drawRuler(top, ruler, width);
	rows.forEach(({ snapshot }, index) => drawSnapshot(memories[index], snapshot, ruler, width));
}

/**
 * @param {HTMLElement} root
 * @param {Comparison} comparison
 * @param {Snapshot[]} snapshots one for each result
 * @param {Exercise} exercise
 * @returns {() => void} draws the memory, at first and when the width has changed
 */
export function showComparison(root, { operations, peak_live, arena_size, results, skipped, notes }, snapshots, exercise) {
	const notation = new Notation({ where: ARENA }, exercise.units), palette = new Palette([]);
	const all = results.map((result, index) => ({ result, snapshot: snapshots[index] })), isOwn = (/** @type {Row} */ row) => row.result.scheme === exercise.kind;
	const rows = [...all.filter(isOwn), ...all.filter(row => !isOwn(row))], words = add(root, "div", { className: "findings" });

	add(words, "p", { textContent: `${counted(operations, "operation")}, at most ${notation.size(peak_live)} live, in arenas of ${notation.size(arena_size)}.` });
	addList(words, notes, { id: "notes" });
	addList(words, exercise.findings, { id: "findings" });
	add(add(root, "h2", { textContent: "memory " }), "small", { textContent: "when the most is live; the peak is how far it was ever used" });
	const grid = add(root, "div", { id: "snapshots" }), hasCells = rows.some(({ snapshot }) => snapshot.reach && !snapshot.pieces.length);
	const drawMemory = () => {
		/* One that was stopped early has none. */
		const drawn = rows.filter(({ snapshot }) => snapshot.reach);

		if (drawn.length) drawMemories(grid, drawn, { span: spanOf(drawn), extents: exercise.extents, notation, palette });
	};

	if (hasCells) fillLegend(add(root, "div", { id: "legend" }), SNAPSHOT_LEGEND);
	else add(root, "div", { id: "legend", textContent: "Each block has a colour. A light part of it is its header, or waste." });
	add(add(root, "h2", { textContent: "figures " }), "small", { textContent: "fragmentation is taken when the most is live; click a heading to sort" });
	const table = add(add(root, "div", { className: "scroller" }), "table", { className: "wide" });
	const headings = table.createTHead().insertRow(), body = table.createTBody();

	for (const { key, heading } of COLUMNS) {
		let direction = -1;
		add(add(headings, "th"), "button", { textContent: heading }).onclick = () => {
			direction = -direction;
			rows.sort(({ result: a }, { result: b }) => direction * (Number(a[key] > b[key]) - Number(a[key] < b[key])));
			drawResults(body, rows, notation);
			drawMemory();
		};
	}
	addList(root, skipped.map(({ scheme, reason }) => `${scheme} is left out: ${reason}.`));
	drawResults(body, rows, notation);
	return drawMemory;
}
