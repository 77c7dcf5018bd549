// SPDX-License-Identifier: GPL-2.0
/* One trace under several policies: its curves, its figures, its pages, and the textbook's tables. */
import { add, addList, addShape, counted, newDrawing } from "./dom.js";
import { curveStyle, drawFaultCurves } from "./fault_curves.js";
import { drawHeap } from "./heap.js";
import { parseReference } from "./paging_script.js";
import { drawStringTable } from "./string_table.js";
import { drawUsage } from "./usage.js";
/** @import { Heap } from "./heap.js" */

/**
 * @typedef {object} Trial
 * @property {string} policy
 * @property {number} frames
 * @property {number} faults
 * @property {number} writebacks
 * @property {boolean} anomaly it has more faults than the size before
 * @property {string[]} [columns] each reference, if the string is short
 */

/**
 * @typedef {object} Survey as faults --json prints it, with what only the page needs
 * @property {string} trace
 * @property {number} [page_size]
 * @property {number} references
 * @property {number} writes
 * @property {number} pages
 * @property {Trial[]} results
 * @property {string[]} notes
 * @property {string[]} findings
 * @property {number} findings_frames the size that those are about
 * @property {string} [rest_of_scenario] what follows a pager's frames and policy, to go through a short string
 * @property {{ page: string, cells: string }[]} rows a digit for each span of time: 1 is read, 2 is written
 * @property {{ time: number, program: string }[]} marks
 * @property {Heap} [heap] of a Linux program
 */

/**
 * @param {HTMLElement} root
 * @param {string} id
 * @param {string} name
 */
export function addSection(root, id, name, note = "") {
	add(add(root, "h2", { textContent: `${name} ` }), "small", { textContent: note });
	return add(root, "div", { className: "scroller", id });
}

/** @param {Trial[]} trials */
function byPolicy(trials) {
	return [...new Set(trials.map(({ policy }) => policy))].map(name => trials.filter(({ policy }) => policy === name));
}

/**
 * @param {HTMLElement} root
 * @param {Trial[]} trials
 */
function addCurves(root, trials) {
	const curves = byPolicy(trials), hasAnomaly = trials.some(({ anomaly }) => anomaly);
	const parent = addSection(root, "curves", "faults against frames",
		`${hasAnomaly ? "a ring marks Belady's anomaly; " : ""}to see a curve that another covers, untick that`);
	const choices = add(root, "div", { className: "choices" });
	const draw = () => drawFaultCurves(parent, trials, curves.map((curve, i) => boxes[i].checked ? curve : undefined));
	const boxes = curves.map(([{ policy }], number) => {
		const label = add(choices, "label"), box = add(label, "input", { type: "checkbox", checked: true, onchange: draw });
		addShape(newDrawing(add(label, "span"), 24, 8, "its curve"), "path", { d: "M0,4H24", ...curveStyle(number) });
		label.append(policy);
		return box;
	});
	return draw;
}

/**
 * @param {HTMLElement} parent
 * @param {Trial[]} trials
 * @param {"faults" | "writebacks"} figure
 */
function addCountTable(parent, trials, figure) {
	const sizes = [...new Set(trials.map(({ frames }) => frames))], table = add(parent, "table", { className: "counts" });
	const head = table.createTHead().insertRow(), body = table.createTBody();
	const spreads = sizes.map(size => trials.filter(({ frames }) => frames === size).map(trial => trial[figure]))
		.map(counts => ({ least: Math.min(...counts), most: Math.max(...counts) }));
	add(head, "th", { textContent: "frames" });
	for (const size of sizes) add(head, "th", { textContent: `${size}`, className: "number" });
	for (const curve of byPolicy(trials)) {
		const row = body.insertRow();
		add(row, "th", { textContent: curve[0].policy });
		for (const trial of curve) {
			const isAnomaly = trial.anomaly && figure === "faults", { least, most } = spreads[sizes.indexOf(trial.frames)];
			add(row, "td", { className: `number ${isAnomaly ? "anomaly" : ""} ${trial[figure] === least && least < most ? "best" : ""}`,
				textContent: `${isAnomaly ? "! " : ""}${trial[figure].toLocaleString("en")}` });
		}
	}
}

/**
 * It starts at an anomaly, if there is one, and else at the frames of the findings.
 * @param {HTMLElement} root
 * @param {Survey} survey
 * @param {Trial[]} trials have their columns
 * @param {(scenario: string) => string} [linkTo]
 */
function addTables(root, { findings_frames, rest_of_scenario }, trials, linkTo) {
	const parent = addSection(root, "string", "each reference"), heading = parent.previousElementSibling ?? root;
	const choice = add(heading, "select", { ariaLabel: "Policy and frames" });
	const link = add(heading, "a", { textContent: "step by step, with reasons", hidden: !linkTo });
	for (const { policy, frames, faults } of trials)
		add(choice, "option", { textContent: `${policy}, ${counted(frames, "frame")}: ${counted(faults, "fault")}` });
	choice.selectedIndex = trials.indexOf(
		trials.find(({ anomaly }) => anomaly) ?? trials.find(({ frames }) => frames === findings_frames) ?? trials[0]);
	const draw = () => {
		const { policy, frames, columns = [] } = trials[choice.selectedIndex], { length } = columns;
		drawStringTable(parent, { length, start: Array.from({ length: frames }), references: columns.map(parseReference) }, length);
		link.href = linkTo?.(`pager frames=${frames} policy=${policy}${rest_of_scenario}\n`) ?? "";
	};
	choice.onchange = draw;
	return draw;
}

/**
 * @param {HTMLElement} root
 * @param {Survey} survey
 * @param {(scenario: string) => string} [linkTo] gives the address of a scenario, where those can be run
 * @returns {() => void} draws it all, at first and when the width has changed
 */
export function showSurvey(root, survey, linkTo) {
	const { references, writes, pages, page_size, results, notes, findings, rows, heap } = survey;
	const tabled = results.filter(({ columns }) => columns), top = add(root, "div", { className: "beside" });
	/** @type {(() => void)[]} */
	const painters = [];

	addCountTable(addSection(add(top, "div"), "faults", "faults", "blue is fewest"), results, "faults");
	const words = add(top, "div", { className: "findings" });

	add(words, "p", { textContent: `${counted(references, "reference")} (${counted(writes, "write")}) to ` +
		`${counted(pages, "page")}${page_size ? ` of ${counted(page_size, "byte")}` : ""}.` });
	addList(words, notes, { id: "notes" });
	addList(words, findings, { id: "findings" });
	if (tabled.length) painters.push(addTables(root, survey, tabled, linkTo));
	if (results.length && !heap) painters.push(addCurves(root, results));
	const usage = addSection(root, "usage", "pages against time",
		`light blue is read, and brown is written${rows.length < pages ? "; a row has several pages" : ""}`);
	if (rows.length) painters.push(() => drawUsage(usage, survey));
	if (heap?.size) {
		const parent = addSection(root, "heap", "the heap", `${heap.kind}, at its fullest of the times that it was looked at: ` +
			`${counted(heap.live, "byte")} were live. A bar's height is the share that is in blocks.`);

		painters.push(() => drawHeap(parent, heap));
	}
	if (writes) addCountTable(addSection(root, "writebacks", "write-backs"), results, "writebacks");
	return () => painters.forEach(draw => draw());
}
