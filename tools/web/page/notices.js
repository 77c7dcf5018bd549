// SPDX-License-Identifier: GPL-2.0
/* What the user must be told, above all tabs. */
import { add, addButton, asSentence, byId } from "../../viewer/dom.js";

const MAX_NOTICES = 3;

/**
 * Of something that has happened. It stays until they close it.
 * @param {string} text
 */
export function notify(text) {
	const closable = [...byId("notices").querySelectorAll("p:not([data-about])")];

	for (const [index, old] of closable.entries())
		if (old.firstChild?.textContent === text || index <= closable.length - MAX_NOTICES) old.remove();
	const notice = add(byId("notices"), "p");

	add(notice, "span", { textContent: text });
	addButton(notice, "Close", () => notice.remove());
}

/** @param {{ text: string }[]} messages the tool's */
export const notifyOfEach = messages => messages.forEach(({ text }) => notify(asSentence(text)));

/**
 * Of something that goes on. It stays for as long as that does.
 * @param {string} about
 * @param {string} text empty once it is over
 * @param {{ name: string, act: () => unknown }} [remedy]
 */
export function setStanding(about, text, remedy) {
	const old = byId("notices").querySelector(`[data-about=${about}]`);

	if (old?.firstChild?.textContent === text) return;
	old?.remove();
	if (!text) return;
	const notice = add(byId("notices"), "p");

	notice.dataset.about = about;
	add(notice, "span", { textContent: text });
	if (remedy) addButton(notice, remedy.name, remedy.act);
}
