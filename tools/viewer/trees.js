// SPDX-License-Identifier: GPL-2.0
/* An arena as a tree: the halves of a buddy system, and a job's overlays. */
import { inkOn } from "./colours.js";
import { addLabel, addShape, newDrawing, widthFor } from "./dom.js";
import { search } from "./memory.js";
import { Notation } from "./numbers.js";
import { ARENA } from "./script.js";
/** @import { Overlays, Stroke } from "./script.js" */
/** @import { Moment, Stage } from "./stage.js" */

const NODE_HEIGHT = 28, TREE_LEVEL = 42, MAX_PIECES = 96, MAX_SEGMENTS = 16;

/**
 * @typedef {object} TreeNode
 * @property {string} text
 * @property {string} colour
 * @property {string} [note] under a leaf
 * @property {TreeNode[]} children
 */

/**
 * @param {TreeNode} node
 * @returns {TreeNode[]}
 */
const nodesOf = node => [node, ...node.children.flatMap(nodesOf)];

/**
 * @param {TreeNode} node
 * @returns {number}
 */
const depthOf = node => 1 + Math.max(0, ...node.children.map(depthOf));

/**
 * The leaves stand side by side, and every other node above the middle of its children.
 * @param {HTMLElement} parent
 * @param {TreeNode} root
 * @param {string} description
 */
function drawTree(parent, root, description) {
	const leaves = nodesOf(root).filter(({ children }) => !children.length);
	const least = widthFor(nodesOf(root).flatMap(({ text, note = "" }) => [text, note])) + 6;
	const pitch = Math.max(least, Math.min(170, parent.clientWidth / leaves.length));
	const drawing = newDrawing(parent, pitch * leaves.length, depthOf(root) * TREE_LEVEL + 10, description);
	/** @type {(node: TreeNode, top: number) => number} */
	const place = (node, top) => {
		const below = node.children.map(child => place(child, top + TREE_LEVEL)), width = Math.max(44, widthFor([node.text]));
		const x = below.length ? (below[0] + below[below.length - 1]) / 2 : (leaves.indexOf(node) + 0.5) * pitch;

		for (const child of below)
			addShape(drawing, "path", { d: `M${x},${top + NODE_HEIGHT}L${child},${top + TREE_LEVEL}`, class: "line" });
		addShape(drawing, "rect", { x: x - width / 2, y: top, width, height: NODE_HEIGHT, rx: 4, class: "line",
			style: `fill: ${node.colour}` });
		addLabel(drawing, x, top + NODE_HEIGHT / 2, node.text).style.fill = inkOn(node.colour);
		if (node.note) addLabel(drawing, x, top + NODE_HEIGHT + 11, node.note, "note");
		return x;
	};

	place(root, 1);
}

/**
 * A block is what was asked for, and then its waste.
 * @param {Stroke[]} pieces
 * @param {number} index
 */
function endOfBlock(pieces, index) {
	return pieces[pieces[index + 1]?.kind === "waste" ? index + 1 : index].end;
}

/**
 * @param {HTMLElement} parent
 * @param {Moment} moment
 */
function drawBuddies(parent, { state: { [ARENA]: space }, step, palette }) {
	parent.replaceChildren();
	if (space?.range.name !== "buddy") return "";
	if (space.pieces.length > MAX_PIECES) return "too many blocks to draw";
	const { range, pieces } = space, notation = new Notation(range, step.units);
	/** @type {(start: number, size: number) => TreeNode} */
	const nodeAt = (start, size) => {
		const index = search(pieces, start), piece = pieces[index], text = notation.size(size);

		if (size > 1 && piece && endOfBlock(pieces, index) < start + size)
			return { text, colour: "var(--panel)", children: [start, start + size / 2].map(at => nodeAt(at, size / 2)) };
		if (!piece || piece.kind === "free") return { text, colour: "var(--free)", note: "free", children: [] };
		return { text, colour: palette.colourOf(piece), note: piece.owner, children: [] };
	};

	drawTree(parent, nodeAt(range.start, range.end - range.start), "The blocks of the buddy system, as a tree of halves");
	return "two halves of one block are buddies";
}

/**
 * @param {HTMLElement} parent
 * @param {Stage} stage
 * @param {Overlays} overlays
 * @param {Moment} moment
 */
function drawOverlays(parent, { memory }, { job, since, segments, resident }, { step, palette }) {
	const space = memory.stateAt(since - 1)[ARENA], root = space?.pieces.find(({ kind }) => kind === "used");

	if (!space || !root) return "";
	const notation = new Notation(space.range, step.units), colour = palette.colourOf(root);
	const children = segments.slice(0, MAX_SEGMENTS).map(({ name, size }) => ({
		text: `${name} ${notation.size(size)}`, children: [],
		...name === resident ? { colour, note: "in memory" } : { colour: "var(--free)", note: "on the drum" },
	}));

	drawTree(parent, { text: `${job} ${notation.extent(root)}`, colour, children }, "A job's root, with its segments below it");
	return `the segments take turns at ${notation.address(root.end)}` +
		(segments.length > MAX_SEGMENTS ? "; only the first are drawn" : "");
}

/** @param {Stage} stage */
export function addTreePanels(stage) {
	if (stage.memory.hasRange(({ name }) => name === "buddy"))
		stage.addDrawing("tree", () => true, (parent, _, moment) => drawBuddies(parent, moment));
	stage.addDrawing("overlays", step => step.overlays, (parent, overlays, moment) => drawOverlays(parent, stage, overlays, moment));
}
