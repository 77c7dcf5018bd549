// SPDX-License-Identifier: GPL-2.0
/* A worker of the page. It is given the WebAssembly build, and then one request at a time. */
import { completionsOf } from "../runtime/completion.js";
import { runCommand } from "./command.js";
import { V4Session } from "./v4.js";
/** @import { Reply, Services } from "./messages.js" */

/** @type {WebAssembly.Module} */
let module;
/** @type {V4Session} */
let v4;

/** @param {Reply} message */
const reply = message => postMessage(message);

/** @type {Services} */
const services = {
	command: ({ words, files }) => runCommand(module, words, files, progress => reply({ progress })),
	complete: line => completionsOf(module, line, false),
	boot(boot) {
		v4 = new V4Session(module, boot);
		return v4.slice(0);
	},
	go: ({ keys, paced, hangUp }) => v4.go(keys, paced, hangUp),
};

/** @param {MessageEvent<{ wasm?: ArrayBuffer, service: keyof Services, request: never }>} event */
self.onmessage = ({ data: { wasm, service, request } }) => {
	try {
		if (wasm) module = new WebAssembly.Module(wasm);
		reply({ answer: services[service](request) });
	} catch (error) {
		reply({ failure: String(error) });
	}
};
