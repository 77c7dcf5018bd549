// SPDX-License-Identifier: GPL-2.0
/* The pictures of core, swap, arenas and tables. A run gets those that it has something for. */
import { drawBar } from "./bar.js";
import { HUES, inkOn } from "./colours.js";
import { add } from "./dom.js";
import { drawFigures, drawHistory, drawSideAxis, drawSideTicks } from "./history.js";
import { bitsOf } from "./maps.js";
import { viewOf } from "./memory.js";
import { Notation } from "./numbers.js";
import { ARENA, CORE, FRAMES, PHYSICAL, SPACES, SWAP, VIRTUAL } from "./script.js";
import { addTreePanels } from "./trees.js";
/** @import { FigureCurve } from "./history.js" */
/** @import { Range } from "./memory.js" */
/** @import { Stage } from "./stage.js" */

/** @param {HTMLElement} panel */
const addBar = panel => add(panel, "div", { className: "bar" });

/**
 * Time goes across it, and a click chooses a step.
 * @param {Stage} stage
 * @param {HTMLElement} panel
 * @param {number} height
 */
function addPlot(stage, panel, height) {
	const row = add(panel, "div", { className: "ruled" });
	const axis = add(row, "div", { className: "axis" }), plot = add(row, "div", { className: "plot" });
	const canvas = add(plot, "canvas");
	row.style.height = `${height}px`;
	const goThere = (/** @type {MouseEvent} */ { offsetX }) => stage.goTo(Math.floor(offsetX / plot.clientWidth * stage.steps.length));

	plot.onclick = goThere;
	/* A finger that moves over it is scrolling the page. */
	plot.onpointermove = event => event.buttons && event.pointerType === "mouse" && goThere(event);
	stage.updaters.push(({ index }) => {
		plot.style.setProperty("--step", `${100 / stage.steps.length}%`);
		plot.style.setProperty("--past", `${100 * (index + 1) / stage.steps.length}%`);
	});
	return { canvas, axis };
}

/**
 * @param {Stage} stage
 * @param {number} where
 */
export function addNow(stage, where) {
	const { panel, note } = stage.addPanel(`${SPACES[where]} now`), bar = addBar(panel);
	stage.updaters.push(moment => {
		const range = moment.state[where]?.range, view = range && viewOf(range);
		/* The reasons need the room more than a swap that is never used does. */
		panel.hidden = !range || (where === SWAP && range.top === 0 && !moment.step.lacks.some(([space]) => space === SWAP));
		if (!range || !view || panel.hidden) return;
		drawBar(bar, moment, where, view);
		const part = view.end - view.start < range.end - range.start ? "part of " : "";
		note.textContent = `${range.name}: ${part}${new Notation(range, moment.step.units).extent(range)}`;
	});
}

/**
 * @param {Stage} stage
 * @param {number} where
 */
export function addHistory(stage, where, height = where === SWAP || where === FRAMES ? 80 : 190) {
	const { panel } = stage.addPanel(`${SPACES[where]} against time`, "a column for each step", stage.overTime);
	const { canvas, axis } = addPlot(stage, panel, height);
	stage.painters.push(() => drawHistory(canvas, stage.memory, stage.palette, where));
	stage.updaters.push(({ state, step }) => drawSideAxis(axis, state[where], step.units));
}

/**
 * A header of 8 bytes cannot be seen in a heap of 32 KiB.
 * @param {Stage} stage
 */
function needsCloseUp({ steps, memory }) {
	/** @type {Range | undefined} */
	let range;
	return steps.some(step => {
		range = memory.rangesOf(step).find(each => each.where === ARENA) ?? range;
		if (!step.focus || !range) return false;
		return (range.header || step.focus[1]) < (viewOf(range).end - viewOf(range).start) / 50;
	});
}

/** @param {Stage} stage */
function addCloseUp(stage) {
	const { steps, memory } = stage;
	const bar = addBar(stage.addPanel("close-up", "of the block that changed last").panel);
	stage.updaters.push(moment => {
		let at = moment.index;
		while (at && !steps[at].focus && !memory.ranges.has(steps[at])) at--;
		const [start, size] = steps[at].focus ?? [], range = moment.state[ARENA]?.range;
		const margin = Math.max(size, 4 * (range?.header ?? 0));
		drawBar(bar, moment, ARENA, range && size ? {
			start: Math.max(range.start, start - margin), end: Math.min(range.end, start + size + margin),
		} : undefined);
	});
}

