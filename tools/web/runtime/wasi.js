// SPDX-License-Identifier: GPL-2.0
/*
 * The calls of WASI (preview 1) that the tool makes, over the Files and the Console of types.js.
 * Node's own WASI has no locks, rights or Windows paths, and a browser has none at all.
 */
import { WORKING_DIRECTORY } from "./descriptors.js";
import { Exit, failure } from "./errors.js";
/** @import { Descriptors } from "./descriptors.js" */
/** @import { CMemory } from "./memory.js" */
/** @import { Status, Surroundings } from "./types.js" */

const FILE_TYPES = { other: 0, block: 1, character: 2, directory: 3, file: 4, link: 7 };
const RIGHT_TO_READ = 1n << 1n, RIGHTS_TO_SEEK = 1n << 2n | 1n << 5n, RIGHT_TO_WRITE = 1n << 6n;
const ALL_RIGHTS = (1n << 30n) - 1n;
const [OPEN_CREATE, OPEN_DIRECTORY, OPEN_EXCLUSIVE, OPEN_TRUNCATE] = [1, 2, 4, 8];
const FOLLOW_LINK = 1, SLASH = 0x2f, STATUS_BYTES = 64, ENTRY_HEAD_BYTES = 24;

/** @typedef {{ memory: CMemory, descriptors: Descriptors, surroundings: Surroundings }} Process */
/** @typedef {Record<string, (...numbers: any[]) => void>} Calls the numbers of 64 bits are bigints */

/**
 * @param {CMemory} memory
 * @param {number} address
 * @param {Status} status
 */
function putStatus(memory, address, { device, inode, type, size }) {
	memory.bytes(address, STATUS_BYTES).fill(0);
	memory.put64(address, device);
	memory.put64(address + 8, inode);
	memory.at(address).setUint8(16, FILE_TYPES[type]);
	memory.put64(address + 32, size);
}

/**
 * The pair of calls that hands over the arguments, or the environment.
 * @param {CMemory} memory
 * @param {string} name
 * @param {string[]} texts
 * @returns {Calls}
 */
function listCalls(memory, name, texts) {
	const strings = () => texts.map(text => new TextEncoder().encode(`${text}\0`));

	return {
		[`${name}_sizes_get`](count, size) {
			memory.put32(count, texts.length);
			memory.put32(size, strings().reduce((sum, { length }) => sum + length, 0));
		},
		[`${name}_get`](pointers, buffer) {
			strings().forEach((string, i) => {
				memory.put32(pointers + 4 * i, buffer);
				memory.bytes(buffer, string.length).set(string);
				buffer += string.length;
			});
		},
	};
}

/**
 * @param {Process} process
 * @returns {Calls}
 */
function transferCalls({ memory, descriptors }) {
	/**
	 * A read fills only the first buffer that has room, as a second read of a pipe could wait.
	 * @param {"read" | "write"} way
	 * @param {number} fd
	 * @param {Uint8Array[]} buffers
	 * @param {number | null} position
	 */
	function transfer(way, fd, buffers, position) {
		const { file } = descriptors.get(fd);
		let done = 0;

		for (const bytes of buffers.filter(({ length }) => length)) {
			const moved = file[way](bytes, position === null ? null : position + done);

			done += moved;
			if (way === "read" || moved < bytes.length) break;
		}
		return done;
	}

	/** @type {(way: "read" | "write") => Calls[string]} */
	const atPosition = way => (fd, vector, count, result) => {
		const position = descriptors.positionOf(fd), done = transfer(way, fd, memory.vector(vector, count), position);

		if (position !== null) descriptors.get(fd).position = position + done;
		memory.put32(result, done);
	};
	/** @type {(way: "read" | "write") => Calls[string]} */
	const atOffset = way => (fd, vector, count, offset, result) =>
		memory.put32(result, transfer(way, fd, memory.vector(vector, count), Number(offset)));
	/** @type {Calls[string]} */
	const seek = (fd, offset, whence, result) => {
		const description = descriptors.get(fd), position = descriptors.positionOf(fd);

		if (position === null) throw failure("ESPIPE");
		description.position = Number(offset) + [0, position, description.file.status().size][whence];
		memory.put64(result, description.position);
	};

	return {
		fd_read: atPosition("read"), fd_write: atPosition("write"),
		fd_pread: atOffset("read"), fd_pwrite: atOffset("write"),
		fd_seek: seek, fd_tell: (fd, result) => seek(fd, 0n, 1, result),
	};
}

/**
 * @param {Process} process
 * @returns {Calls}
 */
