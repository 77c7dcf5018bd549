// SPDX-License-Identifier: GPL-2.0
/* How to use the page, a search among ideas and commands, and the licences. */
import { add, addButton, addList, asSentence } from "../../viewer/dom.js";
import { LICENCES, VERSION } from "../runtime/built.js";
import { addressOfText, setAddress } from "./address.js";
import { SCENARIOS } from "./examples.js";
import { ERROR_EXAMPLES, IDEAS } from "./ideas.js";
import { vocabulary } from "./vocabulary.js";
/** @import { Vocabulary } from "../worker/messages.js" */

const INTRODUCTION = [
	"v4mem shows how an operating system manages memory: from partitions and paging to the swapping of UNIX's Fourth Edition (V4). " +
		"It is a Linux kernel module, and this page runs that module's own code. Nothing that you type or drop leaves your browser.",
	"In a scenario, each command gets its answer as you type. Tab completes a word, and Ctrl-Space lists what can follow. " +
		"Space, the arrows and the page keys go through the steps. P plays or pauses, H hides the later steps, and S saves a step as SVG. " +
		"In the editor only the page keys do so.",
];
const STRING = "7 0 1 2 0 3 0 4 2 3 0 3 2";

/** @typedef {{ group: string, name: string, title?: string, also?: string, text: string, details?: string[], example: string }} Entry */

/**
 * @param {Vocabulary} words
 * @returns {Entry[]}
 */
function entriesOf({ commands, kinds, policies, errors }) {
	const exampleOfKind = (/** @type {string} */ name) => SCENARIOS[`${name}.v4`] ?? `arena ${name} 1024`;

	return [
		...IDEAS.map(idea => ({ ...idea, group: "Ideas" })),
		...policies.map(({ name, text, aliases }) => ({
			group: "Policies of page replacement", name, also: aliases.join(" "), text: `It evicts ${text}.`,
			example: `pager frames=3 policy=${name}\nrefer ${STRING}\nevicted`,
		})),
		...kinds.map(({ name, text, options }) => ({
			group: "Kinds of arena", name, title: `arena ${name}`, text: `${text} It takes ${options}.`, example: exampleOfKind(name),
		})),
		...commands.map(command => ({ ...command, group: `Commands: ${command.group.toLowerCase()}`, title: command.usage })),
		...errors.filter(({ name }) => name in ERROR_EXAMPLES).map(error => ({ ...error, group: "Errors", example: ERROR_EXAMPLES[error.name] })),
	];
}

/** @param {string} text */
const plainly = text => text.toLowerCase().replace(/[-_'’]/g, " ").replace(/s\b/g, "").replace(/\s+/g, " ").trim();

/**
 * Those of that name come first, and those that only speak of it last.
 * @param {Entry[]} entries
 * @param {string} typed
 */
function search(entries, typed) {
	const wanted = plainly(typed), has = (/** @type {string} */ text) => wanted.split(" ").every(word => ` ${plainly(text)}`.includes(` ${word}`));
	const rankOf = (/** @type {Entry} */ { name, title = "", also = "", text, group }) =>
		[plainly(name).replaceAll(" ", "") === wanted.replaceAll(" ", ""), has(`${name} ${also}`), has(`${name} ${title} ${also} ${text} ${group}`)].indexOf(true);

	return entries.map(entry => ({ entry, rank: rankOf(entry) })).filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

/**
 * @param {HTMLElement} parent
 * @param {Entry} entry
 */
function addEntry(parent, { group, name, title = name, text, details = [], example }) {
	const article = add(parent, "article");

	add(add(article, "h3", { textContent: `${title} ` }), "small", { textContent: group });
	add(article, "p", { textContent: asSentence(text) });
	addList(article, details);
	add(article, "pre", { textContent: example.trimEnd() });
	add(article, "a", { textContent: "Run this example", href: addressOfText(`${example.trimEnd()}\n`) });
}

export class HelpTab {
	constructor() {
		this.element = Object.assign(document.createElement("div"), { id: "help" });
		this.topic = add(add(add(this.element, "div", { className: "tools" }), "label", { textContent: "Help on" }), "input",
			{ id: "topic", type: "search", placeholder: "lru, first fit, alloc…", size: 24, oninput: () => this.show() });
		this.found = add(this.element, "div", { id: "explanation" });
		const about = add(this.element, "details");

		add(about, "summary", { textContent: `v4mem ${VERSION} is free software, under the GPL 2.0. The licences:` });
		add(about, "pre", { id: "licences", textContent: LICENCES });
		this.entries = vocabulary().then(entriesOf);
		this.show();
	}

	enter() {
		setAddress("#help");
	}

	/** @param {Entry[]} entries */
	showIndex(entries) {
		for (const textContent of INTRODUCTION) add(this.found, "p", { textContent });
		for (const group of new Set(entries.map(entry => entry.group))) {
			add(this.found, "h2", { textContent: group });
			const index = add(this.found, "div", { className: "index" });

			for (const { name, title = name, text } of entries.filter(entry => entry.group === group))
				addButton(index, name, () => this.show(name), { title: `${title}: ${text}` });
		}
	}

	/** @param {string} [chosen] in the index */
	async show(chosen) {
		const entries = await this.entries;

		if (chosen) {
			this.topic.value = chosen;
			this.topic.scrollIntoView({ block: "nearest" });
		}
		const typed = this.topic.value.trim(), found = typed ? search(entries, typed) : [];

		this.found.replaceChildren();
		for (const entry of found) addEntry(this.found, entry);
		if (typed && !found.length) add(this.found, "p", { className: "wrong", textContent: `There is no help on '${typed}'. Here is all that there is.` });
		if (!found.length) this.showIndex(entries);
	}
}
