// SPDX-License-Identifier: GPL-2.0
/* What the page asks of a worker, and what it is answered. */
/** @import { Completion } from "../runtime/completion.js" */
/** @import { Entry } from "../runtime/tool.js" */
/** @import { Message } from "../runtime/types.js" */

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */
/** @typedef {Record<string, string | Bytes | Blob>} InputFiles by name */
/** @typedef {{ entry?: Entry, words: string[], files: InputFiles }} Command with no entry, it is a command line */

/**
 * @typedef {object} Outcome of one command
 * @property {number} status
 * @property {string} output its start, if there is too much to show
 * @property {Bytes} [wholeOutput] only then
 * @property {Message[]} messages
 * @property {Bytes} [page] what it wrote as PAGE_FILE
 * @property {string} [data] the JSON in that, unless there is too much to draw
 */

/**
 * @typedef {object} Attempt what the entries of wasm/exercise.c print
 * @property {string} text of the exercise, with no answers
 * @property {{ quiz: string, level: string, seed: string }} [made] unless it is a teacher's own
 * @property {ExerciseLine[]} lines
 * @property {Mark[]} marks
 */

/** @typedef {{ type: "rule" | "item" | "comment" | "given" | "question", number: number, text: string, remark?: string }} ExerciseLine */

/**
 * @typedef {object} Mark
 * @property {number} line of the question, in the exercise
 * @property {"right" | "wrong" | "hedged" | "unreadable" | "blank" | "missing"} grade
 * @property {string} answer the student's
 * @property {string} result the right one
 * @property {string[]} reasons
 */

/** @typedef {{ name: string, text: string }} Term */

/**
 * @typedef {object} Vocabulary what wasm/help.c prints
 * @property {(Term & { group: string, usage: string, details: string[], example: string })[]} commands
 * @property {(Term & { options: string })[]} kinds
 * @property {(Term & { aliases: string[] })[]} policies
 * @property {(Term & { details: string[] })[]} errors
 * @property {Term[]} quizzes
 */

/**
 * @typedef {object} Boot
 * @property {Bytes} [root] a disk or tape to start from
 * @property {Bytes} [kept] a disk to go on with; with neither, our own programs run
 * @property {Record<string, string | Bytes>} programs those; a source is assembled
 * @property {Record<string, string>} purposes what some of them do, by name
 * @property {string} options as for the command boot
 */

/** @typedef {{ keys: string, paced: boolean, added: Record<string, Bytes> }} Input the files are for /tmp */

/**
 * @typedef {object} Slice what V4 has done in a moment
 * @property {Uint8Array} output
 * @property {Message[]} [refusal] why it has not started
 * @property {number} pause in milliseconds, before it has more to do; a key ends that
 * @property {boolean} isBusy a program runs besides the shell
 * @property {string} [changes] the JSON of a script, with a step for each change to memory
 * @property {Bytes} [disk] if that has changed
 * @property {string[]} [programs] those of the added files that can run with no disk
 * @property {number} [status] once it has ended
 */

/**
 * @typedef {object} Services
 * @property {(command: Command) => Outcome} command
 * @property {(blob: Blob) => boolean} canRead
 * @property {(line: string) => Completion[]} complete
 * @property {(boot: Boot) => Slice} boot
 * @property {(input: Input) => Slice} go
 */

/** @typedef {{ progress: string } | { answer: unknown } | { failure: string }} Reply */

export const PAGE_FILE = "page.html";
