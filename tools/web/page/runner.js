// SPDX-License-Identifier: GPL-2.0
/* A worker that does the tool's work. It can be stopped whatever it is doing. */
import { WASM, WORKER } from "../runtime/built.js";
/** @import { Reply, Services } from "../worker/messages.js" */

async function unpackWasm() {
	if (!globalThis.WebAssembly || !globalThis.DecompressionStream)
		throw new Error("this browser is too old, or has WebAssembly turned off");
	const text = atob(WASM), packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));

	return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const unpacked = unpackWasm();
/* A worker from a Blob needs no server. */
const workerAddress = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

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
	async ask(service, request, showProgress = () => {}) {
		const wasm = await unpacked;

		if (this.abandon) this.stop();
		const isNew = !this.worker, worker = this.worker ??= new Worker(workerAddress);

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
			worker.postMessage({ wasm: isNew ? wasm : undefined, service, request });
		});
	}
}
