// SPDX-License-Identifier: GPL-2.0
/* The open files of one run of the tool. */
import { failure } from "./errors.js";
/** @import { OpenFile, Path } from "./types.js" */

/* As in wasm/imports.h. */
export const WORKING_DIRECTORY = 3;

/**
 * @typedef {object} Description copies of a descriptor share one
 * @property {OpenFile} file
 * @property {Path} [path]
 * @property {number} [position] once it is no longer the file's start
 */

export class Descriptors {
	/** @param {OpenFile[]} streams */
	constructor(streams) {
		/** @type {Map<number, Description>} */
		this.open = new Map(streams.map((file, fd) => [fd, { file }]));
	}

	/** @param {number} fd */
	get(fd) {
		const description = this.open.get(fd);

		if (!description) throw failure("EBADF");
		return description;
	}

	/** @param {Description} description */
	add(description) {
		let fd = WORKING_DIRECTORY + 1;

		while (this.open.has(fd)) fd++;
		this.open.set(fd, description);
		return fd;
	}

	/** @param {number} fd */
	close(fd) {
		const description = this.get(fd);

		this.open.delete(fd);
		if (![...this.open.values()].includes(description)) description.file.close?.();
	}

	closeAll() {
		for (const fd of [...this.open.keys()]) this.close(fd);
	}

	/**
	 * @param {number} fd
	 * @returns {number | null} null if it cannot seek
	 */
	positionOf(fd) {
		const { position, file } = this.get(fd);

		return position ?? file.start ?? null;
	}
}
