// SPDX-License-Identifier: GPL-2.0
/* Faults against frames, with a curve for each policy. */
import { HUES } from "./colours.js";
import { addLabel, addShape, newDrawing } from "./dom.js";
/** @import { Trial } from "./survey.js" */

/* Yellow makes a poor line. A second round has dashes. */
const CURVE_COLOURS = [...HUES.slice(0, -1), "currentColor"];
const CURVES_HEIGHT = 260, CURVES_LEFT = 84, CURVES_BOTTOM = 44;

/** @param {number} number of the policy, among those of the survey */
export function curveStyle(number) {
	return {
		stroke: CURVE_COLOURS[number % CURVE_COLOURS.length], fill: "none", "stroke-width": 2.5,
		"stroke-dasharray": number < CURVE_COLOURS.length ? "none" : "6 4",
	};
}

/** @typedef {{ place: (value: number) => number, ticks: number[], isLog: boolean }} Scale */

/**
 * From 0 in round steps; or, where the values span a hundredfold, in powers of ten.
 * @param {number[]} values
 * @param {number} from the pixel of the lowest tick
 * @param {number} to that of the highest
 * @returns {Scale}
 */
function faultScale(values, from, to) {
	const least = Math.min(...values), most = Math.max(...values);
	if (most >= 100 * least) {
		const low = Math.floor(Math.log10(least)), high = Math.log10(most);
		const ticks = Array.from({ length: Math.floor(high) - low + 1 }, (_, i) => 10 ** (low + i));
		return { ticks, isLog: true, place: value => from + (to - from) * (Math.log10(value) - low) / (high - low) };
	}
	let step = 1;
	for (let i = 0; step * 8 < most; i++) step *= i % 3 === 1 ? 2.5 : 2;
	const ticks = Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => i * step);
	return { ticks, isLog: false, place: value => from + (to - from) * value / ticks[ticks.length - 1] };
}

/**
 * With a tick at each size that has room for one.
 * @param {number[]} sizes in ascending order
 * @param {number} from
 * @param {number} to
 * @returns {Scale}
 */
function frameScale(sizes, from, to) {
	const [least, most] = [sizes[0], sizes[sizes.length - 1]], isLog = most > 20 * least;
	const stretch = isLog ? Math.log : Number, span = stretch(most) - stretch(least);
	const place = (/** @type {number} */ value) =>
		from + (to - from) * (span ? (stretch(value) - stretch(least)) / span : 0.5);
	const ticks = [least];
	for (const size of sizes)
		if (place(size) - place(ticks[ticks.length - 1]) > 9 * `${size}`.length + 10) ticks.push(size);
	return { ticks, isLog, place };
}

/**
 * @param {HTMLElement} parent
 * @param {Trial[]} trials of all policies, so that the axes stay when some are hidden
 * @param {(Trial[] | undefined)[]} curves of each policy, unless it is hidden
 */
export function drawFaultCurves(parent, trials, curves) {
	const width = Math.max(320, parent.clientWidth), bottom = CURVES_HEIGHT - CURVES_BOTTOM;
	const x = frameScale([...new Set(trials.map(({ frames }) => frames))].sort((a, b) => a - b), CURVES_LEFT + 10, width - 30);
	const y = faultScale(trials.map(({ faults }) => faults), bottom, 30);
	const drawing = newDrawing(parent, width, CURVES_HEIGHT, "Faults against frames, with a curve for each policy");

	for (const tick of y.ticks) {
		addShape(drawing, "path", { d: `M${CURVES_LEFT},${y.place(tick)}H${width}`, class: "grid" });
		addLabel(drawing, CURVES_LEFT - 6, y.place(tick), tick.toLocaleString("en"), "note end");
	}
	for (const tick of x.ticks) addLabel(drawing, x.place(tick), bottom + 13, tick, "note");
	addLabel(drawing, (CURVES_LEFT + width) / 2, bottom + 33, x.isLog ? "frames, on a log scale" : "frames");
	addLabel(drawing, 0, 9, y.isLog ? "faults, on a log scale" : "faults", "start");

	curves.forEach((curve, number) => {
		if (!curve) return;
		const style = curveStyle(number);
		addShape(drawing, "polyline", { ...style,
			points: curve.map(({ frames, faults }) => `${x.place(frames)},${y.place(faults)}`).join(" ") });
		for (const { policy, frames, faults, anomaly } of curve) {
			const centre = { cx: x.place(frames), cy: y.place(faults) };
			addShape(addShape(drawing, "circle", { ...centre, r: 3, fill: style.stroke }), "title").textContent =
				`${policy}, ${frames} frames: ${faults} faults`;
			if (anomaly) addShape(drawing, "circle", { ...centre, r: 9, class: "anomaly" });
		}
	});
}
