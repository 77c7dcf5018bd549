// SPDX-License-Identifier: GPL-2.0
/* A worker that does the tool's work. It can be stopped whatever it is doing. */
import { WORKER } from "../runtime/built.js";
/** @import { Reply, Services } from "../worker/messages.js" */

/* A worker from a Blob needs no server. */
const workerAddress = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

/** @type {Worker | undefined} the first is started at once, to get ready while the page is being made */
let spare = new Worker(workerAddress);

function takeWorker() {
	const worker = spare ?? new Worker(workerAddress);

	spare = undefined;
	return worker;
}

export class Runner {
	constructor() {
		/** @type {Worker | undefined} */
		this.worker = undefined;
		/** @type {(() => void) | undefined} tells the request in hand that it will get no answer */
		this.abandon = undefined;
	}

	/** The worker goes, with all that it has in memory. */
	stop() {
		this.worker?.terminate();
		this.worker = undefined;
		this.abandon?.();
		this.abandon = undefined;
	}

	/**
	 * An earlier request that is still in hand is stopped.
	 * @template {keyof Services} Service
	 * @param {Service} service
	 * @param {Parameters<Services[Service]>[0]} request
	 * @param {(progress: string) => void} showProgress
	 * @returns {Promise<ReturnType<Services[Service]> | undefined>} undefined if it was stopped
	 */
	ask(service, request, showProgress = () => {}) {
		if (this.abandon) this.stop();
		const worker = this.worker ??= takeWorker();

		return new Promise((resolve, reject) => {
			const fail = (/** @type {string} */ reason) => {
				reject(new Error(reason));
				this.stop();
			};

			this.abandon = () => resolve(undefined);
			worker.onerror = ({ message }) => fail(message ?? "the browser will not start a worker");
			/** @param {MessageEvent<Reply>} event */
			worker.onmessage = ({ data }) => {
				if ("progress" in data) return showProgress(data.progress);
				if ("failure" in data) return fail(data.failure);
				this.abandon = undefined;
				return resolve(/** @type {ReturnType<Services[Service]>} */ (data.answer));
			};
			worker.postMessage({ service, request });
		});
	}
}
