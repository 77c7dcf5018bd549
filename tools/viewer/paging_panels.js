// SPDX-License-Identifier: GPL-2.0
/* The pictures of a pager, and of a walk. Each shows only at the steps that have something for it. */
import { counted } from "./dom.js";
import { drawClock, drawFrameRow } from "./frames.js";
import { drawSpaces } from "./spaces.js";
import { drawStringTable } from "./string_table.js";
import { drawWalk } from "./walk.js";
/** @import { Paging, Spaces, Walk } from "./paging_script.js" */
/** @import { Stage } from "./stage.js" */

/* A small one stands beside its string. */
const MAX_ON_A_CLOCK = 16, MAX_ON_A_SMALL_CLOCK = 8;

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
	stage.element.classList.toggle("has-clock", stage.steps.some(({ paging }) => paging?.hasHand && paging.frames <= MAX_ON_A_SMALL_CLOCK));
	stage.addDrawing("walk", step => step.walk, showWalk);
	stage.addDrawing("string", ({ paging }) => paging?.string?.references.length ? paging : undefined, showString);
	stage.addDrawing("frames", ({ paging }) => paging?.resident.length ? paging : undefined, showFrames);
	stage.addDrawing("spaces", ({ paging }) => paging?.spaces, showSpaces);
}
