// SPDX-License-Identifier: GPL-2.0
/* Requests filled with small numbers, huge ones and bad pointers, to see that nothing breaks. */
#include "models.h"

#define AT(type, field) offsetof(struct type, field)

static const struct {
	unsigned int command;
	size_t pointers[2];
} requests[] = {
	{ V4MEM_INFO }, { V4MEM_BOOT }, { V4MEM_SPAWN }, { V4MEM_FORK }, { V4MEM_BRK },
	{ V4MEM_GROW }, { V4MEM_EXIT }, { V4MEM_WAIT }, { V4MEM_SLEEP }, { V4MEM_WAKEUP },
	{ V4MEM_SWAPOUT }, { V4MEM_SWAPIN }, { V4MEM_TICK }, { V4MEM_COMPACT }, { V4MEM_PROCESS },
	{ V4MEM_MMU_LOAD }, { V4MEM_MMU_STATE }, { V4MEM_MMU_LAYOUT }, { V4MEM_MMU_ACCESS },
	{ V4MEM_ARENA_OP }, { V4MEM_ARENA_OP }, { V4MEM_ARENA_OP }, { V4MEM_ARENA_OP },
	{ V4MEM_ARENA_STATS }, { V4MEM_RECORD }, { V4MEM_TRANSLATE }, { V4MEM_CPU }, { V4MEM_RUN },
	{ V4MEM_SEGMENTS, { AT(v4mem_given_table, entries) } },
	{ V4MEM_PAGETABLE, { AT(v4mem_given_table, entries) } },
	{ V4MEM_EXEC, { AT(v4mem_exec, file), AT(v4mem_exec, args) } },
	{ V4MEM_SCHED, { AT(v4mem_sched, victims) } },
	{ V4MEM_READ, { AT(v4mem_io, buffer) } },
	{ V4MEM_WRITE, { AT(v4mem_io, buffer) } },
	{ V4MEM_ARENA_CREATE, { AT(v4mem_arena, extents) } },
	{ V4MEM_ARENA_BATCH, { AT(v4mem_batch, ops) } },
	{ V4MEM_ARENA_READ, { AT(v4mem_bytes, buffer) } },
	{ V4MEM_ARENA_WRITE, { AT(v4mem_bytes, buffer) } },
	{ V4MEM_LIST, { AT(v4mem_list, rows) } },
	{ V4MEM_RUN_WATCHED, { AT(v4mem_watched_run, touches) } },
	{ V4MEM_MULTILEVEL }, { V4MEM_WALK }, { V4MEM_CONTENTS, { AT(v4mem_contents, bytes) } },
	{ V4MEM_PAGER_CREATE }, { V4MEM_PAGER_STATS }, { V4MEM_PAGER_TRANSLATE }, { V4MEM_PAGER_TICK },
	{ V4MEM_PAGER_PRELOAD }, { V4MEM_PAGER_ENTRY }, { V4MEM_PAGER_VICTIM }, { V4MEM_PAGER_SWITCH },
	{ V4MEM_PAGER_CLONE }, { V4MEM_PAGER_DROP },
	{ V4MEM_PAGER_REFER, { AT(v4mem_refer, references), AT(v4mem_refer, effects) } },
	{ V4MEM_PAGER_READ, { AT(v4mem_bytes, buffer) } },
	{ V4MEM_PAGER_WRITE, { AT(v4mem_bytes, buffer) } },
	{ V4MEM_PAGER_WORKING_SET, { AT(v4mem_working_set, pages) } },
	{ V4MEM_PAGER_TRACE, { AT(v4mem_trace, touches) } }, { V4MEM_PAGER_FAILURE },
	{ V4MEM_WALK_DECODED }, { V4MEM_LOOKUP },
	{ V4MEM_PAGETABLE_TLB, { AT(v4mem_given_table, entries) } },
	{ V4MEM_ENTRIES, { AT(v4mem_given_list, items) } },
	{ V4MEM_CACHED, { AT(v4mem_given_list, items) } },
	{ V4MEM_FREE_FRAMES, { AT(v4mem_given_list, items) } },
};

