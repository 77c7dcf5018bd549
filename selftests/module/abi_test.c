// SPDX-License-Identifier: GPL-2.0
/* The boundary. This is also built for 32 bits. */
#include <endian.h>

#include "fixture.h"

#define SIZE(type, size) EXPECT_EQ(size, sizeof(struct v4mem_##type))
#define FIELD(type, field, offset) EXPECT_EQ(offset, offsetof(struct v4mem_##type, field))
#define VALUE(name, value) EXPECT_EQ(value, V4MEM_##name)

/* Programs written against a release depend on these figures: add to them, but change none. */
CASE(layouts_and_numbers_are_pinned)
{
#include "abi_pins.h"
}

static const unsigned int commands[] = {
	V4MEM_SWAPON, V4MEM_SWAPOFF, V4MEM_BOOT, V4MEM_SPAWN, V4MEM_FORK, V4MEM_EXEC, V4MEM_BRK,
	V4MEM_GROW, V4MEM_EXIT, V4MEM_WAIT, V4MEM_SLEEP, V4MEM_WAKEUP, V4MEM_SWAPOUT, V4MEM_SWAPIN,
	V4MEM_TICK, V4MEM_COMPACT, V4MEM_SCHED, V4MEM_READ, V4MEM_WRITE, V4MEM_PROCESS,
	V4MEM_MMU_LOAD, V4MEM_MMU_STATE, V4MEM_MMU_LAYOUT, V4MEM_MMU_ACCESS, V4MEM_ARENA_CREATE,
	V4MEM_ARENA_OP, V4MEM_ARENA_BATCH, V4MEM_ARENA_READ, V4MEM_ARENA_WRITE, V4MEM_ARENA_STATS,
	V4MEM_LIST, V4MEM_RECORD, V4MEM_SEGMENTS, V4MEM_PAGETABLE, V4MEM_TRANSLATE, V4MEM_CPU,
	V4MEM_RUN, V4MEM_RUN_WATCHED, V4MEM_MULTILEVEL, V4MEM_CONTENTS, V4MEM_WALK,
	V4MEM_PAGER_CREATE, V4MEM_PAGER_STATS, V4MEM_PAGER_REFER, V4MEM_PAGER_READ,
	V4MEM_PAGER_WRITE, V4MEM_PAGER_TRANSLATE, V4MEM_PAGER_TICK, V4MEM_PAGER_PRELOAD,
	V4MEM_PAGER_ENTRY, V4MEM_PAGER_VICTIM, V4MEM_PAGER_WORKING_SET, V4MEM_PAGER_SWITCH,
	V4MEM_PAGER_CLONE, V4MEM_PAGER_DROP, V4MEM_PAGER_TRACE, V4MEM_PAGER_FAILURE,
	V4MEM_ENTRIES, V4MEM_WALK_DECODED, V4MEM_PAGETABLE_TLB, V4MEM_CACHED, V4MEM_FREE_FRAMES, V4MEM_LOOKUP,
};

static unsigned int resized(unsigned int command, int change)
{
	return command + change * (1 << _IOC_SIZESHIFT);
}

CASE(every_request_refuses_bad_pointers_flags_and_sizes)
{
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		u32 words[160] = { 1 << 30 };

		EXPECT_EQ(EFAULT, request(commands[i], (void *)8));
		EXPECT_EQ(EINVAL, request(commands[i], words));
		words[0] = 0;
		EXPECT_EQ(EINVAL, request(resized(commands[i], -4), words));
		words[_IOC_SIZE(commands[i]) / 4] = 1;
		EXPECT_EQ(E2BIG, request(resized(commands[i], 8), words));
		EXPECT_EQ(ENOTTY, request(commands[i] ^ 1 << _IOC_TYPESHIFT, words));
	}
	EXPECT_EQ(ENOTTY, request(V4MEM_LOOKUP + 1, NULL));
	EXPECT_EQ(EFAULT, request(V4MEM_INFO, NULL));
}

CASE(a_longer_request_with_a_zero_tail_is_served)
{
	struct v4mem_call calls[2] = {};

	EXPECT_EQ(0, request(resized(V4MEM_SPAWN, sizeof(*calls)), calls));
	EXPECT_EQ(1, calls[0].result);
}

