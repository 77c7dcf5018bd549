// SPDX-License-Identifier: GPL-2.0
/* One run of V4 in a worker. It is asked for one slice at a time, so it can never get ahead of the screen. */
import { Runner } from "./runner.js";
/** @import { Boot, Slice } from "../worker/messages.js" */

const PATIENCE_MILLISECONDS = 5000;

export class V4Run {
	/**
	 * @param {Boot} boot
	 * @param {{ isPaced: () => boolean, show: (slice: Slice, hasTyped: boolean) => Promise<void> }} owner
	 */
	constructor(boot, owner) {
		this.owner = owner;
		this.runner = new Runner();
		this.keys = "";
		this.hasTyped = false;
		this.hangsUp = false;
		this.wake = () => {};
		/** false if it never got as far as running a program */
		this.ended = this.run(boot);
	}

	/** @param {Boot} boot */
	async run(boot) {
		let slice = await this.runner.ask("boot", boot);
		const hasStarted = slice?.status === undefined;

		while (slice) {
			await this.owner.show(slice, this.hasTyped);
			if (slice.status !== undefined) break;
			await this.rest(slice.pause);
			const { keys } = this;

			this.keys = "";
			slice = await this.runner.ask("go", { keys, paced: this.owner.isPaced(), hangUp: this.hangsUp });
		}
		this.runner.stop();
		return hasStarted;
	}

	/** @param {number} milliseconds */
	rest(milliseconds) {
		return new Promise(resolve => {
			this.wake = () => resolve(undefined);
			if (!milliseconds || this.keys || this.hangsUp) this.wake();
			else if (milliseconds < Infinity) setTimeout(this.wake, milliseconds);
		});
	}

	/** @param {string} keys */
	type(keys) {
		this.keys += keys;
		this.hasTyped = true;
		this.wake();
	}

	/** In order, so that the disk is written once more; or by force, if that takes too long. */
	async stop() {
		const timer = setTimeout(() => this.runner.stop(), PATIENCE_MILLISECONDS);

		this.hangsUp = true;
		this.wake();
		await this.ended.catch(() => { /* It has been reported. */ });
		clearTimeout(timer);
	}
}
