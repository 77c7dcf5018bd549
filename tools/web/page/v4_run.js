// SPDX-License-Identifier: GPL-2.0
/* One run of V4 in a worker. It is asked for one slice at a time, so it can never get ahead of the screen. */
import { Runner } from "./runner.js";
/** @import { Boot, Bytes, Slice } from "../worker/messages.js" */

const PATIENCE_MILLISECONDS = 5000;

/** @typedef {{ isPaced: () => boolean, show: (slice: Slice) => Promise<void> }} Owner */

export class V4Run {
	constructor() {
		this.runner = new Runner();
		this.keys = "";
		/** @type {Record<string, Bytes>} */
		this.added = {};
		/** A tab that only looks must not write the disk from under one that works. */
		this.isUsed = false;
		/** A program runs besides the shell. */
		this.isBusy = false;
		this.isOver = false;
		this.wake = () => {};
		this.ended = Promise.resolve();
	}

	/**
	 * Nothing runs yet.
	 * @param {Boot} boot
	 */
	boot(boot) {
		return this.runner.ask("boot", boot);
	}

	/**
	 * @param {Slice} first as boot() gave it
	 * @param {Owner} owner
	 */
	start(first, owner) {
		this.ended = this.run(first, owner).finally(() => {
			Object.assign(this, { isOver: true, isBusy: false });
			this.runner.stop();
		});
	}

	/**
	 * @param {Slice | undefined} slice
	 * @param {Owner} owner
	 */
	async run(slice, owner) {
		while (slice) {
			this.isBusy = slice.isBusy;
			await owner.show(slice);
			if (slice.status !== undefined) return;
			await this.rest(slice.pause);
			if (this.isOver) return;
			const { keys, added } = this;

			Object.assign(this, { keys: "", added: {} });
			slice = await this.runner.ask("go", { keys, added, paced: owner.isPaced() });
		}
	}

	/** @param {number} milliseconds */
	rest(milliseconds) {
		return new Promise(resolve => {
			this.wake = () => resolve(undefined);
			if (!milliseconds || this.keys || Object.keys(this.added).length || this.isOver) this.wake();
			else if (milliseconds < Infinity) setTimeout(this.wake, milliseconds);
		});
	}

	/**
	 * @param {string} keys
	 * @param {Record<string, Bytes>} files
	 */
	give(keys, files = {}) {
		this.keys += keys;
		Object.assign(this.added, files);
		this.isUsed = true;
		this.wake();
	}

	/** After the slice in hand, so that what it has written is kept; or by force, if that takes too long. */
	async stop() {
		const timer = setTimeout(() => this.runner.stop(), PATIENCE_MILLISECONDS);

		this.isOver = true;
		this.wake();
		await this.ended.catch(() => { /* It has been reported. */ });
		clearTimeout(timer);
		this.runner.stop();
	}
}