CASE(a_longer_answer_has_a_zero_tail)
{
	struct v4mem_info infos[2];
	struct v4mem_row rows[2];
	struct v4mem_list list = { .row_size = sizeof(rows),
				   .rows = (uintptr_t)rows,
				   .capacity = 1 };

	ASSERT_EQ(0, request(resized(V4MEM_INFO, sizeof(*infos)), memset(infos, 7, sizeof(infos))));
	EXPECT_EQ(50, infos[0].nproc);
	EXPECT_TRUE(all_equal(&infos[1], sizeof(*infos), 0));
	memset(rows, 7, sizeof(rows));
	ASSERT_EQ(0, request(V4MEM_LIST, &list));
	EXPECT_EQ(infos[0].core.free, rows[0].extent.size);
	EXPECT_TRUE(all_equal(&rows[1], sizeof(*rows), 0));
}

CASE(events_stay_until_the_caller_has_them_all)
{
	struct v4mem_event events[8];
	struct v4mem_list list = { .table = V4MEM_TABLE_EVENTS, .row_size = sizeof(*events) };

	must(V4MEM_RECORD, 0, 1);
	must(V4MEM_SPAWN, 0, 0);
	list.capacity = ARRAY_SIZE(events);
	EXPECT_EQ(EFAULT, request(V4MEM_LIST, &list));
	list.rows = (uintptr_t)events;
	for (list.capacity = 1; list.capacity <= 2; list.capacity++) {
		EXPECT_EQ(0, request(V4MEM_LIST, &list));
		EXPECT_EQ(2, list.count);
	}
	EXPECT_EQ(0, request(V4MEM_LIST, &list));
	EXPECT_EQ(0, list.count);
}

/* A program that was written before these events must not meet them. */
CASE(the_later_events_come_only_when_asked_for)
{
	struct v4mem_event events[8];
	struct v4mem_list list = { .table = V4MEM_TABLE_EVENTS, .row_size = sizeof(*events),
				   .rows = (uintptr_t)events, .capacity = ARRAY_SIZE(events) };

	for (u32 flags = 0; flags <= V4MEM_RECORD_DETAIL; flags++) {
		ASSERT_EQ(0, arena(V4MEM_KIND_PAGED, 8192, 0));
		ASSERT_EQ(0, request(V4MEM_RECORD, &(struct v4mem_call){ flags, .argument = 1 }));
		ASSERT_EQ(0, op(V4MEM_OP_SBRK, 0, 1, NULL));
		ASSERT_EQ(0, request(V4MEM_LIST, &list));
		EXPECT_EQ(flags ? 2 : 0, list.count);
	}
	EXPECT_EQ(V4MEM_EVENT_MAP, events[1].what);
	EXPECT_EQ(2 * V4MEM_FRAME, events[1].extent.address);
}

CASE(a_given_table_is_checked_and_a_refusal_keeps_the_last)
{
	struct v4mem_segment segment = { .base = 100, .limit = 10 };
	struct v4mem_given_table table = { .count = 1, .entries = (uintptr_t)&segment };
	struct v4mem_translation answer = { .address = 9 };

	EXPECT_EQ(ENXIO, request(V4MEM_TRANSLATE, &answer));
	ASSERT_EQ(0, request(V4MEM_SEGMENTS, &table));
	segment = (struct v4mem_segment){ .flags = 2 };
	EXPECT_EQ(EINVAL, request(V4MEM_SEGMENTS, &table));
	segment = (struct v4mem_segment){ .reserved = 1 };
	EXPECT_EQ(EINVAL, request(V4MEM_SEGMENTS, &table));
	table.count = V4MEM_MAX_EXTENTS + 1;
	EXPECT_EQ(E2BIG, request(V4MEM_SEGMENTS, &table));
	EXPECT_EQ(E2BIG, request(V4MEM_PAGETABLE, &table));
	EXPECT_EQ(EFAULT, request(V4MEM_PAGETABLE, &(struct v4mem_given_table){ 0, 1, 8, 16 }));
	ASSERT_EQ(0, request(V4MEM_TRANSLATE, &answer));
	EXPECT_EQ(109, answer.physical);
	answer.address = 10;
	ASSERT_EQ(0, request(V4MEM_TRANSLATE, &answer));
	EXPECT_EQ(V4MEM_OUTSIDE_LIMIT, answer.outcome);
}

