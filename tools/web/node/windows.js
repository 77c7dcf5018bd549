// SPDX-License-Identifier: GPL-2.0
/* The tool parts a path only at slashes, which Windows takes too. */
import fs from "node:fs";
import path from "node:path";

/**
 * A word that leads into no folder is no path, and stays as it is.
 * @param {string} word
 */
export function withSlashes(word) {
	const folder = path.win32.dirname(word.replace(/^--\w+=/, ""));

	return word.includes("\\") && folder !== "\\" && fs.existsSync(folder) ? word.replaceAll("\\", "/") : word;
}
