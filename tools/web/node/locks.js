// SPDX-License-Identifier: GPL-2.0
/* Node has no flock(). So a lock is a file among the temporary ones, with its holder's pid in it. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { codeOf, failure } from "../runtime/errors.js";
/** @import { Status } from "../runtime/types.js" */

/** @param {string} lock */
function holderLives(lock) {
	try {
		/* One that is still empty has only just been made. */
		return process.kill(Number(fs.readFileSync(lock, "utf8")) || process.pid, 0);
	} catch (error) {
		return codeOf(error) !== "ESRCH" && codeOf(error) !== "ENOENT";
	}
}

/**
 * @param {Status} status of the file to lock
 * @returns {() => void} gives the lock up
 */
export function takeLock({ device, inode }) {
	const lock = path.join(os.tmpdir(), `v4mem-lock-${device}-${inode}`);
	const remove = () => fs.rmSync(lock, { force: true });

	if (fs.existsSync(lock) && !holderLives(lock)) remove();
	try {
		fs.writeFileSync(lock, `${process.pid}`, { flag: "wx" });
	} catch (error) {
		throw codeOf(error) === "EEXIST" ? failure("EAGAIN") : error;
	}
	return remove;
}
