// SPDX-License-Identifier: GPL-2.0
/* The page that --html writes. The address has the number of its step. */
import { byId, pageData, replaceAddress } from "./dom.js";
import { showData, titleOf } from "./show.js";
import { addThemeButton } from "./theme.js";

const data = pageData(), stepInAddress = () => (Number(location.hash.slice(1)) || 1) - 1;

document.title = byId("title").textContent = `v4mem: ${titleOf(data)}`;
addThemeButton(byId("top"));

const viewer = showData(byId("viewer"), data, { first: stepInAddress(), onStep: index => replaceAddress(`#${index + 1}`) });

addEventListener("keydown", event => viewer?.controls.followKey(event));
addEventListener("hashchange", () => viewer?.show(stepInAddress()));
