// SPDX-License-Identifier: GPL-2.0
/* Files in memory, with no directories: a path is only a name. */
import { failure } from "./errors.js";
/** @import { Files, OpenFile, Opening, Path, Status } from "./types.js" */

const CHUNK_BYTES = 1 << 16, MAX_FILE_BYTES = 1 << 29;

let lastInode = 0n;

/** @param {Path} path */
const nameOf = path => new TextDecoder().decode(path);

/** Only what is written takes room, as the swap file has 64 MiB. */
export class MemoryFile {
	/** @param {Uint8Array} [contents] */
	constructor(contents) {
		/** @type {Map<number, Uint8Array>} */
		this.chunks = new Map();
		this.size = 0;
		this.start = 0;
		this.inode = ++lastInode;
		if (contents) this.write(contents, 0);
	}

	/**
	 * @param {Uint8Array} bytes
	 * @param {number} position
	 * @param {(part: Uint8Array, number: number, offset: number) => void} visit for the part in each chunk
	 */
	forEachChunk(bytes, position, visit) {
		for (let done = 0; done < bytes.length;) {
			const offset = (position + done) % CHUNK_BYTES, part = bytes.subarray(done, done + CHUNK_BYTES - offset);

			visit(part, Math.floor((position + done) / CHUNK_BYTES), offset);
			done += part.length;
		}
	}

	/** @type {OpenFile["read"]} */
	read(bytes, position) {
		const wanted = bytes.subarray(0, Math.max(0, this.size - (position ?? 0))).fill(0);

		this.forEachChunk(wanted, position ?? 0, (part, number, offset) =>
			part.set(this.chunks.get(number)?.subarray(offset, offset + part.length) ?? []));
		return wanted.length;
	}

	/** @type {OpenFile["write"]} */
	write(bytes, position) {
		const start = position ?? this.size;

		this.resize(Math.max(this.size, start + bytes.length));
		this.forEachChunk(bytes, start, (part, number, offset) => {
			const chunk = this.chunks.get(number) ?? new Uint8Array(CHUNK_BYTES);

			chunk.set(part, offset);
			this.chunks.set(number, chunk);
		});
		return bytes.length;
	}

	/** @param {number} size no less than it has */
	resize(size) {
		if (size > MAX_FILE_BYTES) throw failure("ENOSPC");
		this.size = size;
	}

	/** @returns {Status} */
	status() {
		return { type: "file", size: this.size, device: 0n, inode: this.inode };
	}

	contents() {
		const bytes = new Uint8Array(this.size);

		this.read(bytes, 0);
		return bytes;
	}
}

/** @implements {Files} */
export class MemoryFiles {
	constructor() {
		/** @type {Map<string, MemoryFile>} */
		this.byName = new Map();
	}

	/** @param {Path} path */
	find(path) {
		const file = this.byName.get(nameOf(path));

		if (!file) throw failure("ENOENT");
		return file;
	}

	/** @type {(path: Path, how: Opening) => OpenFile} */
	open(path, { create, exclusive, truncate }) {
		const exists = this.byName.has(nameOf(path));

		if (exists && exclusive) throw failure("EEXIST");
		if (exists ? truncate : create) this.byName.set(nameOf(path), new MemoryFile());
		return this.find(path);
	}

	/** @type {Files["status"]} */
	status(path) {
		return this.find(path).status();
	}

	/** @type {Files["checkAccess"]} */
	checkAccess(path) {
		this.find(path);
	}

	/** @type {Files["realPath"]} */
	realPath(path) {
		this.find(path);
		return path;
	}

	/** @type {Files["unlink"]} */
	unlink(path) {
		if (!this.byName.delete(nameOf(path))) throw failure("ENOENT");
	}

	/** @type {Files["rename"]} */
	rename(from, to, mayReplace) {
		if (!mayReplace && this.byName.has(nameOf(to))) throw failure("EEXIST");
		this.byName.set(nameOf(to), this.find(from));
		this.unlink(from);
	}

	/** @type {Files["list"]} */
	list() {
		throw failure("ENOTDIR");
	}

	/** @type {Files["readLink"]} */
	readLink() {
		throw failure("EINVAL");
	}

	/** @type {Files["makeDirectory"]} */
	makeDirectory() {
		throw failure("EPERM");
	}
}
