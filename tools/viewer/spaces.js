// SPDX-License-Identifier: GPL-2.0
/* Address spaces above the frames that they use, with a line from each page to its frame. */
import { addBox, addLabel, addShape, newDrawing, widthFor } from "./dom.js";
/** @import { Mapping, Spaces } from "./paging_script.js" */

const PAGE_HEIGHT = 26, SPACE_GAP = 26, FRAMES_TOP = 130;

/** @param {Mapping} mapping */
const isInFrame = ({ place }) => /^\d/.test(place);

/**
 * @param {HTMLElement} parent
 * @param {Spaces} spaces
 */
export function drawSpaces(parent, { present, each }) {
	const all = each.flatMap(({ mappings }) => mappings);
	const frames = [...new Set(all.filter(isInFrame).map(({ place }) => +place))].sort((a, b) => a - b);
	const width = Math.max(50, widthFor(all.map(({ page }) => page))), frameWidth = Math.max(70, width);
	const widths = each.map(({ mappings }) => Math.max(160, mappings.length * width) + SPACE_GAP);
	const across = Math.max(widths.reduce((sum, one) => sum + one, 0), frames.length * frameWidth) + 2;
	const frameLeft = (/** @type {number} */ frame) =>
		(across - frames.length * frameWidth) / 2 + frames.indexOf(frame) * frameWidth;
	const drawing = newDrawing(parent, across, FRAMES_TOP + PAGE_HEIGHT + 22, "Which spaces share which frames");

	let left = 1;
	each.forEach(({ name, mappings }, index) => {
		addLabel(drawing, left, 10, name === present ? `space ${name} (present)` : `space ${name}`,
			name === present ? "start strong" : "start");
		mappings.forEach((mapping, column) => {
			const x = left + column * width, below = 22 + PAGE_HEIGHT, isShared = mapping.users > 1;
			addBox(drawing, { x, y: 22, width, height: PAGE_HEIGHT }, mapping.page, isShared ? "hit" : "");
			if (isInFrame(mapping))
				addShape(drawing, "path", { class: isShared ? "shared" : "line",
					d: `M${x + width / 2},${below}L${frameLeft(+mapping.place) + frameWidth / 2},${FRAMES_TOP}` });
			else
				addLabel(drawing, x + width / 2, below + 10, mapping.place, "note");
		});
		left += widths[index];
	});
	for (const frame of frames) {
		const { page = "", users = 0 } = all.find(({ place }) => place === `${frame}`) ?? {}, x = frameLeft(frame);
		addBox(drawing, { x, y: FRAMES_TOP, width: frameWidth, height: PAGE_HEIGHT }, page, users > 1 ? "hit" : "");
		addLabel(drawing, x + frameWidth / 2, FRAMES_TOP + PAGE_HEIGHT + 10, `frame ${frame}`, "note");
	}
}
