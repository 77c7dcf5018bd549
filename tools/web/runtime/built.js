// SPDX-License-Identifier: GPL-2.0
/* What build.js puts into the two files, in place of this module. */

/** The WebAssembly build in Base64; for the page, it is gzipped first. */
export const WASM = "";

/** The script of the page's workers. */
export const WORKER = "";

/** @type {Record<string, string>} each file of examples/, by its name */
export const EXAMPLES = {};

export const LICENCES = "";
export const VERSION = "";