CASE(inner_pointers_padding_and_sizes_are_checked)
{
	u32 pid = spawn_filled(640, 9);
	u8 bytes[8];

	EXPECT_EQ(EFAULT, transfer(V4MEM_READ, pid, 0, NULL, 2));
	EXPECT_EQ(EFAULT, transfer(V4MEM_WRITE, pid, 0, NULL, 2));
	EXPECT_EQ(E2BIG, transfer(V4MEM_WRITE, pid, 0, bytes, -1));
	EXPECT_EQ(EINVAL, transfer(V4MEM_READ, pid, 65536, bytes, 2));
	EXPECT_EQ(EINVAL, request(V4MEM_READ, &(struct v4mem_io){ .pid = pid, .size = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_READ, &(struct v4mem_io){ .pid = pid, .reserved = 1 }));
	EXPECT_EQ(EFAULT, exec_file(pid, "a", NULL, 100, NULL, 0));
	EXPECT_EQ(ENOMEM, call(V4MEM_BRK, pid, -1, NULL));
	EXPECT_EQ(EINVAL, call(V4MEM_TICK, 0, 1ULL << 32, NULL));
	EXPECT_EQ(EINVAL, call(V4MEM_RECORD, 0, 2, NULL));
	EXPECT_EQ(EINVAL, request(V4MEM_BOOT, &(struct v4mem_boot){ .reserved = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_BOOT,
				  &(struct v4mem_boot){ V4MEM_BOOT_CORE, .core = { -16, 32 } }));
	EXPECT_EQ(EINVAL, request(V4MEM_SWAPON, &(struct v4mem_swapon){ .reserved = 1 }));
	EXPECT_EQ(EFAULT, request(V4MEM_SWAPON, &(struct v4mem_swapon){}));
	EXPECT_EQ(EINVAL, request(V4MEM_MMU_ACCESS, &(struct v4mem_access){ .reserved = 1 }));
	EXPECT_EQ(EFAULT,
		  request(V4MEM_LIST, &(struct v4mem_list){ .row_size = 40, .capacity = 1 }));
	EXPECT_EQ(EINVAL,
		  request(V4MEM_LIST, &(struct v4mem_list){ .row_size = 8, .capacity = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_LIST, &(struct v4mem_list){ .table = 99 }));
	EXPECT_EQ(ENXIO, op(V4MEM_OP_ALLOC, 0, 1, NULL));
	EXPECT_EQ(EINVAL, arena(V4MEM_KIND_MAP, 2, -1));
	EXPECT_EQ(EINVAL, arena(V4MEM_KIND_BUDDY + 1, 128, 0));
	ASSERT_EQ(0, arena(V4MEM_KIND_MAGIC, 4096, 0));
	EXPECT_EQ(EINVAL, op(V4MEM_OP_CHOSEN + 1, 0, 0, NULL));
	EXPECT_EQ(EFAULT, arena_bytes(V4MEM_ARENA_READ, 0, -4, bytes, 8));
	EXPECT_EQ(EFAULT, arena_bytes(V4MEM_ARENA_READ, 0, 1ULL << 32, bytes, 8));
	EXPECT_EQ(E2BIG, arena_bytes(V4MEM_ARENA_WRITE, 0, 0, bytes, -1));
	EXPECT_TRUE(holds(pid, 640, 9));
}

CASE(a_pagers_requests_are_checked)
{
	struct v4mem_reference string[] = { { 1 }, { 2, .reserved = 1 }, { 3, .flags = 2 } };
	struct v4mem_refer refer = { .count = 1, .references = (uintptr_t)string, .effects = 8 };
	const struct v4mem_pager good = { .frames = 2, .page_size = 1 };
	struct v4mem_pager bad[] = { good, good, good, good, good, good, good, good, good, good };
	u8 bytes[8] = {}, zeros[256];

	for (int i = 0; i < ARRAY_SIZE(commands); i++)
		if (_IOC_NR(commands[i]) > _IOC_NR(V4MEM_PAGER_CREATE) && _IOC_NR(commands[i]) <= _IOC_NR(V4MEM_PAGER_FAILURE))
			EXPECT_EQ(ENXIO, request(commands[i], memset(zeros, 0, sizeof(zeros))));
	ASSERT_EQ(0, pager_with_swap(2, V4MEM_BLOCK, 2));
	bad[0].frames = 0;
	bad[1].page_size = 0;
	bad[2].policy = 999;
	bad[3].ties = V4MEM_TIES_LRU + 1;
	bad[4].reserved = 1;
	bad[5].slots = 1;
	bad[6].tlb_ways = 1;
	bad[7] = (struct v4mem_pager){ .frames = 2, .page_size = 1, .tlb_entries = 4, .tlb_ways = 3 };
	bad[8].flags = V4MEM_PAGER_BYTES;
	bad[9].flags = V4MEM_PAGER_TLB_TAGS;
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, request(V4MEM_PAGER_CREATE, &bad[i]));
	EXPECT_EQ(EINVAL, refer_to(string, 2));
	EXPECT_EQ(EINVAL, refer_to(string + 2, 1));
	EXPECT_EQ(EFAULT, refer_to(NULL, 1));
	EXPECT_EQ(EFAULT, request(V4MEM_PAGER_REFER, &refer));
	EXPECT_EQ(EFAULT, pager_bytes(V4MEM_PAGER_WRITE, -4, bytes, 8));
	EXPECT_EQ(EFAULT, pager_bytes(V4MEM_PAGER_READ, 0, NULL, 8));
	EXPECT_EQ(E2BIG, pager_bytes(V4MEM_PAGER_READ, 0, bytes, V4MEM_MAX_IO + 1));
	EXPECT_EQ(EINVAL, arena_bytes(V4MEM_PAGER_READ, 1, 0, bytes, 8));
	EXPECT_EQ(0, pager_bytes(V4MEM_PAGER_READ, 0, bytes, 0));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){ .reserved = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGER_ENTRY, &(struct v4mem_entry){ .reserved = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGER_VICTIM, &(struct v4mem_entry){ .reserved = 1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){ .state = 4 }));
	EXPECT_EQ(EINVAL, request(V4MEM_PAGER_PRELOAD,
				  &(struct v4mem_entry){ V4MEM_PRELOAD_USED, .used = -1 }));
	EXPECT_EQ(EINVAL, request(V4MEM_LIST,
				  &(struct v4mem_list){ .pid = 1, .table = V4MEM_TABLE_RESIDENT }));
	/* None of that has been a reference, or has replaced the pager. */
	EXPECT_EQ(0, pager_figures().counts.references);
	EXPECT_EQ(2, pager_figures().settings.slots);
	EXPECT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, -8, bytes, 8));
}

