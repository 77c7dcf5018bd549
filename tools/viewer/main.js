// SPDX-License-Identifier: GPL-2.0
/* The page that --html writes. The address has the number of its step. */
import { byId, pageData } from "./dom.js";
import { showData, titleOf } from "./show.js";
import { addThemeButton } from "./theme.js";

const ADDRESS_MILLISECONDS = 150;
let addressTimer = 0;

/**
 * A little later, as browsers refuse a page that changes its address too often.
 * @param {number} index
 */
function putStepInAddress(index) {
	clearTimeout(addressTimer);
	addressTimer = window.setTimeout(() => {
		try {
			history.replaceState(null, "", `#${index + 1}`);
		} catch {
			putStepInAddress(index);
		}
	}, ADDRESS_MILLISECONDS);
}

const data = pageData(), stepInAddress = () => (Number(location.hash.slice(1)) || 1) - 1;

document.title = byId("title").textContent = `v4mem: ${titleOf(data)}`;
addThemeButton(byId("top"));

const viewer = showData(byId("viewer"), data, { first: stepInAddress(), onStep: putStepInAddress });

addEventListener("keydown", event => viewer?.controls.followKey(event));
addEventListener("hashchange", () => viewer?.show(stepInAddress()));
