// SPDX-License-Identifier: GPL-2.0
/*
 * Node has no flock(). So a lock is a file among the temporary ones, with its holder's pid in it.
 * Pids are used again, in a container at every start, so it also says when the holder began.
 */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, codeOf, failure } from "../runtime/errors.js";
/** @import { Status } from "../runtime/types.js" */

/* Of those in /proc/PID/stat that follow the name. */
const STATE_FIELD = 0, START_FIELD = 19;
const MILLISECONDS_TO_WRITE = 5000;

/** @type {Set<string>} */
const ownLocks = new Set();

/**
 * @param {number | "self"} pid
 * @returns {string[]} none where there is no /proc
 */
const fieldsOf = pid => attempt(() => fs.readFileSync(`/proc/${pid}/stat`, "latin1").replace(/^.*\) /s, "").split(" ")) ?? [];

/** @param {number} pid */
function exists(pid) {
	try {
		return process.kill(pid, 0);
	} catch (error) {
		return codeOf(error) !== "ESRCH";
	}
}

/** @param {string} lock */
function holderLives(lock) {
	const [pid, start] = fs.readFileSync(lock, "utf8").split(" ").map(Number);

	/* An older release makes it empty, and may be about to fill it. */
	if (!pid) return Date.now() - fs.statSync(lock).mtimeMs < MILLISECONDS_TO_WRITE;
	if (pid === process.pid) return ownLocks.has(lock);
	const fields = fieldsOf(pid);

	if (!fields.length) return exists(pid);
	return fields[STATE_FIELD] !== "Z" && (!start || start === Number(fields[START_FIELD]));
}

/**
 * @param {Status} status of the file to lock
 * @returns {() => void} gives the lock up
 */
export function takeLock({ device, inode }) {
	const lock = path.join(os.tmpdir(), `v4mem-lock-${device}-${inode}`);
	const draft = `${lock}.${process.pid}`;
	const remove = () => {
		ownLocks.delete(lock);
		fs.rmSync(lock, { force: true });
	};

	if (attempt(() => holderLives(lock)) === false) remove();
	/* It gets its name only when it is whole, so that a kill leaves no lock without a holder. */
	fs.rmSync(draft, { force: true });
	fs.writeFileSync(draft, `${process.pid} ${fieldsOf("self")[START_FIELD] ?? 0}`, { flag: "wx" });
	try {
		fs.linkSync(draft, lock);
	} catch (error) {
		throw codeOf(error) === "EEXIST" ? failure("EAGAIN") : error;
	} finally {
		fs.rmSync(draft, { force: true });
	}
	ownLocks.add(lock);
	return remove;
}
