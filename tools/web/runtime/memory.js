// SPDX-License-Identifier: GPL-2.0
/* The C code's memory. Its buffer is replaced whenever it grows, so no view of it is kept. */

export class CMemory {
	/** @param {() => ArrayBuffer} buffer */
	constructor(buffer) {
		this.buffer = buffer;
	}

	/**
	 * A pointer arrives as a signed number.
	 * @param {number} address
	 * @param {number} size
	 */
	bytes(address, size) {
		return new Uint8Array(this.buffer(), address >>> 0, size >>> 0);
	}

	/** @param {number} address */
	at(address) {
		return new DataView(this.buffer(), address >>> 0);
	}

	/**
	 * Without its NUL.
	 * @param {number} address
	 */
	string(address) {
		const rest = new Uint8Array(this.buffer(), address >>> 0);

		return rest.subarray(0, rest.indexOf(0));
	}

	/**
	 * @param {number} address
	 * @param {number} value
	 */
	put32(address, value) {
		this.at(address).setUint32(0, value, true);
	}

	/**
	 * @param {number} address
	 * @param {number | bigint} value
	 */
	put64(address, value) {
		this.at(address).setBigUint64(0, BigInt(value), true);
	}

	/**
	 * The buffers of an array of struct iovec.
	 * @param {number} address
	 * @param {number} count
	 */
	vector(address, count) {
		const array = this.at(address);

		return Array.from({ length: count },
			(_, i) => this.bytes(array.getUint32(8 * i, true), array.getUint32(8 * i + 4, true)));
	}
}
