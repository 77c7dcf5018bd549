// SPDX-License-Identifier: GPL-2.0
/* Going through a run: by buttons, by a slider, by keys and by a clock. */
import { add, addButton } from "./dom.js";
/** @import { RunViewer } from "./run.js" */

const MILLISECONDS_PER_STEP = 1400, MAX_TICKS = 200;

/* A presenter's clicker sends the page keys, or the arrows. */
const KEY_MOVES = new Map([["ArrowLeft", -1], ["ArrowRight", 1], ["PageUp", -1], ["PageDown", 1], [" ", 1],
	["Home", -Infinity], ["End", Infinity]]);

/**
 * Whether the element that has the keyboard needs this key itself.
 * @param {KeyboardEvent} event
 */
function isForFocus({ target, key }) {
	if (!(target instanceof HTMLElement) || key === "PageUp" || key === "PageDown") return false;
	if (target.matches("button, summary, a, select")) return key === " ";
	return target.isContentEditable || target.matches("textarea, input:not([type=range])");
}

export class Controls {
	/**
	 * @param {HTMLElement} parent
	 * @param {RunViewer} viewer
	 */
	constructor(parent, viewer) {
		const nav = add(parent, "nav", { ariaLabel: "Steps", className: "steps" }), { length } = viewer.steps;

		this.viewer = viewer;
		this.timer = 0;
		addButton(nav, "←", () => this.goTo(viewer.current - 1), { id: "back", ariaLabel: "Previous step" });
		addButton(nav, "→", () => this.goTo(viewer.current + 1), { id: "forward", ariaLabel: "Next step" });
		this.playButton = addButton(nav, "Play", () => this.togglePlay(), { id: "play", title: "Play or pause (P)" });
		const track = add(nav, "div", { id: "track" });

		this.slider = add(track, "input", { id: "slider", ariaLabel: "Step", type: "range", min: "0",
			max: `${length - 1}`, oninput: () => this.goTo(Number(this.slider.value)) });
		this.position = add(nav, "span", { id: "position" });
		const extras = add(nav, "span", { id: "extras" });

		this.hideButton = addButton(extras, "Hide later", () => viewer.toggleHiding(),
			{ id: "hide", title: "Hide the later steps, so that a class can guess (H)" });
		addButton(extras, "Save SVG", () => viewer.saveSlide(), { id: "slide", title: "Save this step as a picture for a slide (S)" });
		this.addTicks(add(track, "div", { id: "failures", title: "Faults and refusals" }));
	}

	/** @param {HTMLElement} strip under the slider */
	addTicks(strip) {
		const { steps } = this.viewer;
		const places = steps.flatMap(({ failure, lacks }, index) =>
			failure || lacks.length ? Math.round(MAX_TICKS * index / Math.max(1, steps.length - 1)) : []);

		for (const place of new Set(places)) add(strip, "i").style.left = `${100 * place / MAX_TICKS}%`;
	}

	update() {
		const { current, steps, hidesLater } = this.viewer;

		this.slider.value = `${current}`;
		this.position.textContent = `step ${current + 1} of ${steps.length}`;
		this.hideButton.setAttribute("aria-pressed", `${hidesLater}`);
	}

	/** @param {number} index */
	goTo(index) {
		this.pause();
		this.viewer.show(index);
	}

	pause() {
		clearInterval(this.timer);
		this.timer = 0;
		this.playButton.textContent = "Play";
	}

	togglePlay() {
		const { viewer } = this, isAtEnd = () => viewer.current === viewer.steps.length - 1;

		if (this.timer) {
			this.pause();
			return;
		}
		if (isAtEnd()) viewer.show(0);
		this.playButton.textContent = "Pause";
		this.timer = window.setInterval(() => {
			if (this.slider.isConnected) viewer.show(viewer.current + 1);
			if (isAtEnd() || !this.slider.isConnected) this.pause();
		}, MILLISECONDS_PER_STEP);
	}

	/** @param {KeyboardEvent} event */
	followKey(event) {
		const { key, shiftKey } = event, { viewer } = this, move = KEY_MOVES.get(key);

		if (event.altKey || event.ctrlKey || event.metaKey || isForFocus(event)) return;
		if (move) this.goTo(viewer.current + move * (!shiftKey ? 1 : key === " " ? -1 : 10));
		else if (key.toLowerCase() === "p") this.togglePlay();
		else if (key.toLowerCase() === "h") viewer.toggleHiding();
		else if (key.toLowerCase() === "s") viewer.saveSlide();
		else return;
		event.preventDefault();
	}
}
