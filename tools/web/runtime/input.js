// SPDX-License-Identifier: GPL-2.0
/* What has come on the standard input, and has not been read yet. */

export class InputQueue {
	constructor() {
		/** @type {Uint8Array[]} an empty one is an end of file; a terminal goes on after that */
		this.chunks = [];
	}

	/** @param {Uint8Array} chunk */
	add(chunk) {
		this.chunks.push(chunk);
	}

	isEmpty() {
		return !this.chunks.length;
	}

	/**
	 * From one chunk at most, so that a terminal gives a line at a time.
	 * @param {Uint8Array} bytes
	 */
	read(bytes) {
		const chunk = this.chunks.shift() ?? new Uint8Array(), size = Math.min(chunk.length, bytes.length);

		bytes.set(chunk.subarray(0, size));
		if (size < chunk.length) this.chunks.unshift(chunk.subarray(size));
		return size;
	}
}
