// SPDX-License-Identifier: GPL-2.0
/* A class cannot scroll. So a step shrinks until it is in sight, and reasons that still have no room are folded away. */
import { addButton, counted } from "./dom.js";

const SCALES = [1, 0.9, 0.8, 0.7, 0.6];
/* A phone's owner scrolls anyway, and its drawings are small enough. */
const WIDE_SCREEN = "screen and (min-width: 900px)";
const LEAST_REASONS = 3;

/**
 * While nothing is scrolled.
 * @param {Element} part
 */
function endsInSight(part) {
	let { bottom } = part.getBoundingClientRect();

	for (let parent = part.parentElement; parent; parent = parent.parentElement) bottom += parent.scrollTop;
	return bottom <= innerHeight;
}

/** @param {HTMLElement} words has the list of reasons */
function foldReasons(words) {
	const reasons = [...words.querySelectorAll("li")], folded = reasons.slice(LEAST_REASONS).filter(reason => !endsInSight(reason));
	const button = addButton(words, "…", () => {
		for (const reason of folded) reason.hidden = false;
		button.remove();
	}, { id: "more" });

	for (const reason of folded) reason.hidden = true;
	while (!endsInSight(words) && reasons.length - folded.length > LEAST_REASONS) {
		folded.unshift(reasons[reasons.length - folded.length - 1]);
		folded[0].hidden = true;
	}
	button.textContent = `Show ${counted(folded.length, "more reason")}`;
	button.hidden = !folded.length;
}

/**
 * @param {HTMLElement} root gets the scale, for the style sheet
 * @param {HTMLElement} pictures
 * @param {HTMLElement} words
 */
export function shrinkToFit(root, pictures, words) {
	for (const scale of SCALES) {
		root.style.setProperty("--scale", `${scale}`);
		if (!matchMedia(WIDE_SCREEN).matches || (endsInSight(pictures) && endsInSight(words))) return;
	}
	foldReasons(words);
}