static void fill_words(struct dice *dice, u32 *words, size_t count)
{
	static const u32 ranges[] = { 1, 1, 1, 1, 3, 3, 20, 20, 300, 70000 };

	for (size_t i = 0; i < count; i++) {
		u32 choice = roll(dice, ARRAY_SIZE(ranges) + 1);

		/* The high halves of 64-bit fields are mostly left alone. */
		if (i % 2 && i > 3 && roll(dice, 16))
			words[i] = 0;
		else if (choice == ARRAY_SIZE(ranges))
			words[i] = -1 - roll(dice, 16);
		else
			words[i] = roll(dice, ranges[choice]);
	}
}

void wild_request(struct dice *dice)
{
	static union {
		u32 words[4 << 20];
		struct v4mem_extent extent;
	} pointee;
	typeof(*requests) *type = &requests[roll(dice, ARRAY_SIZE(requests))];
	union {
		u32 words[160];
		u64 longs[64];
		struct v4mem_boot boot;
		struct v4mem_arena arena;
		struct v4mem_list list;
		struct v4mem_run run;
		struct v4mem_multilevel levels;
		struct v4mem_pager pager;
		struct v4mem_refer refer;
	} argument = {};

	fill_words(dice, argument.words, _IOC_SIZE(type->command) / sizeof(u32));
	if (roll(dice, 4))
		argument.words[0] = 0;
	for (int i = 0; i < 2 && type->pointers[i]; i++) {
		fill_words(dice, pointee.words, 16);
		argument.longs[type->pointers[i] / 8] = roll(dice, 8) ? (uintptr_t)&pointee : 8;
	}
	/* Keep the tables small enough to check, and the memory within a fuzzer's. */
	if (type->command == V4MEM_BOOT)
		argument.boot.flags &= ~V4MEM_BOOT_NPROC;
	if (type->command == V4MEM_RUN || type->command == V4MEM_RUN_WATCHED)
		argument.run.count %= 10000;
	if (type->command == V4MEM_LIST)
		argument.list.capacity %= 4096;
	if (type->command == V4MEM_ARENA_CREATE) {
		argument.arena.extent_count = !argument.arena.pid;
		argument.arena.kind %= V4MEM_KIND_BUDDY + 2;
		if (pointee.extent.size <= V4MEM_MAX_HEAP)
			pointee.extent.size %= 1 << 20;
	}
	/* So that some of these are made at all. */
	if (type->command == V4MEM_MULTILEVEL && roll(dice, 2)) {
		argument.levels.levels = 2;
		memset(argument.levels.bits, 0, sizeof(argument.levels.bits));
		argument.levels.bits[0] = 1 + roll(dice, 60);
		argument.levels.bits[1] = 2;
	}
	if (type->command == V4MEM_MULTILEVEL && !roll(dice, 3))
		argument.levels = (struct v4mem_multilevel){ .root = argument.levels.root, .architecture = roll(dice, 6) };
	if (type->command == V4MEM_PAGER_CREATE && roll(dice, 2)) {
		argument.pager.flags = roll(dice, roll(dice, 2) ? 4 : 2 * V4MEM_PAGER_TLB_TAGS);
		argument.pager.page_size = argument.pager.flags & V4MEM_PAGER_MAPPED ? 4096 : V4MEM_BLOCK;
		argument.pager.ties %= 3;
		argument.pager.tlb_ways = 0;
	}
	if (type->command == V4MEM_PAGER_CREATE && argument.pager.frames <= V4MEM_MAX_FRAMES)
		argument.pager.frames %= 300;
	if (type->command == V4MEM_PAGER_REFER && argument.refer.count <= V4MEM_MAX_REFERENCES)
		argument.refer.count %= 300;
	request(type->command, &argument);
	check_invariant();
}
