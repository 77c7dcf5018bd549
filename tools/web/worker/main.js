// SPDX-License-Identifier: GPL-2.0
/* A worker of the page. It has the WebAssembly build inside it, and serves one request at a time. */
import { WASM } from "../runtime/built.js";
import { completionsOf } from "../runtime/completion.js";
import { runCommand } from "./command.js";
import { canRead } from "./files.js";
import { V4Session } from "./v4.js";
/** @import { Reply, Services } from "./messages.js" */

/** @type {V4Session} */
let v4;

/** @param {Reply} message */
const reply = message => postMessage(message);

/**
 * The newer browsers do this many times faster by themselves.
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function bytesOf(base64) {
	if ("fromBase64" in Uint8Array && typeof Uint8Array.fromBase64 === "function") return Uint8Array.fromBase64(base64);
	return Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
}

/** @returns {Promise<Services>} */
async function startServices() {
	if (!globalThis.WebAssembly || !globalThis.DecompressionStream)
		throw new Error("this browser is too old, or has WebAssembly turned off");
	const unpacked = new Response(new Response(bytesOf(WASM)).body?.pipeThrough(new DecompressionStream("gzip")));
	const module = new WebAssembly.Module(await unpacked.arrayBuffer());

	return {
		command: command => runCommand(module, command, progress => reply({ progress })),
		canRead,
		complete: line => completionsOf(module, line, false),
		boot(boot) {
			v4 = new V4Session(module, boot);
			return v4.slice(0);
		},
		go: input => v4.go(input),
	};
}

const services = startServices();

/** @param {MessageEvent<{ service: keyof Services, request: never }>} event */
self.onmessage = async ({ data: { service, request } }) => {
	try {
		reply({ answer: (await services)[service](request) });
	} catch (error) {
		reply({ failure: String(error) });
	}
};
