// SPDX-License-Identifier: GPL-2.0
/* v4mem.html: its tabs, and what goes to the one in front: the address, keys and dropped files. */
import { addButton, byId } from "../../viewer/dom.js";
import { addThemeButton } from "../../viewer/theme.js";
import { followHistory, leaveEntry } from "./address.js";
import { HelpTab } from "./help_tab.js";
import { notify } from "./notices.js";
import { QuizTab } from "./quiz_tab.js";
import { ScenarioTab } from "./scenario_tab.js";
import { getSetting, setSetting } from "./shelves.js";
import { COMPARE, FAULTS } from "./trace_commands.js";
import { TraceTab } from "./trace_tab.js";
import { V4Tab } from "./v4_tab.js";
/** @import { Address, View } from "./address.js" */

/**
 * @typedef {object} Tab
 * @property {HTMLElement} element
 * @property {(address: Address, view: View) => unknown} enter both are empty if the tab's button was pressed
 * @property {(files: File[]) => unknown} [takeFiles]
 * @property {(event: KeyboardEvent) => void} [followKey]
 */

/** @type {Record<string, { title: string, make: () => Tab }>} by the word in the address that leads to each */
const TABS = {
	scenario: { title: "Scenario", make: () => new ScenarioTab() },
	quiz: { title: "Quiz", make: () => new QuizTab() },
	compare: { title: "Compare", make: () => new TraceTab(COMPARE) },
	faults: { title: "Faults", make: () => new TraceTab(FAULTS) },
	v4: { title: "V4", make: () => new V4Tab() },
	help: { title: "Help", make: () => new HelpTab() },
};

/** @type {Map<string, Tab>} each is made when it is first shown */
const made = new Map();
const buttons = Object.entries(TABS).map(([name, { title }]) =>
	addButton(byId("tabs"), title, () => pressTab(name), { id: `to-${name}` }));
/** @type {Tab | undefined} */
let front;

/**
 * Only the tab in front is in the document.
 * @param {string} name
 * @param {Address} address
 * @param {View} view
 */
function showTab(name, address, view) {
	const tab = made.get(name) ?? TABS[name].make();

	made.set(name, tab);
	for (const button of buttons) button.setAttribute("aria-current", `${button.id === `to-${name}`}`);
	if (tab !== front) byId("tab").replaceChildren(tab.element);
	front = tab;
	tab.enter(address, view);
}

/** @param {string} name */
function pressTab(name) {
	if (made.get(name) !== front) leaveEntry();
	showTab(name, new Map(), {});
}

/** @param {DragEvent} event */
function followDrag(event) {
	if (!event.dataTransfer?.types.includes("Files")) return;
	/* Or the browser would leave the page for the file, or the editor would paste it. */
	event.preventDefault();
	event.stopPropagation();
	document.body.classList.toggle("dropping", event.type === "dragover");
	if (event.type !== "drop") return;
	if (front?.takeFiles) front.takeFiles([...event.dataTransfer.files]);
	else notify("Choose the tab that the file is for, and drop it there.");
}

addThemeButton(byId("top"), getSetting("theme"), theme => setSetting("theme", theme));
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, followDrag, true);
addEventListener("keydown", event => front?.followKey?.(event));
addEventListener("unhandledrejection", ({ reason }) => notify(`That has failed: ${reason}`));
/* A worker starts only while this thread is free. */
setTimeout(() => followHistory((address, view) => showTab(Object.keys(TABS).find(name => address.has(name)) ?? "scenario", address, view)));
