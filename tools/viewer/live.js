// SPDX-License-Identifier: GPL-2.0
/* Core and swap of a machine that is running, for the page of tools/web. */
import { add, onNewWidth } from "./dom.js";
import { fillLegend, legendOf } from "./legend.js";
import { addNow } from "./memory_panels.js";
import { CORE, SWAP, readScript } from "./script.js";
import { Stage } from "./stage.js";
/** @import { Script } from "./script.js" */

/* Up to this many clicks, all of core is drawn, so that the picture does not jump. */
const SMALL_CORE = 4096;

export class LiveMap {
	/** @param {HTMLElement} root */
	constructor(root) {
		this.root = root;
		/** @type {Script | undefined} */
		this.script = undefined;
		/** @type {Map<string, number>} so that an owner keeps its colour from one picture to the next */
		this.owners = new Map();
		onNewWidth(root, () => this.draw());
	}

	/** @param {Script} script has one step */
	show(script) {
		this.script = script;
		this.draw();
	}

	/**
	 * A newcomer gets the first colour that nobody present has.
	 * @param {string[]} present
	 */
	numbered(present) {
		const owners = new Map([...this.owners].filter(([owner]) => present.includes(owner))), taken = new Set(owners.values());
		let number = 0;

		for (const owner of present.filter(each => !owners.has(each))) {
			while (taken.has(number)) number++;
			owners.set(owner, number++);
		}
		this.owners = owners;
		return owners;
	}

	draw() {
		if (!this.script) return;
		this.root.replaceChildren();
		const stage = new Stage(this.root, readScript(this.script), () => {}), core = stage.memory.stateAt(0)[CORE]?.range;

		if (core && core.end - core.start <= SMALL_CORE) Object.assign(core, { low: core.start, top: core.end });
		stage.palette.owners = this.numbered([...stage.palette.owners.keys()]);
		addNow(stage, CORE);
		addNow(stage, SWAP);
		fillLegend(add(this.root, "div", { id: "legend" }), legendOf(stage, stage.show(0)));
	}
}
