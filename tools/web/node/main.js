// SPDX-License-Identifier: GPL-2.0
/*
 * v4memctl.mjs. The tool runs in a second thread, where it may block. The first stays free to hear
 * signals and the standard input, as Node tells of those only between two pieces of JavaScript.
 */
import { isMainThread } from "node:worker_threads";
import { launch } from "./launcher.js";
import { runTool } from "./tool_thread.js";

if (isMainThread)
	launch(new URL(import.meta.url));
else
	runTool();
