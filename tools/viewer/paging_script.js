// SPDX-License-Identifier: GPL-2.0
/*
 * The lines of a script that are about paging, as pager_strokes.c writes them:
 *
 *   P  a new pager: POLICY FRAMES HAS-HAND KEEPS-AGES TLB-ENTRIES [LABEL]
 *   T  a new string: its length, and the page in each frame before it, or "-"
 *   R  its next reference: PAGE WRITE FAULT FRAME
 *   F  the frames in use, a clock's from its hand on: FRAME:PAGE:R:M:AGE:IN-TLB...
 *   S  the spaces: PRESENT IS-WHOLE, and after a tab each: SPACE PAGE:PLACE:USERS...
 *   W  a walk: ADDRESS, and after a tab each part: NAME|BITS|INDEX[|FRAME|AT|VALUE|FLAGS|WHY-IT-STOPS]
 */

/** @typedef {{ page: string, write: boolean, fault: boolean, frame: number }} Reference */

/**
 * @typedef {object} ReferenceString
 * @property {number} length of the whole; only the first references are given
 * @property {(string | undefined)[]} start the page in each frame before it
 * @property {Reference[]} references
 */

/** @typedef {{ frame: number, page: string, r: number, m: number, age: number, inTlb: boolean }} Resident */
/** @typedef {{ page: string, place: string, users: number }} Mapping the place is a frame, "swap" or "zeros" */
/** @typedef {{ present: string, isWhole: boolean, each: { name: string, mappings: Mapping[] }[] }} Spaces */

/**
 * @typedef {object} Paging a pager, at one step
 * @property {string} policy
 * @property {number} frames
 * @property {boolean} hasHand
 * @property {boolean} keepsAges
 * @property {string} label what the policy calls the number in the place of an age; or ""
 * @property {boolean} hasTlb
 * @property {ReferenceString | undefined} string the last one; later steps may add to it
 * @property {number} done how many of its references have been made by this step
 * @property {Resident[]} resident
 * @property {Spaces | undefined} spaces unless there is only one
 */

/**
 * @typedef {object} WalkPart
 * @property {string} name
 * @property {string} bits
 * @property {string} index
 * @property {string} frame "" if the walk has not come so far, as are the rest
 * @property {string} at
 * @property {string} value
 * @property {string} flags the names of the entry's bits that are set; for the page, its rights
 * @property {string} stop why the walk goes no further; or ""
 */

/** @typedef {{ address: string, parts: WalkPart[] }} Walk the last part is the offset's */

/**
 * @param {string} text
 * @returns {Reference}
 */
export function parseReference(text) {
	const [page, write, fault, frame] = text.split(" ");
	return { page, write: write === "1", fault: fault === "1", frame: +frame };
}

/**
 * @param {string} text
 * @returns {Paging}
 */
function parsePager(text) {
	const [policy, frames, hasHand, keepsAges, tlb, label = ""] = text.split(" ");
	return {
		policy, frames: +frames, hasHand: hasHand === "1", keepsAges: keepsAges === "1", label,
		hasTlb: tlb !== "0", string: undefined, done: 0, resident: [], spaces: undefined,
	};
}

/**
 * @param {string} text
 * @returns {ReferenceString}
 */
function parseStringStart(text) {
	const [length, ...pages] = text.split(" ");
	return { length: +length, start: pages.map(page => page === "-" ? undefined : page), references: [] };
}

/**
 * @param {string} text
 * @returns {Resident}
 */
function parseResident(text) {
	const [frame, page, r, m, age, inTlb] = text.split(":");
	return { frame: +frame, page, r: +r, m: +m, age: +age, inTlb: inTlb === "1" };
}

/**
 * @param {string} text
 * @returns {Spaces}
 */
function parseSpaces(text) {
	const [[present, isWhole], ...spaces] = text.split("\t").map(part => part.split(" "));
	const each = spaces.map(([name, ...mappings]) => ({
		name,
		mappings: mappings.map(mapping => mapping.split(":"))
			.map(([page, place, users]) => ({ page, place, users: +users })),
	}));
	return { present, isWhole: isWhole === "1", each };
}

/**
 * @param {Paging | undefined} paging is left as it is, as an earlier step has it
 * @param {{ letter: string, text: string }} line
 * @returns {Paging | undefined}
 */
export function pagingAfter(paging, { letter, text }) {
	if (letter === "P") return parsePager(text);
	if (!paging) return paging;
	switch (letter) {
	case "T":
		return { ...paging, string: parseStringStart(text), done: 0 };
	case "R":
		paging.string?.references.push(parseReference(text));
		return { ...paging, done: paging.done + 1 };
	case "F":
		return { ...paging, resident: text ? text.split(" ").map(parseResident) : [] };
	case "S":
		return { ...paging, spaces: text ? parseSpaces(text) : undefined };
	default:
		return paging;
	}
}

/**
 * @param {string} text
 * @returns {Walk | undefined}
 */
export function parseWalk(text) {
	if (!text) return undefined;
	const [address, ...parts] = text.split("\t");
	return {
		address,
		parts: parts.map(part => part.split("|"))
			.map(([name, bits, index, frame = "", at = "", value = "", flags = "", stop = ""]) =>
				({ name, bits, index, frame, at, value, flags, stop })),
	};
}
