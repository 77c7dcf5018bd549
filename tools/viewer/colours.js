// SPDX-License-Identifier: GPL-2.0
/* The colours of memory: the hue is the owner's, and the shade is the part's. */
/** @import { Stroke } from "./script.js" */

/** @type {Record<string, { name: string, shade?: number, dull?: boolean, colour?: string }>} */
export const KINDS = {
	user: { name: "user block", shade: 42 },
	data: { name: "data", shade: 62 },
	stack: { name: "stack", shade: 82 },
	text: { name: "shared text", shade: 70, dull: true },
	image: { name: "image on swap", shade: 62 },
	zombie: { name: "zombie", shade: 32 },
	header: { name: "header", shade: 34 },
	used: { name: "in use", shade: 62 },
	waste: { name: "internal waste", shade: 87 },
	slab: { name: "free in a slab", colour: "#e3e9d8" },
	table: { name: "directory or page table", colour: "#8793a5" },
	pager: { name: "lent to a pager", colour: "#c9b68f" },
	damaged: { name: "damaged header", colour: "#e0120a" },
	free: { name: "free", colour: "#f7f9fb" },
};
export const HUES = [212, 32, 140, 285, 56, 340, 180, 95, 250, 12];
export const NOTHING = "#d5dae2", HOLE_HEADER = "#78818f", INK = "#10151c", FAINT = "#5a6575";

export class Palette {
	/**
	 * Owners get their colours in the order in which they come, the processes first.
	 * @param {Stroke[]} strokes
	 */
	constructor(strokes) {
		/** @type {Map<string, number>} */
		this.owners = new Map();
		this.kinds = new Set(strokes.map(({ kind }) => kind === "hole" ? "free" : kind));
		this.processes = new Set(strokes.filter(({ kind }) => kind === "user" || kind === "image")
			.map(({ owner }) => owner));
		for (const owner of this.processes) this.hueOf(owner);
		for (const { kind, owner } of strokes) if (KINDS[kind]?.shade) this.hueOf(owner);
	}

	/** @param {string} owner */
	hueOf(owner) {
		const number = this.owners.get(owner) ?? this.owners.size;
		this.owners.set(owner, number);
		return HUES[number % HUES.length] + 7 * Math.floor(number / HUES.length);
	}

	/** @param {{ kind: string, owner: string }} piece */
	colourOf({ kind, owner }) {
		const { colour, shade, dull } = KINDS[kind];
		return colour ?? `hsl(${this.hueOf(owner)} ${dull ? 25 : 65}% ${shade}%)`;
	}
}
