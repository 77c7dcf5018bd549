// SPDX-License-Identifier: GPL-2.0
/* The side of a tab that shows what a command has drawn and printed. */
import { add, addButton, download } from "../../viewer/dom.js";
import { showData } from "../../viewer/show.js";
import { addressOfText } from "./address.js";
/** @import { RunOptions, RunViewer } from "../../viewer/run.js" */
/** @import { Outcome } from "../worker/messages.js" */

const LINES_IN_A_PART = 500, LONGEST_LINE_LAID_OUT = 20000;

/**
 * The browser lays out only the parts that are in sight.
 * @param {HTMLElement} element
 * @param {string} text
 */
function setLongText(element, text) {
	const parts = text.match(new RegExp(`(?:[^\\n]{0,${LONGEST_LINE_LAID_OUT}}\\n){1,${LINES_IN_A_PART}}|[^\\n]{1,${LONGEST_LINE_LAID_OUT}}`, "g"));

	element.replaceChildren();
	for (const part of parts ?? []) add(element, "span", { textContent: part });
}

export class OutcomeView {
	/** @param {HTMLElement} parent */
	constructor(parent) {
		this.banner = add(add(parent, "div", { className: "over" }), "p", { id: "old", role: "status", hidden: true });
		this.body = add(parent, "div");
		this.pictures = add(this.body, "div");
		this.asText = add(this.body, "div", { className: "as-text", hidden: true });
		add(this.asText, "h2", { textContent: "As text" });
		this.results = add(this.asText, "pre", { id: "results", className: "printed", tabIndex: 0 });
		this.tools = add(this.body, "div", { className: "tools" });
		/** @type {RunViewer | undefined} */
		this.viewer = undefined;
	}

	/** @param {string} why what is shown no longer goes with what is typed */
	markAsOld(why) {
		this.banner.textContent = `Out of date: ${why}`;
		this.banner.hidden = !this.pictures.hasChildNodes();
		this.body.className = "stale";
		this.viewer?.controls.pause();
	}

	/**
	 * If nothing was carried out, the last pictures stay.
	 * @param {Outcome} outcome
	 * @param {RunOptions} options
	 */
	show({ output, wholeOutput, page, data }, options = {}) {
		setLongText(this.results, output);
		this.asText.hidden = !output;
		this.tools.replaceChildren();
		if (wholeOutput)
			addButton(this.tools, "Only the start is shown: save all the text", () => download("v4mem.txt", wholeOutput));
		if (!page) {
			this.markAsOld("this is from before the mistake that is shown.");
			return;
		}
		addButton(this.tools, "Save the pictures as a page", () => download("pictures.html", page), { id: "save-page" });
		this.banner.hidden = true;
		this.body.className = "";
		this.viewer = data ? showData(this.pictures, JSON.parse(data), { ...options, linkTo: addressOfText }) : undefined;
		if (data) return;
		this.pictures.replaceChildren();
		add(this.pictures, "p", { textContent: "This run is too long to draw as you type. Save its pictures as a page, below, and open that." });
	}
}
