// SPDX-License-Identifier: GPL-2.0
/* The page of run --html and unix --html. */
import { add, byId, pageData, setTitle } from "./dom.js";
import { RunViewer } from "./run.js";
import { readScript } from "./script.js";
/** @import { Script } from "./script.js" */

const run = readScript(/** @type {Script} */ (pageData()));
const viewer = run.steps.length ? new RunViewer(byId("viewer"), run) : undefined;

setTitle(run.title);
if (viewer) {
	addEventListener("keydown", event => viewer.followKey(event));
	addEventListener("resize", () => viewer.drawAll());
	viewer.drawAll((Number(location.hash.slice(1)) || 1) - 1);
} else {
	add(byId("viewer"), "pre", { id: "command", textContent: "The scenario has no commands." });
}