CASE(a_walk_never_goes_past_64_bits)
{
	struct v4mem_multilevel shape = { .levels = 1, .page_size = 16, .entry_size = 8, .bits = { 60 } };
	u64 entries[2] = { htole64(UINT64_MAX), htole64(1ULL << 63 | 5) };
	struct v4mem_contents contents = { .size = sizeof(entries), .bytes = (uintptr_t)entries };
	struct v4mem_walk walk = {};

	EXPECT_EQ(ENXIO, request(V4MEM_CONTENTS, &contents));
	ASSERT_EQ(0, request(V4MEM_MULTILEVEL, &shape));
	ASSERT_EQ(0, request(V4MEM_CONTENTS, &contents));
	ASSERT_EQ(0, request(V4MEM_WALK, &walk));
	EXPECT_EQ(V4MEM_OUTSIDE_LIMIT, walk.translation.outcome);
	walk.translation.address = 19;
	ASSERT_EQ(0, request(V4MEM_TRANSLATE, &walk.translation));
	EXPECT_EQ(83, walk.translation.physical);

	shape.root = UINT64_MAX / 16 - 1;
	ASSERT_EQ(0, request(V4MEM_MULTILEVEL, &shape));
	walk.translation.address = UINT64_MAX;
	ASSERT_EQ(0, request(V4MEM_WALK, &walk));
	EXPECT_EQ(V4MEM_OUTSIDE_LIMIT, walk.translation.outcome);
	EXPECT_EQ(0, walk.count);
	shape.page_size = 17;
	EXPECT_EQ(EINVAL, request(V4MEM_MULTILEVEL, &shape));
	contents.size = V4MEM_MAX_IO + 1;
	EXPECT_EQ(E2BIG, request(V4MEM_CONTENTS, &contents));
}

CASE(a_random_caller_breaks_nothing)
{
	struct dice dice = { .state = 2026 };

	for (u64 i = 0; i < scaled(200000); i++)
		wild_request(&dice);
	EXPECT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){}));
}

TEST_HARNESS_MAIN
