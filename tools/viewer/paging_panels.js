// SPDX-License-Identifier: GPL-2.0
/* The pictures of a pager, and of a walk. Each shows only at the steps that have something for it. */
import { add, counted } from "./dom.js";
import { drawClock, drawFrameRow } from "./frames.js";
import { drawSpaces } from "./spaces.js";
import { drawStringTable } from "./string_table.js";
import { drawWalk } from "./walk.js";
/** @import { Paging, Spaces, Walk } from "./paging_script.js" */
/** @import { Step } from "./script.js" */
/** @import { Stage } from "./stage.js" */

const MAX_ON_A_CLOCK = 16;

/**
 * @template Subject
 * @param {Stage} stage
 * @param {string} name
 * @param {(step: Step) => Subject | undefined} subjectOf
 * @param {(parent: HTMLElement, subject: Subject) => string} draw returns the note for the heading
 */
function addDrawing(stage, name, subjectOf, draw) {
	if (!stage.steps.some(subjectOf)) return;
	const { panel, note } = stage.addPanel(name), parent = add(panel, "div", { className: "scroller", id: name });
	stage.updaters.push(({ step }) => {
		const subject = subjectOf(step);
		panel.hidden = !subject;
		note.textContent = subject ? draw(parent, subject) : "";
	});
}

/**
 * @param {HTMLElement} parent
 * @param {Paging} paging
 */
function showString(parent, { policy, frames, string, done }) {
	if (!string) return "";
	const faults = string.references.slice(0, done).filter(({ fault }) => fault).length;
	const part = done < string.length ? `the first ${done} of ` : "";
	drawStringTable(parent, string, done);
	return `${policy}, ${counted(frames, "frame")}: ${counted(faults, "fault")} in ${part}` +
		counted(string.length, "reference") + (string.start.length < frames ? "; not all frames are drawn" : "");
}

/**
 * @param {HTMLElement} parent
 * @param {Paging} paging
 */
function showFrames(parent, paging) {
	if (paging.hasHand && paging.frames <= MAX_ON_A_CLOCK) {
		drawClock(parent, paging);
		return "the hand goes clockwise; blue has R";
	}
	drawFrameRow(parent, paging);
	return `${paging.hasHand ? "from the clock's hand on; " : ""}blue has R`;
}

/**
 * @param {HTMLElement} parent
 * @param {Spaces} spaces
 */
function showSpaces(parent, spaces) {
	drawSpaces(parent, spaces);
	return `blue is shared${spaces.isWhole ? "" : "; only the first spaces and pages are drawn"}`;
}

/**
 * @param {HTMLElement} parent
 * @param {Walk} walk
 */
function showWalk(parent, walk) {
	drawWalk(parent, walk);
	return `for address ${walk.address}`;
}

/** @param {Stage} stage */
export function addPagingPanels(stage) {
	addDrawing(stage, "walk", step => step.walk, showWalk);
	addDrawing(stage, "string", ({ paging }) => paging?.string?.references.length ? paging : undefined, showString);
	addDrawing(stage, "frames", ({ paging }) => paging?.resident.length ? paging : undefined, showFrames);
	addDrawing(stage, "spaces", ({ paging }) => paging?.spaces, showSpaces);
}