function descriptorCalls({ memory, descriptors, surroundings: { files } }) {
	/** @type {Map<number, Uint8Array[]>} the names in each directory that is being read */
	const listings = new Map();

	return {
		fd_close: fd => descriptors.close(fd),
		fd_sync: fd => descriptors.get(fd).file.sync?.(),
		fd_fdstat_set_flags: () => { throw failure("ENOTSUP"); },
		fd_filestat_get: (fd, result) => putStatus(memory, result, descriptors.get(fd).file.status()),
		fd_filestat_set_size: (fd, size) => descriptors.get(fd).file.resize?.(Number(size)),
		/* To isatty(), a terminal is a character device that has no right to seek. */
		fd_fdstat_get(fd, result) {
			const file = fd === WORKING_DIRECTORY ? undefined : descriptors.get(fd).file;

			memory.put64(result, FILE_TYPES[file ? file.status().type : "directory"]);
			memory.put64(result + 8, file?.isTerminal ? ALL_RIGHTS & ~RIGHTS_TO_SEEK : ALL_RIGHTS);
			memory.put64(result + 16, ALL_RIGHTS);
		},
		/* The last entry may be cut short, and is then asked for again. */
		fd_readdir(fd, buffer, size, cookie, result) {
			const room = memory.bytes(buffer, size), { path = new Uint8Array() } = descriptors.get(fd);
			const names = (cookie ? listings.get(fd) : undefined) ?? files.list(path);
			let used = 0;

			listings.set(fd, names);
			for (let next = Number(cookie) + 1; next <= names.length && used < size; next++) {
				const name = names[next - 1], entry = new Uint8Array(ENTRY_HEAD_BYTES + name.length);
				const head = new DataView(entry.buffer);

				head.setUint32(0, next, true);
				head.setUint32(8, next, true);
				head.setUint32(16, name.length, true);
				entry.set(name, ENTRY_HEAD_BYTES);
				room.set(entry.subarray(0, size - used), used);
				used = Math.min(size, used + entry.length);
			}
			memory.put32(result, used);
		},
	};
}

/**
 * @param {Process} process
 * @returns {Calls}
 */
function pathCalls({ memory, descriptors, surroundings: { files } }) {
	/** @type {(directory: number, address: number, length: number) => Uint8Array} */
	const pathOf = (directory, address, length) => {
		const name = memory.bytes(address, length);

		if (directory === WORKING_DIRECTORY) return name.slice();
		return Uint8Array.of(...descriptors.get(directory).path ?? [], SLASH, ...name);
	};

	return {
		path_open(directory, lookup, address, length, flags, rights, _inherited, _mode, result) {
			const path = pathOf(directory, address, length), follows = Boolean(lookup & FOLLOW_LINK);

			if (!follows && files.status(path, false).type === "link") throw failure("ELOOP");
			if (flags & OPEN_DIRECTORY && files.status(path, true).type !== "directory") throw failure("ENOTDIR");
			const file = files.open(path, {
				read: Boolean(rights & RIGHT_TO_READ), write: Boolean(rights & RIGHT_TO_WRITE),
				create: Boolean(flags & OPEN_CREATE), exclusive: Boolean(flags & OPEN_EXCLUSIVE),
				truncate: Boolean(flags & OPEN_TRUNCATE),
			});

			memory.put32(result, descriptors.add({ file, path }));
		},
		path_filestat_get: (directory, lookup, address, length, result) =>
			putStatus(memory, result, files.status(pathOf(directory, address, length), Boolean(lookup & FOLLOW_LINK))),
		path_readlink(directory, address, length, buffer, size, result) {
			const target = files.readLink(pathOf(directory, address, length)).subarray(0, size);

			memory.bytes(buffer, size).set(target);
			memory.put32(result, target.length);
		},
		path_create_directory: (directory, address, length) => files.makeDirectory(pathOf(directory, address, length)),
		path_remove_directory: () => { throw failure("ENOTSUP"); },
		path_unlink_file: (directory, address, length) => files.unlink(pathOf(directory, address, length)),
		path_rename: (directory, address, length, toDirectory, toAddress, toLength) =>
			files.rename(pathOf(directory, address, length), pathOf(toDirectory, toAddress, toLength), true),
	};
}

/**
 * @param {Process} process
 * @returns {Calls}
 */
export function wasiCalls(process) {
	const { memory, surroundings } = process;

	return {
		...listCalls(memory, "args", surroundings.words),
		...listCalls(memory, "environ", surroundings.environment),
		...transferCalls(process), ...descriptorCalls(process), ...pathCalls(process),
		/* The tool asks only how much time has passed. */
		clock_time_get: (_clock, _precision, result) => memory.put64(result, Math.round(performance.now() * 1e6)),
		/* No directory is opened beforehand; see wasm/libc_gaps.c. */
		fd_prestat_get: () => { throw failure("EBADF"); },
		fd_prestat_dir_name: () => { throw failure("EBADF"); },
		proc_exit: status => { throw new Exit(status); },
	};
}
