// SPDX-License-Identifier: GPL-2.0
/* Sizes and addresses, as the tool spells them. */
import { ARENA } from "./script.js";
/** @import { Range, View } from "./memory.js" */

export class Notation {
	/**
	 * @param {Partial<Range> & { where: number }} range
	 * @param {string | undefined} units the step's; core and swap are in clicks and blocks, and stay plain
	 */
	constructor({ where, octal = 0, start = 0, end = 0 }, units) {
		this.units = where < ARENA ? "decimal" : units ?? "decimal";
		this.octal = octal;
		this.length = end - start;
	}

	/** @param {number} size */
	size(size) {
		if (this.units === "hex") return `0x${size.toString(16)}`;
		if (this.units === "binary") return `0b${size.toString(2)}`;
		if (this.units === "MB" && size && size % 2 ** 20 === 0) return `${size / 2 ** 20}MB`;
		if (/^[KM]B$/.test(this.units) && size && size % 1024 === 0) return `${size / 1024}KB`;
		return `${size}`;
	}

	/** @param {number} address */
	address(address) {
		return this.octal ? `0${address.toString(8)}` : this.size(address);
	}

	/** @param {View} extent */
	extent({ start, end }) {
		return `${this.size(end - start)}@${this.address(start)}`;
	}

	/**
	 * Round addresses for an axis.
	 * @param {View} view
	 * @param {number} pixels of the whole axis
	 * @param {number} spacing the least between two
	 */
	ticks(view, pixels, spacing) {
		const least = (view.end - view.start) * spacing / pixels, ticks = [];
		let step = /^[KM]B$/.test(this.units) && least >= 1024 ? 1024 : 1;
		const binary = this.octal || this.units === "hex" || this.units === "binary" ||
			(this.length / step) % 256 === 0 && (this.length / step) % 100;
		for (let i = 0; step < least; i++) step *= binary || i % 3 !== 1 ? 2 : 2.5;
		const first = Math.ceil(view.start / step) * step;
		for (let i = 0; i <= pixels / spacing && first + i * step <= view.end; i++) ticks.push(first + i * step);
		return ticks;
	}
}
