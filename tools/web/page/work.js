// SPDX-License-Identifier: GPL-2.0
/* Running a command of the tool, with a line that shows its progress and has a stop button. */
import { add, addButton } from "../../viewer/dom.js";
import { Runner } from "./runner.js";
/** @import { Command, Outcome } from "../worker/messages.js" */

/* Quicker work would only make the line flicker. */
const TICK_MILLISECONDS = 300;

export class Work {
	/** @param {HTMLElement} parent */
	constructor(parent) {
		const line = add(parent, "div", { className: "work" });

		this.runner = new Runner();
		this.bar = add(line, "progress", { hidden: true, ariaLabel: "Working" });
		this.stopButton = addButton(line, "Stop", () => this.stop(), { id: "stop", hidden: true });
		this.text = add(line, "span", { id: "state" });
		this.runs = 0;
	}

	/** @param {string} text */
	say(text) {
		this.text.textContent = text;
	}

	stop() {
		this.runner.stop();
		this.say("Stopped.");
	}

	/**
	 * @param {Command} command
	 * @returns {Promise<Outcome | undefined>} undefined if it was stopped, or another has taken its place
	 */
	async run(command) {
		const run = ++this.runs, start = performance.now();
		let progress = "";
		const timer = setInterval(() => {
			this.bar.hidden = this.stopButton.hidden = false;
			this.say(`${Math.floor((performance.now() - start) / 1000)} s  ${progress}`);
		}, TICK_MILLISECONDS);

		this.say("");
		try {
			const outcome = await this.runner.ask("command", command, text => { progress = text; });

			if (outcome) this.say("");
			return run === this.runs ? outcome : undefined;
		} finally {
			clearInterval(timer);
			if (run === this.runs) this.bar.hidden = this.stopButton.hidden = true;
		}
	}
}
