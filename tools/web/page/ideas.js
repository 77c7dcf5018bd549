// SPDX-License-Identifier: GPL-2.0
/* What Help says that the tool does not: the ideas of a course, and an example of each error. */
import { SCENARIOS } from "./examples.js";

/** @typedef {{ name: string, also?: string, text: string, example: string }} Idea it is also found by those words */

const fit = (/** @type {string} */ policy) =>
	`arena dynamic policy=${policy} 100, 500, 200, 300, 600\njob A 212\njob B 417\njob C 112\njob D 426`;

/** @type {Idea[]} */
export const IDEAS = [
	{ name: "scenario", also: "answer comment name", example: "# A comment.\narena list 100\na = alloc 30 => 0\nfree a",
		text: "A list of commands, one on each line. Write '=> ANSWER' after a command to have your answer checked, and 'NAME =' before it to name its result." },
	{ name: "numbers", also: "KB MB hex octal binary size unit", example: "arena dynamic 1 MB\nunits KB\njob A 100 KB\njob B 0x400",
		text: "A size may have a unit, such as KB or MB. A number that begins with 0x is in hex, with 0b in binary, and with any other 0 in octal." },
	{ name: "EXTENT", also: "SIZE@ADDRESS range", example: "arena map 30@0 12@40\nholes\narena map 30, 12\nholes",
		text: "A piece of memory, written SIZE@ADDRESS. Sizes that are given alone lie end to end from 0, and never join each other." },
	{ name: "hole", also: "free space", example: "arena dynamic 100\njob A 30\njob B 40\nend A\nholes",
		text: "A free piece of memory. A request needs one hole that is large enough, however much is free in all." },
	{ name: "first fit", example: fit("first"), text: "A request takes the lowest hole that is large enough." },
	{ name: "next fit", example: fit("next"), text: "Like first fit, but the search goes on from where the last one ended." },
	{ name: "best fit", example: fit("best"), text: "A request takes the smallest hole that is large enough. That saves large holes, and leaves slivers." },
	{ name: "worst fit", example: fit("worst"), text: "A request takes the largest hole, so that what is left may still be of use." },
	{ name: "external fragmentation", example: "arena dynamic 100\njob A 30\njob B 40\nend A\njob C 50\nwaste",
		text: "Free memory that lies in separate holes, so that a large request cannot use it." },
	{ name: "internal fragmentation", example: "arena fixed 64, 64\njob A 10\nwaste",
		text: "Memory that a block has been given beyond what was asked for, because sizes are rounded up." },
	{ name: "partition", also: "MFT MVT contiguous allocation", example: SCENARIOS["fixed.v4"],
		text: "The one piece of memory that a job runs in. Fixed partitions are set at the start, and dynamic ones are cut to each job's size." },
	{ name: "coalescing", also: "merge join", example: "arena list 100\na = alloc 30\nb = alloc 30\nalloc 40\nfree a\nfree b\nholes",
		text: "Joining a freed block to the holes that it touches, so that they make one larger hole." },
	{ name: "compaction", also: "relocation", example: SCENARIOS["relocatable.v4"],
		text: "Moving all that is in use to one end of memory, which leaves a single hole." },
	{ name: "overlays", example: SCENARIOS["single.v4"], text: "Parts of a program that take turns at the same addresses, as they would not fit together." },
	{ name: "base and limit", also: "logical address bounds", example: SCENARIOS["base-limit.v4"],
		text: "Two registers. An address must be below the limit, and then the base is added to it." },
	{ name: "segmentation", also: "segment table", example: SCENARIOS["segment-table.v4"],
		text: "A program's memory is a few segments of any size, each with a base and a limit of its own." },
	{ name: "paging", also: "page frame page table offset virtual physical address translation", example: SCENARIOS["page-table.v4"],
		text: "Addresses are cut into pages, and memory into frames of the same size. A page table gives the frame of each page." },
	{ name: "multi-level page table", also: "two-level directory walk", example: SCENARIOS["two-levels.v4"],
		text: "A tree of small tables, so that none is needed for addresses that are not used. Each level takes some bits of the page's number." },
	{ name: "x86 page tables", also: "x86-64 PML4 CR3 canonical address large huge page", example: SCENARIOS["x86-64.v4"],
		text: "Two levels on x86, and four on x86-64. An entry with PS names one large page, and a right is needed on every level." },
	{ name: "RISC-V page tables", also: "Sv32 Sv39 xv6 satp leaf superpage", example: SCENARIOS["sv39.v4"],
		text: "An entry with R, W or X is a leaf, which names a page and gives its rights. Any other names the next table." },
	{ name: "TLB set", also: "set-associative ways tag index", example: SCENARIOS["tlb.v4"],
		text: "The few entries of a TLB in which a page can be. The low bits of its number choose the set, and the rest are its tag." },
	{ name: "inverted page table", example: "geometry page=4 KB physical=1 GB entry=8\nfigure frames\nfigure inverted_bytes",
		text: "One table for the whole machine, with an entry for each frame that says which page is there." },
	{ name: "TLB", also: "translation lookaside buffer effective access time", example: "pager frames=4 tlb=2\nrefer 1 2 1 3 2\ncounts tlb_hits\naccesstime memory=100ns tlb=20ns hits=80%",
		text: "A small, fast cache of the page table's entries. A hit in it saves the reading of the table." },
	{ name: "page fault", also: "miss hit demand paging virtual memory", example: "pager frames=2\nrefer 1 2 1 3 1\noutcomes",
		text: "A reference to a page that is in no frame. The page is loaded into a free frame, or else into that of a victim." },
	{ name: "reference string", also: "trace PAGE", example: "pager frames=3\nrefer 7 0 1w 2 1..4",
		text: "The pages that a program uses, in order. Write 3w or A* for a write, and 1..9 for a range." },
	{ name: "page replacement", also: "victim eviction policy algorithm", example: "pager frames=3 policy=lru\nrefer 1 2 3 1 4\nevicted\nvictim",
		text: "The choice of the page that must give up its frame. The tab Faults tries every policy on one string." },
	{ name: "dirty page", also: "modified bit write-back", example: "pager frames=2\nrefer 1w 2 3 4\ncounts writebacks",
		text: "One that has been written to since it was loaded. It must be written back before its frame is used again." },
	{ name: "Belady's anomaly", example: SCENARIOS["belady.v4"], text: "Under some policies, such as FIFO, more frames can give more faults." },
	{ name: "working set", also: "locality", example: "pager frames=4\nrefer 1 2 1 2 3 4 3 4\nworkingset 4",
		text: "The pages that a program has used lately. With fewer frames than that, it faults all the time." },
	{ name: "thrashing", example: SCENARIOS["thrashing.v4"], text: "Programs together need more than memory has, so each evicts what the next one needs." },
	{ name: "copy on write", also: "COW", example: SCENARIOS["copy-on-write.v4"], text: "After a fork, parent and child share their pages. A page is copied only when one of them writes to it." },
	{ name: "malloc", also: "heap header", example: SCENARIOS["blocks.v4"], text: "It hands out blocks of a program's heap. A header in front of each block says how large that is." },
	{ name: "swapping", also: "swapper", example: SCENARIOS["tour.v4"], text: "Whole processes are moved between core and a disk, so that more can run than fit." },
	{ name: "core", also: "click block PID", example: "boot core=100@0 swap=50@8\nspawn\ncoremap",
		text: "V4's word for main memory. It is counted in clicks of 64 bytes, and swap in blocks of 512. A process is known by its number, the PID." },
	{ name: "shared text", example: SCENARIOS["text.v4"], text: "A program's instructions, of which all processes that run it have one copy. It cannot be written." },
];

