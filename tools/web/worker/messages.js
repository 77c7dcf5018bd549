// SPDX-License-Identifier: GPL-2.0
/* What the page asks of a worker, and what it is answered. */
/** @import { Completion } from "../runtime/completion.js" */

/** @typedef {Record<string, string | Blob>} InputFiles by name */

/**
 * @typedef {object} Outcome of one command
 * @property {number} status
 * @property {string} output its start, if there is too much to show
 * @property {Blob} [wholeOutput] only then
 * @property {string} errors
 * @property {Blob} [page] what it wrote as PAGE_FILE
 * @property {string} [data] the JSON in that, unless there is too much to draw
 */

/**
 * @typedef {object} Boot
 * @property {Blob} [root] a disk or tape to start from
 * @property {Blob} [kept] a disk to go on with; with neither, our own programs run
 * @property {InputFiles} added for /tmp
 * @property {string} options as for --boot
 */

/**
 * @typedef {object} Slice what V4 has done in a moment
 * @property {Uint8Array} output
 * @property {number} pause in milliseconds, before it has more to do; a key ends that
 * @property {string} [machine] the JSON of its picture, if that has changed
 * @property {Uint8Array<ArrayBuffer>} [disk] if that has changed
 * @property {number} [status] once it has ended
 */

/**
 * @typedef {object} Services
 * @property {(request: { words: string[], files: InputFiles }) => Outcome} command
 * @property {(line: string) => Completion[]} complete
 * @property {(boot: Boot) => Slice} boot
 * @property {(request: { keys: string, paced: boolean, hangUp: boolean }) => Slice} go
 */

/** @typedef {{ progress: string } | { answer: unknown } | { failure: string }} Reply */

export const PAGE_FILE = "page.html";
