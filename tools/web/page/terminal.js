// SPDX-License-Identifier: GPL-2.0
/* V4's terminal. This is loaded only when it is first wanted, as xterm.js takes a while to start. */
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

const PHONE_PIXELS = 500;

/**
 * @param {HTMLElement} parent is in the document, and the terminal keeps to its size
 * @param {(keys: string) => void} type
 */
export function openTerminal(parent, type) {
	/* A program's output must not be able to make a link. */
	const terminal = new Terminal({ convertEol: true, fontSize: parent.clientWidth < PHONE_PIXELS ? 12 : 15, linkHandler: { activate: () => {} } });
	const fit = new FitAddon();

	terminal.loadAddon(fit);
	terminal.open(parent);
	terminal.onData(type);
	/* Shift-Tab leaves the terminal, and Ctrl-V pastes. */
	terminal.attachCustomKeyEventHandler(({ key, shiftKey, ctrlKey }) => !(shiftKey && key === "Tab") && !(ctrlKey && key === "v"));
	fit.fit();
	new ResizeObserver(() => parent.clientWidth && fit.fit()).observe(parent);
	return terminal;
}
