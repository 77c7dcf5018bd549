// SPDX-License-Identifier: GPL-2.0
/* What the user must be told, above all tabs, until they close it. */
import { add, addButton, byId } from "../../viewer/dom.js";

const MAX_NOTICES = 3;

/** @param {string} text */
export function notify(text) {
	const notices = byId("notices");

	for (const old of [...notices.children])
		if (old.firstChild?.textContent === text || notices.children.length >= MAX_NOTICES) old.remove();
	const notice = add(notices, "p");

	add(notice, "span", { textContent: text });
	addButton(notice, "Close", () => notice.remove());
}
