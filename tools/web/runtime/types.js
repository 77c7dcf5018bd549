// SPDX-License-Identifier: GPL-2.0
/*
 * What the WebAssembly build needs of the place where it runs. ../node has these for Node, and
 * ../worker for the page. A call that fails throws an error with a code, such as "ENOENT".
 */
/** @import { Signals } from "./signals.js" */

/** @typedef {Uint8Array} Path bytes, as a file's name need not be UTF-8 */
/** @typedef {"other" | "block" | "character" | "directory" | "file" | "link"} FileType */
/** @typedef {{ type: FileType, size: number, device: bigint, inode: bigint }} Status */

/**
 * @typedef {object} OpenFile one that cannot seek is given null as the position
 * @property {(bytes: Uint8Array, position: number | null) => number} read
 * @property {(bytes: Uint8Array, position: number | null) => number} write
 * @property {() => Status} status
 * @property {number} [start] where reading begins; missing if it cannot seek
 * @property {boolean} [isTerminal]
 * @property {(size: number) => void} [resize]
 * @property {() => void} [sync]
 * @property {() => void} [lock] until it is closed
 * @property {() => void} [close]
 */

/**
 * @typedef {object} Opening
 * @property {boolean} read
 * @property {boolean} write
 * @property {boolean} [create]
 * @property {boolean} [exclusive]
 * @property {boolean} [truncate]
 * @property {boolean} [isPrivate] a new file is for its owner alone
 * @property {Path} [model] a new file gets its owner and its rights
 */

/**
 * @typedef {object} Files
 * @property {(path: Path, how: Opening) => OpenFile} open
 * @property {(path: Path, followsLink: boolean) => Status} status
 * @property {(path: Path, mode: number) => void} checkAccess
 * @property {(path: Path) => Path[]} list
 * @property {(path: Path) => Path} readLink
 * @property {(path: Path) => Path} realPath
 * @property {(path: Path) => void} makeDirectory
 * @property {(path: Path) => void} unlink
 * @property {(from: Path, to: Path, mayReplace: boolean) => void} rename
 */

/**
 * @typedef {object} Console
 * @property {OpenFile[]} streams the standard three
 * @property {Signals} signals
 * @property {{ rows: number, columns: number }} size
 * @property {(forInput: boolean, milliseconds: number) => boolean} wait true if there is input
 * @property {(echo: boolean, raw: boolean) => void} setModes
 * @property {() => void} [prompt]
 * @property {(path: Path) => void} [removeIfKilled]
 * @property {(message: Message) => void} [message]
 * @property {(program: string) => void} [started]
 */

/**
 * @typedef {object} Message as in tools/src/lib/messages.h
 * @property {"plain" | "note" | "wrong answer"} kind
 * @property {number} line of the file that it is about, or 0
 * @property {string} option that it is about, or ""
 * @property {string} text
 */

/** @typedef {{ words: string[], environment: string[], files: Files, console: Console }} Surroundings */

export {};
