// SPDX-License-Identifier: GPL-2.0
/* The files of examples/, in the order of a course. */
import { EXAMPLES } from "../runtime/built.js";

/** @param {string} ending */
const endingIn = ending => Object.fromEntries(Object.entries(EXAMPLES).filter(([name]) => name.endsWith(ending)));

export const SCENARIOS = endingIn(".v4"), PROGRAMS = endingIn(".s");

/** @type {Record<string, Record<string, string>>} the title of each scenario, by topic */
export const TOPICS = {
	"1. Partitions": {
		"single.v4": "One job at a time, with overlays",
		"fixed.v4": "Fixed partitions",
		"dynamic.v4": "Dynamic partitions",
		"five-holes.v4": "Five holes and four requests",
		"layout.v4": "Starting from a drawn layout",
		"relocatable.v4": "Compaction and relocation",
		"base-limit.v4": "Base and limit registers",
	},
	"2. Keeping track of free space": {
		"map.v4": "A map of the holes",
		"policies.v4": "First, next, best and worst fit",
		"list.v4": "A free list with headers",
		"bitmap.v4": "A bitmap",
		"buddy.v4": "The buddy system",
		"slab.v4": "Slabs",
	},
	"3. Segments and page tables": {
		"segment-table.v4": "A segment table",
		"page-table.v4": "A page table",
		"tlb.v4": "A TLB, and faults that take free frames",
		"two-levels.v4": "A page table of two levels",
		"x86-64.v4": "The page tables of x86-64",
		"sv39.v4": "xv6's page tables: RISC-V's Sv39",
		"sums.v4": "The sums of paging: bits, tables and times",
		"paged.v4": "An address space that grows by pages",
	},
	"4. Page replacement": {
		"belady.v4": "FIFO, LRU and Belady's anomaly",
		"clock.v4": "The clock, or second chance",
		"loop.v4": "A loop that defeats LRU",
		"thrashing.v4": "Working sets and thrashing",
		"copy-on-write.v4": "fork, with copy on write",
	},
	"5. Inside malloc": {
		"blocks.v4": "malloc with one list of blocks",
		"magic.v4": "Headers, overflows and double frees",
		"kr.v4": "K&R's malloc, down to the frames",
	},
	"6. UNIX in 1973": {
		"concepts.v4": "The shell, alone in core",
		"segments.v4": "The PDP-11's segmentation unit",
		"tour.v4": "A fork that finds no room",
		"experiment-shell.v4": "Experiment: a shell runs a command",
		"experiment-fragments.v4": "Experiment: fragment core, then cure it",
		"experiment-thrash.v4": "Experiment: make the swapper thrash",
		"stack.v4": "A stack that grows by faults",
		"text.v4": "A write to shared text",
		"process-heap.v4": "A heap inside a process",
	},
};

/** @type {Record<string, string>} what each program does, for the tab V4 */
export const PURPOSES = {
	hello: "prints a line, and ends",
	heap: "grows by 4 KB at a time, and has to move each time",
	stack: "recurses until its stack has to grow, twice",
	fragments: "forks five children, and ends three to leave holes",
	thrash: "runs three processes, which swap if core is 24 KB",
	passes: "goes through three tables, which make it large",
	text: "writes to its own shared text, and dies of that",
};
