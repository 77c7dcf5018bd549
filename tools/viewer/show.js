// SPDX-License-Identifier: GPL-2.0
/* The way into the viewer: what a command has written with --html, shown in an element. */
import { showComparison } from "./comparison.js";
import { add, onNewWidth } from "./dom.js";
import { showGrades } from "./grades.js";
import { RunViewer } from "./run.js";
import { readScript } from "./script.js";
import { showSurvey } from "./survey.js";
/** @import { Comparison, Exercise } from "./comparison.js" */
/** @import { Grades } from "./grades.js" */
/** @import { RunOptions } from "./run.js" */
/** @import { Script } from "./script.js" */
/** @import { Snapshot } from "./snapshots.js" */
/** @import { Survey } from "./survey.js" */

/** @typedef {Script | [Comparison, Snapshot[], Exercise] | [Survey] | [Grades]} PageData of run or unix, compare, faults or grade */

/** @param {PageData} data */
export function titleOf([first]) {
	if (typeof first === "string") return first;
	if ("allocators" in first) return "allocators";
	return "workload" in first ? first.workload : first.trace;
}

/**
 * @param {HTMLElement} parent loses what it had
 * @param {PageData} data
 * @param {RunOptions & { linkTo?: (scenario: string) => string }} options
 * @returns {RunViewer | undefined} if there are steps to go through
 */
export function showData(parent, data, options = {}) {
	const [first] = data;

	parent.replaceChildren();
	const root = add(parent, "div", { className: "viewer" });

	if (typeof first !== "string" && "allocators" in first) {
		onNewWidth(root, showGrades(root, first));
		return undefined;
	}
	if (typeof first !== "string") {
		onNewWidth(root, "workload" in first ?
			showComparison(root, .../** @type {[Comparison, Snapshot[], Exercise]} */ (data)) : showSurvey(root, first, options.linkTo));
		return undefined;
	}
	const run = readScript(/** @type {Script} */ (data));

	if (!run.steps.length) {
		add(root, "pre", { id: "command", textContent: "The scenario has no commands." });
		return undefined;
	}
	const viewer = new RunViewer(root, run, options);

	onNewWidth(root, () => viewer.drawAll());
	return viewer;
}
