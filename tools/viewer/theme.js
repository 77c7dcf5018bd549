// SPDX-License-Identifier: GPL-2.0
/* Light or dark. It starts as the system has it, but a projector may want the other. */
import { addButton } from "./dom.js";

/**
 * @param {HTMLElement} parent
 * @param {string} [chosen] "light" or "dark", at an earlier visit
 * @param {(theme: string) => void} [onChoice]
 */
export function addThemeButton(parent, chosen, onChoice) {
	const { classList } = document.documentElement, system = matchMedia("(prefers-color-scheme: dark)");
	const button = addButton(parent, "", () => {
		chosen = classList.contains("dark") ? "light" : "dark";
		onChoice?.(chosen);
		apply();
	}, { id: "theme" });
	const apply = () => {
		button.textContent = classList.toggle("dark", chosen ? chosen === "dark" : system.matches) ? "Light" : "Dark";
	};

	system.onchange = apply;
	apply();
}
