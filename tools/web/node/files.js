// SPDX-License-Identifier: GPL-2.0
/* The machine's own files, through Node. */
import fs from "node:fs";
import { attempt } from "../runtime/errors.js";
import { takeLock } from "./locks.js";
/** @import { FileType, Files, OpenFile, Opening, Path, Status } from "../runtime/types.js" */

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;

/** @param {fs.BigIntStats} stats */
function toStatus(stats) {
	/** @type {[FileType, boolean][]} */
	const tests = [["file", stats.isFile()], ["directory", stats.isDirectory()], ["link", stats.isSymbolicLink()],
		["character", stats.isCharacterDevice()], ["block", stats.isBlockDevice()]];

	return {
		type: tests.find(([, holds]) => holds)?.[0] ?? "other",
		size: Number(stats.size), inode: stats.ino,
		/* On Windows, one file may have one device by its name and another by its descriptor. */
		device: process.platform === "win32" ? 0n : stats.dev,
	};
}

/**
 * @param {number} fd
 * @returns {Status} on Windows a console may have none, and then it is made up
 */
export function statusOf(fd) {
	try {
		return toStatus(fs.fstatSync(fd, { bigint: true }));
	} catch (error) {
		if (fd > 2) throw error;
		return { type: "character", size: 0, device: 0n, inode: 0n };
	}
}

/** @type {Set<NodeFile>} those that have a lock */
const lockedFiles = new Set();

/** @implements {OpenFile} */
class NodeFile {
	/** @param {number} fd */
	constructor(fd) {
		this.fd = fd;
		this.start = ["file", "block"].includes(this.status().type) ? 0 : undefined;
		this.unlock = () => {};
	}

	/** @type {OpenFile["read"]} */
	read(bytes, position) {
		return fs.readSync(this.fd, bytes, 0, bytes.length, position);
	}

	/** @type {OpenFile["write"]} */
	write(bytes, position) {
		return fs.writeSync(this.fd, bytes, 0, bytes.length, position);
	}

	status() {
		return statusOf(this.fd);
	}

	/** @param {number} size */
	resize(size) {
		fs.ftruncateSync(this.fd, size);
	}

	sync() {
		fs.fsyncSync(this.fd);
	}

	lock() {
		this.unlock = takeLock(this.status());
		lockedFiles.add(this);
	}

	close() {
		lockedFiles.delete(this);
		this.unlock();
		fs.closeSync(this.fd);
	}
}

/**
 * Windows replaces no file that is open, and a kept disk is. So that is closed meanwhile.
 * @param {Buffer} from
 * @param {Buffer} to
 */
function replace(from, to) {
	const old = process.platform === "win32" ? fs.statSync(to, { bigint: true, throwIfNoEntry: false }) : undefined;
	const holders = [...lockedFiles].filter(file => file.status().inode === old?.ino);

	for (const file of holders) fs.closeSync(file.fd);
	try {
		fs.renameSync(from, to);
	} finally {
		for (const file of holders) file.fd = fs.openSync(to, O_RDONLY);
	}
}

/**
 * @param {number} fd
 * @param {Path} model
 */
function copyRights(fd, model) {
	const status = attempt(() => fs.statSync(Buffer.from(model)));

	if (!status) return;
	/* Only root may give a file away, and some file systems have no modes. Neither is a reason to stop. */
	attempt(() => fs.fchownSync(fd, -1, status.gid));
	attempt(() => fs.fchownSync(fd, status.uid, -1));
	attempt(() => fs.fchmodSync(fd, status.mode & 0o777));
}

/** @type {(path: Path, how: Opening) => OpenFile} */
function open(path, { read, write, create, exclusive, truncate, isPrivate, model }) {
	const access = !write ? O_RDONLY : read ? O_RDWR : O_WRONLY;
	const flags = access | (create ? O_CREAT : 0) | (exclusive ? O_EXCL : 0) | (truncate ? O_TRUNC : 0);
	const fd = fs.openSync(Buffer.from(path), flags, isPrivate ? 0o600 : 0o666);

	if (model) copyRights(fd, model);
	return new NodeFile(fd);
}

/** @type {Files} */
export const nodeFiles = {
	open,
	status: (path, followsLink) => toStatus((followsLink ? fs.statSync : fs.lstatSync)(Buffer.from(path), { bigint: true })),
	checkAccess: (path, mode) => fs.accessSync(Buffer.from(path), mode),
	list: path => fs.readdirSync(Buffer.from(path), "buffer"),
	readLink: path => fs.readlinkSync(Buffer.from(path), "buffer"),
	realPath: path => fs.realpathSync.native(Buffer.from(path), "buffer"),
	makeDirectory: path => fs.mkdirSync(Buffer.from(path)),
	unlink: path => fs.unlinkSync(Buffer.from(path)),
	rename(from, to, mayReplace) {
		if (mayReplace) return replace(Buffer.from(from), Buffer.from(to));
		fs.linkSync(Buffer.from(from), Buffer.from(to));
		return fs.unlinkSync(Buffer.from(from));
	},
};