/** @param {Stage} stage */
function addBits(stage) {
	const { panel, note } = stage.addPanel("bits"), text = add(panel, "pre", { id: "bits" });
	stage.updaters.push(({ state: { [ARENA]: space } }) => {
		note.textContent = space?.range.chunk ? `one for each chunk of ${space.range.chunk}` : "";
		text.textContent = space?.range.chunk ? bitsOf(space) : "";
	});
}

/** @param {Stage} stage */
function addQueue(stage) {
	const { panel, note } = stage.addPanel("waiting"), queue = add(panel, "div", { id: "queue" });
	stage.updaters.push(({ step, palette }) => {
		const [count, ...jobs] = (step.queue ?? "0").trim().split(" ");
		note.textContent = +count ? `${count}, in order of arrival` : "no job";
		queue.replaceChildren();
		for (const job of jobs) {
			const [, owner, size] = /(.*):(\w+)$/.exec(job) ?? [];
			const background = palette.colourOf({ kind: "used", owner });

			Object.assign(add(queue, "span", { textContent: `${owner} needs ${size}` }).style,
				{ background, color: inkOn(background) });
		}
	});
}

/** @typedef {{ name: string, where: number, curves: FigureCurve[] }} Figures */

/** @type {Figures} */
const FRAGMENTATION = { name: "fragmentation", where: ARENA, curves: [
	{ name: "external", index: 0, colour: HUES[1] }, { name: "internal", index: 1, colour: HUES[0] }] };

/** @type {Figures} */
export const SWAP_TRAFFIC = { name: "swap traffic in blocks", where: SWAP, curves: [
	{ name: "written", index: 2, colour: HUES[1] }, { name: "read", index: 3, colour: HUES[0] }] };

/**
 * @param {Stage} stage
 * @param {Figures[]} shown
 */
export function addCounts(stage, shown) {
	const counts = add(stage.element, "div", { id: "counts" });

	stage.updaters.push(({ step: { figures, units, isInner } }) => {
		const text = shown.map(({ name, where, curves }) => `${name}: ${curves.map(curve =>
			`${curve.name} ${new Notation({ where }, units).size(figures[curve.index])}`).join(", ")}`).join("; ");

		/* They are taken only between commands. */
		counts.textContent = text && isInner ? `before this command, ${text}` : text;
	});
}

/**
 * @param {Stage} stage
 * @param {Figures} figures
 */
function addFigures(stage, { name, where, curves }) {
	const { panel, heading } = stage.addPanel(name, "", stage.overTime), { canvas, axis } = addPlot(stage, panel, 64);
	let top = 0;
	for (const curve of curves) add(heading, "small", { className: "key", textContent: curve.name }).style.borderColor = curve.colour;
	stage.painters.push(() => { top = drawFigures(canvas, stage.steps, curves); });
	stage.updaters.push(({ step }) =>
		drawSideTicks(axis, [[0, "0"], [1, top ? new Notation({ where }, step.units).size(top) : ""]]));
}

/** @param {Stage} stage */
export function addMemoryPanels(stage) {
	const { steps, memory } = stage;
	const seen = (/** @type {number[]} */ ...spaces) => spaces.filter(where => memory.spacesSeen.has(where));

	for (const where of seen(VIRTUAL, PHYSICAL, ARENA)) addNow(stage, where);
	addTreePanels(stage);
	if (needsCloseUp(stage)) addCloseUp(stage);
	if (memory.hasRange(range => range.chunk)) addBits(stage);
	if (steps.some(step => step.queue)) addQueue(stage);
	for (const where of seen(FRAMES, CORE, SWAP)) addNow(stage, where);
	for (const where of seen(ARENA, FRAMES, CORE, SWAP)) addHistory(stage, where);
	const figures = [...steps.some(step => step.figures[0] || step.figures[1]) ? [FRAGMENTATION] : [],
		...memory.spacesSeen.has(SWAP) ? [SWAP_TRAFFIC] : []];

	addCounts(stage, figures);
	for (const each of figures) addFigures(stage, each);
}
