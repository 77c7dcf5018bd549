// SPDX-License-Identifier: GPL-2.0
/* The signals of lib/system.h. They are kept in words that two threads can share. */
import { Exit } from "./errors.js";

/* By Linux's numbers. */
export const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
export const SIGNAL_BYTES = 16;

const BROKEN_PIPE = 13, STATUS_OF_SIGNAL = 128;
const [CATCHES_INTERRUPT, WAS_INTERRUPTED, CATCHES_ALL, PENDING] = [0, 1, 2, 3];

export class Signals {
	/** @param {ArrayBufferLike} buffer of SIGNAL_BYTES */
	constructor(buffer = new ArrayBuffer(SIGNAL_BYTES)) {
		this.words = new Int32Array(buffer);
		this.survivesBrokenPipe = false;
	}

	/**
	 * @param {number} number
	 * @returns {boolean} false if it is not caught, so the program must end
	 */
	post(number) {
		if (Atomics.load(this.words, CATCHES_ALL)) {
			const pending = Atomics.load(this.words, PENDING);

			/* Ctrl-C must not hide a signal that asks the program to end. */
			if ([0, SIGNALS.SIGINT, SIGNALS.SIGQUIT].includes(pending)) Atomics.store(this.words, PENDING, number);
			return true;
		}
		if (number !== SIGNALS.SIGINT || !Atomics.exchange(this.words, CATCHES_INTERRUPT, 0)) return false;
		this.setInterrupted(true);
		return true;
	}

	catchInterrupt() {
		Atomics.store(this.words, CATCHES_INTERRUPT, 1);
	}

	/** @param {boolean} interrupted */
	setInterrupted(interrupted) {
		Atomics.store(this.words, WAS_INTERRUPTED, Number(interrupted));
	}

	wasInterrupted() {
		return Atomics.load(this.words, WAS_INTERRUPTED) !== 0;
	}

	catchAll() {
		Atomics.store(this.words, CATCHES_ALL, 1);
		this.survivesBrokenPipe = true;
	}

	isPending() {
		return Atomics.load(this.words, PENDING) !== 0;
	}

	take() {
		return Atomics.exchange(this.words, PENDING, 0);
	}

	raiseBrokenPipe() {
		if (!this.survivesBrokenPipe) throw new Exit(STATUS_OF_SIGNAL + BROKEN_PIPE);
	}
}
