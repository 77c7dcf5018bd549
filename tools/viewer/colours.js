// SPDX-License-Identifier: GPL-2.0
/* The colours of memory: the hue is the owner's, and the shade is the part's. */
/** @import { Stroke } from "./script.js" */

/**
 * A shade above 0 is so much white, and one below is so much black.
 * @type {Record<string, { name: string, shade?: number, colour?: string }>}
 */
export const KINDS = {
	user: { name: "user block", shade: -0.4 },
	data: { name: "data", shade: 0 },
	stack: { name: "stack", shade: 0.6 },
	text: { name: "shared text", shade: 0.3 },
	image: { name: "image", shade: 0 },
	zombie: { name: "zombie", shade: -0.6 },
	header: { name: "header", shade: -0.5 },
	used: { name: "in use", shade: 0 },
	waste: { name: "internal waste", shade: 0.7 },
	slab: { name: "free in a slab", colour: "#dfe5d4" },
	table: { name: "directory or page table", colour: "#a5afbd" },
	pager: { name: "lent to a pager", colour: "#c9b68f" },
	damaged: { name: "damaged header", colour: "#e0120a" },
	free: { name: "free", colour: "var(--free)" },
};

/* Okabe and Ito's colours, which the colour-blind can tell apart. */
export const HUES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];
export const NOTHING = "#8893a366", HOLE_HEADER = "#78818f";

/** @param {string} colour as #rrggbb */
const channelsOf = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));

/**
 * @param {string} colour
 * @param {number} shade
 */
export function shaded(colour, shade) {
	const mixed = channelsOf(colour).map(value => Math.round(value + Math.abs(shade) * ((shade > 0 ? 255 : 0) - value)));

	return `#${mixed.map(value => value.toString(16).padStart(2, "0")).join("")}`;
}

/** @param {string} colour to be written on */
export function inkOn(colour) {
	if (!colour.startsWith("#")) return "var(--faint)";
	const [red, green, blue] = channelsOf(colour);

	return 0.2 * red + 0.7 * green + 0.1 * blue > 105 ? "#000" : "#fff";
}

export class Palette {
	/**
	 * Owners get their colours in the order in which they come, the processes first.
	 * @param {Stroke[]} strokes
	 */
	constructor(strokes) {
		/** @type {Map<string, number>} */
		this.owners = new Map();
		this.kinds = new Set(strokes.map(({ kind }) => kind === "hole" ? "free" : kind));
		for (const { kind, owner } of strokes) if (kind === "user" || kind === "image") this.hueOf(owner);
		for (const { kind, owner } of strokes) if (KINDS[kind]?.shade !== undefined) this.hueOf(owner);
	}

	/** @param {string} owner */
	hueOf(owner) {
		const number = this.owners.get(owner) ?? this.owners.size;

		this.owners.set(owner, number);
		return HUES[number % HUES.length];
	}

	/** @param {{ kind: string, owner: string }} piece */
	colourOf({ kind, owner }) {
		const { colour, shade = 0 } = KINDS[kind];

		return colour ?? shaded(this.hueOf(owner), shade);
	}
}
