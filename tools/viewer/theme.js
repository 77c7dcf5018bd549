// SPDX-License-Identifier: GPL-2.0
/* Light or dark. It starts as the system has it, but a projector may want the other. */
import { addButton } from "./dom.js";

/** @param {HTMLElement} parent */
export function addThemeButton(parent) {
	const { classList } = document.documentElement, system = matchMedia("(prefers-color-scheme: dark)");
	const button = addButton(parent, "", () => choose(!classList.contains("dark")), { id: "theme" });
	const choose = (/** @type {boolean} */ dark) => {
		classList.toggle("dark", dark);
		button.textContent = dark ? "Light" : "Dark";
	};

	system.onchange = () => choose(system.matches);
	choose(system.matches);
}
