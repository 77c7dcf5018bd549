// SPDX-License-Identifier: GPL-2.0
/* All that the tabs Compare and Faults differ in. */
import { EXAMPLES } from "../runtime/built.js";

/**
 * @typedef {object} TraceCommand
 * @property {string} name
 * @property {string} hint
 * @property {Record<string, string>} samples by title; the first is for a new visitor
 * @property {Record<string, { label: string, example?: string }>} options by the tool's names; one with no example is only on or off
 * @property {RegExp} [asWord] a text like this is no file's, and goes on the command line
 */

const PARTITIONS = `# The sizes of the holes, and then each job's name and size.
arena dynamic 100 KB, 500 KB, 200 KB, 300 KB, 600 KB
job A 212 KB
job B 417 KB
job C 112 KB
job D 426 KB
`;

/** @type {TraceCommand} */
export const COMPARE = {
	name: "compare", asWord: /^\s*[-+a-z][-+\w,]*\s*$/i,
	hint: "One list of requests on every allocator. Type an exercise, as in the examples. " +
		"Or paste or drop a malloc-lab trace, or a log of mtrace, valgrind or ltrace.",
	samples: {
		"An exercise: jobs for separate holes": PARTITIONS,
		"An exercise: jobs for fixed partitions": PARTITIONS.replace("dynamic", "fixed").replace("holes", "partitions"),
		"An exercise: jobs that come and go": "arena dynamic 1 MB\nunits KB\njob A 300 KB\njob B 100 KB\njob C 200 KB\njob D 250 KB\n" +
			"end A\nend C\njob E 150 KB\njob F 280 KB\n",
		"A list: +SIZE allocates, -N frees": "+10,+20,+30,-1,+15,-0,+25",
		"A malloc-lab trace": EXAMPLES["buffers.rep"],
		"Made up: sizes from 1 to 512": "uniform",
		"Made up: two sizes": "two-sizes",
		"Made up: small, medium and large in turn": "phases",
	},
	options: {
		only: { label: "only the schemes", example: "buddy,slab" }, size: { label: "size of memory", example: "64K" },
		ops: { label: "operations to make up", example: "10000" }, seed: { label: "seed", example: "1" },
		limit: { label: "seconds for each scheme", example: "10" },
	},
};

/** @type {TraceCommand} */
export const FAULTS = {
	name: "faults",
	hint: "One trace under every policy of page replacement. Type a reference string, with w after a write. " +
		"Or paste or drop a trace: of pages, of addresses as in '0041f7a0 R', from valgrind's lackey, Pin or Dinero, or a table.",
	samples: {
		"Belady's anomaly": "1 2 3 4 1 2 5 1 2 3 4 5",
		"A textbook's string": "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1",
		"Letters, and writes": "A B* C A D B* E A B C* D E",
		"A loop over five pages": "1..5 1..5 1..5 1..5",
		"Addresses, read and written": "0041f7a0 R\n13f5e2c0 R\n05e78900 W\n0041f7b4 R\n31348900 W\n13f5e2c4 R\n05e78904 R\n",
	},
	options: {
		only: { label: "only the policies", example: "fifo,lru,opt" }, frames: { label: "frames", example: "3,4 or 1..8" },
		page: { label: "size of a page", example: "4K" }, interval: { label: "references between ticks", example: "100" },
		seed: { label: "seed", example: "1" }, format: { label: "form", example: "dinero" },
		column: { label: "column", example: "2 or key" }, decimal: { label: "decimal addresses" }, data: { label: "only data" },
	},
};
