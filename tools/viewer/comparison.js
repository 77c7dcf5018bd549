// SPDX-License-Identifier: GPL-2.0
/* One workload on every scheme, as a table that can be sorted, and as their memory. */
import { add } from "./dom.js";
import { fillLegend } from "./legend.js";
import { SNAPSHOT_LEGEND, drawSnapshots } from "./snapshots.js";
/** @import { Snapshot } from "./snapshots.js" */

/** @typedef {Record<string, string | number>} Result */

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

/** @type {Record<string, string>} */
const HEADINGS = { utilisation: "utilisation, %", time_ms: "time, ms" };

/**
 * @param {HTMLTableSectionElement} body
 * @param {Result[]} results
 * @param {string[]} keys
 */
function drawResults(body, results, keys) {
	body.replaceChildren();
	for (const result of results) {
		const row = body.insertRow();
		for (const key of keys) {
			const value = result[key], cell = row.insertCell();
			cell.textContent = value.toLocaleString("en");
			if (key === "options" && result.stopped_after)
				cell.append(` stopped after ${result.stopped_after} operations`);
			if (typeof value !== "number") continue;
			const share = 100 * value / (Math.max(...results.map(other => Number(other[key]))) || 1);
			cell.className = "number";
			cell.style.background = `linear-gradient(90deg, var(--hit) ${share}%, var(--panel) 0)`;
		}
	}
}

/**
 * @param {HTMLElement} root
 * @param {Comparison} comparison
 * @param {Snapshot[]} snapshots one for each result
 * @returns {() => void} draws the memory, at first and when the width has changed
 */
export function showComparison(root, { operations, peak_live, arena_size, results, skipped, notes }, snapshots) {
	const snapshotOf = new Map(results.map((result, index) => [result, snapshots[index]]));

	add(root, "p", { textContent: `${operations} operations, at most ${peak_live} live, ` +
		`in arenas of ${arena_size}. Fragmentation is taken when the most is live. Click a heading to sort.` });
	add(add(root, "h2", { textContent: "memory " }), "small", { textContent: "when the most is live" });
	fillLegend(add(root, "div", { id: "legend" }), SNAPSHOT_LEGEND);
	const memory = add(root, "div", { className: "scroller", id: "snapshots" });
	const drawMemory = () => {
		/* One that was stopped early has none. */
		const rows = results.flatMap(result => {
			const snapshot = snapshotOf.get(result), { scheme, policy } = result;

			return snapshot?.reach ? { name: policy === "-" ? `${scheme}` : `${scheme}, ${policy}`, snapshot } : [];
		});

		if (rows.length) drawSnapshots(memory, rows);
	};

	add(root, "h2", { textContent: "figures" });
	const table = add(add(root, "div", { className: "scroller" }), "table", { className: "wide" });
	const headings = table.createTHead().insertRow(), body = table.createTBody(), remarks = add(root, "ul");
	const keys = Object.keys(results[0] ?? {}).filter(key => key !== "stopped_after");

	for (const key of keys) {
		let direction = -1;
		add(add(headings, "th"), "button", { textContent: HEADINGS[key] ?? key.replace("_", " ") }).onclick = () => {
			direction = -direction;
			results.sort((a, b) => direction * (Number(a[key] > b[key]) - Number(a[key] < b[key])));
			drawResults(body, results, keys);
			drawMemory();
		};
	}
	for (const note of [...notes, ...skipped.map(({ scheme, reason }) => `${scheme} is left out: ${reason}.`)])
		add(remarks, "li", { textContent: note });
	drawResults(body, results, keys);
	return drawMemory;
}
