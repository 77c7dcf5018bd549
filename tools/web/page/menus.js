// SPDX-License-Identifier: GPL-2.0
/* Menus of examples, and of the work that is kept. */
import { add } from "../../viewer/dom.js";
/** @import { Kept, Version } from "./store.js" */

const LONGEST_SUMMARY = 40;

/** @typedef {{ label: string, options: string[][] }} Group each option is a value and a text */

/**
 * A text's first words.
 * @param {string} text
 */
export function summaryOf(text) {
	const words = text.slice(0, 10 * LONGEST_SUMMARY).replaceAll("#", " ").trim().replace(/\s*\n\s*/g, "; ");

	return words.length > LONGEST_SUMMARY ? `${words.slice(0, LONGEST_SUMMARY)}…` : words;
}

/** @param {Version} version */
export const timeOf = ({ time }) => time ? new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "medium" }) : "from before";

/**
 * @template Value
 * @param {Kept<Value>} kept
 * @param {(value: Value) => string} describe
 * @returns {Promise<string[][]>} an option for each piece of work of its name, with its key as the value
 */
export async function optionsOfKept(kept, describe) {
	const options = [];

	for (const version of await kept.versions()) {
		const value = await kept.read(version);

		if (value !== undefined) options.push([version.key, `${describe(value)} (${timeOf(version)})`]);
	}
	return options;
}

/**
 * After a choice with the mouse it gives the keyboard back, or letters would choose again.
 * @param {HTMLElement} parent
 * @param {Partial<HTMLSelectElement>} properties
 * @param {(value: string) => unknown} choose
 */
export function addMenu(parent, properties, choose) {
	const menu = add(parent, "select", properties);
	let isByArrows = false;

	menu.onkeydown = ({ key }) => { isByArrows = key === "ArrowUp" || key === "ArrowDown"; };
	menu.onpointerdown = () => { isByArrows = false; };
	menu.onchange = () => {
		if (!isByArrows) menu.blur();
		isByArrows = false;
		choose(menu.value);
	};
	return menu;
}

/**
 * One that has these options already is left alone, as it may be open.
 * @param {HTMLSelectElement} menu
 * @param {Group[]} groups the options of one with no label stand by themselves
 * @param {string} chosen
 */
export function fillMenu(menu, groups, chosen) {
	const contents = JSON.stringify(groups);

	if (menu.dataset.contents !== contents) {
		menu.dataset.contents = contents;
		menu.replaceChildren();
		for (const { label, options } of groups.filter(group => group.options.length)) {
			const parent = label ? add(menu, "optgroup", { label }) : menu;

			for (const [value, textContent] of options) add(parent, "option", { value, textContent });
		}
	}
	menu.value = chosen;
	if (menu.selectedIndex < 0) menu.selectedIndex = 0;
}