/**
 * Help lists only these errors, as the others need a real disk or a command line.
 * @type {Record<string, string>}
 */
export const ERROR_EXAMPLES = {
	ENOMEM: "arena list 100\nalloc 200", EFAULT: "pagetable page=16 0:3\ntranslate 20", EINVAL: "arena list 100\nfree 40",
	ENOSPC: "boot swap=1@8\nspawn\nswapout 1", EBUSY: "arena dynamic 100\njob A 50\njob B 10@20", ESRCH: "arena dynamic 100\nend A",
	EEXIST: "arena dynamic 100\njob A 5\njob A 5", EAGAIN: "spawn\nfork 1\nwait 1", ECHILD: "spawn\nwait 1", ENXIO: "alloc 5",
	ENOENT: "spawn\nexec 1 nothing", ENOEXEC: "program bad 0777 2 0 0\nspawn\nexec 1 bad", EOPNOTSUPP: "arena dynamic 100\nalloc 5",
	E2BIG: "pager frames=5000000", EUCLEAN: "arena magic 256\na = alloc 16\nb = alloc 16\nfill a 17 65\nfree b",
	ENFILE: "boot ntext=1\nprogram a 0410 64 0 0\nprogram b 0410 64 0 0\nspawn\nspawn\nexec 1 a\nexec 2 b",
};
