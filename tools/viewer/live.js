// SPDX-License-Identifier: GPL-2.0
/*
 * Core and swap of a machine that is running, for the page of tools/web. A program may come and
 * go in a millisecond, so the changes are kept, and shown one after another at a pace for people.
 */
import { HUES } from "./colours.js";
import { add, addButton, addList, onNewWidth } from "./dom.js";
import { shrinkToFit } from "./fit.js";
import { fillLegend, legendOf } from "./legend.js";
import { Memory } from "./memory.js";
import { SWAP_TRAFFIC, addCounts, addHistory, addNow } from "./memory_panels.js";
import { CORE, SWAP, readScript } from "./script.js";
import { Stage } from "./stage.js";
/** @import { Script, Step, Stroke } from "./script.js" */

const MAX_CHANGES_KEPT = 300;
/* Each change stays for its share of the first of these, so a long backlog is gone through faster. */
const BACKLOG_MILLISECONDS = 6000, LONGEST_STAY_MILLISECONDS = 700, SHORTEST_STAY_MILLISECONDS = 80;

export class LiveMap {
	/**
	 * @param {HTMLElement} root
	 * @param {HTMLElement} overTime for the picture of all the changes
	 */
	constructor(root, overTime) {
		const nav = add(root, "nav", { className: "steps", ariaLabel: "Changes to memory" });

		addButton(nav, "←", () => this.goTo(this.current - 1), { id: "back", ariaLabel: "Previous change" });
		addButton(nav, "→", () => this.goTo(this.current + 1), { id: "forward", ariaLabel: "Next change" });
		this.nowButton = addButton(nav, "Go to now", () => this.goTo(Infinity), { id: "now" });
		this.position = add(nav, "span", { id: "position" });
		this.command = add(root, "pre", { id: "command" });
		this.drawings = add(root, "div", { id: "pictures" });
		this.overTime = overTime;
		this.words = add(root, "div", { id: "words" });
		/** @type {Step[][]} as they came; the first step of each draws the whole machine */
		this.batches = [];
		/** @type {Map<string, number>} so that an owner keeps its colour */
		this.owners = new Map();
		this.nextHue = 0;
		/** @type {(() => void) | undefined} draws the present change; there is none if the stage is out of date */
		this.draw = undefined;
		this.current = -1;
		this.isFollowing = true;
		this.timer = 0;
		onNewWidth(root, () => this.redraw());
	}

	/** Also once it is in the document again, as what was drawn meanwhile has no width. */
	redraw() {
		this.draw = undefined;
		this.show();
	}

	get count() {
		return this.batches.reduce((sum, { length }) => sum + length, 0);
	}

	/** For another machine. */
	clear() {
		Object.assign(this, { batches: [], owners: new Map(), nextHue: 0, current: -1, isFollowing: true });
	}

	/** @param {Script} script the machine as it was, and a step for each change since */
	add(script) {
		const { steps: [before, ...changes] } = readScript(script), [first, ...rest] = changes;

		if (!first && this.count) return;
		const batch = first ? [{ ...first, strokes: [...before.strokes, ...first.strokes] }, ...rest] : [before];

		this.colour([before, ...changes]);
		this.batches.push(batch);
		while (this.count - this.batches[0].length >= MAX_CHANGES_KEPT) this.current -= this.batches.splice(0, 1)[0].length;
		this.current = Math.max(this.current, this.count - 1 - MAX_CHANGES_KEPT, -1);
		this.draw = undefined;
		if (!this.timer) this.advance();
	}

	/**
	 * Newcomers take the colours in turn, but none that is on the screen when they come.
	 * @param {Step[]} steps
	 */
	colour(steps) {
		const ownersOf = (/** @type {Stroke[]} */ strokes) => strokes.filter(({ kind }) => kind !== "reset" && kind !== "free").map(({ owner }) => owner);
		const memory = new Memory(steps);

		steps.forEach(({ strokes }, index) => {
			for (const owner of ownersOf(strokes)) {
				if (this.owners.has(owner)) continue;
				const present = ownersOf(memory.stateAt(index).flatMap(space => space?.pieces ?? []));
				const taken = new Set(present.flatMap(each => this.owners.get(each) ?? []));

				while (taken.size < HUES.length && taken.has(this.nextHue % HUES.length)) this.nextHue++;
				this.owners.set(owner, this.nextHue++ % HUES.length);
			}
		});
	}

	advance() {
		const backlog = this.count - 1 - this.current;

		this.timer = 0;
		if (this.draw && !(this.isFollowing && backlog)) return;
		if (this.isFollowing && backlog) this.current++;
		this.show();
		this.timer = window.setTimeout(() => this.advance(),
			Math.max(SHORTEST_STAY_MILLISECONDS, Math.min(LONGEST_STAY_MILLISECONDS, BACKLOG_MILLISECONDS / Math.max(1, backlog))));
	}

	/** @param {number} index at the last, the picture follows the machine again */
	goTo(index) {
		this.current = Math.max(0, Math.min(this.count - 1, index));
		this.isFollowing = this.current === this.count - 1;
		this.show();
	}

	makeStage() {
		const steps = this.batches.flat(), run = { title: "", steps, strokes: steps.flatMap(step => step.strokes) };

		this.drawings.replaceChildren();
		this.overTime.replaceChildren();
		const stage = new Stage(this.drawings, this.overTime, run, index => this.goTo(index));
		const ranges = steps.flatMap(step => stage.memory.rangesOf(step)), swaps = ranges.filter(({ where }) => where === SWAP);
		const usedOfSwap = { low: Math.min(...swaps.map(({ low }) => low)), top: Math.max(...swaps.map(({ top }) => top)) };

		/* One scale for all steps, so that the picture does not jump. */
		for (const range of ranges) Object.assign(range, range.where === CORE ? { low: range.start, top: range.end } : usedOfSwap);
		stage.palette.owners = this.owners;
		addNow(stage, CORE);
		addNow(stage, SWAP);
		addCounts(stage, [SWAP_TRAFFIC]);
		const legend = add(stage.element, "div", { id: "legend" });

		addHistory(stage, CORE, 96);
		stage.painters.forEach(paint => paint());
		return () => {
			const moment = stage.show(Math.max(0, this.current)), { command, result, comments, why } = moment.step;

			fillLegend(legend, legendOf(stage, moment));
			this.command.textContent = command ? `${command} => ${result}  ${comments.at(-1) ?? ""}` : "the shell has started";
			this.words.replaceChildren();
			addList(this.words, why, { id: "why" });
			shrinkToFit(this.words, this.drawings, this.words);
		};
	}

	show() {
		const behind = this.count - 1 - Math.max(0, this.current);

		if (!this.count) return;
		(this.draw ??= this.makeStage())();
		this.position.textContent = behind ? `${this.isFollowing ? "catching up" : "the past"}: ${behind} more to come` : "memory as it is now";
		this.nowButton.disabled = !behind;
	}
}
