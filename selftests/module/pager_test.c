// SPDX-License-Identifier: GPL-2.0
/* The pager: its model, the laws of replacement, its limits, and its bytes on a real disk. */
#include "fixture.h"

#define PAGE 4096

CASE(every_policy_agrees_with_the_model)
{
	struct dice dice = { .state = 1966 };

	for (u64 round = 0; round < 2 * POLICIES + scaled(1500); round++) {
		pager_model_start(&dice, round % POLICIES, round / POLICIES % 2);
		for (int step = 0; step < 100; step++)
			pager_model_step(&dice);
		pager_model_finish();
	}
	EXPECT_GT(info().counters.blocks_read, 100);
}

CASE(arc_and_sieve_choose_the_victims_of_their_papers)
{
	struct dice dice = { .state = 2003 };
	int of_arc = 0, of_sieve = 0;

	for (u64 round = 0; round < 20 + scaled(1000); round++) {
		of_arc += adaptive_model_round(&dice, "arc");
		of_sieve += adaptive_model_round(&dice, "sieve");
	}
	EXPECT_GT(of_arc, 1000);
	EXPECT_GT(of_sieve, 1000);
}

static u64 faults_under(enum v4mem_replacement policy, u32 frames,
			const struct v4mem_reference *string, u32 count)
{
	check(!pager(policy, frames) && !refer_to(string, count));
	return pager_figures().counts.faults;
}

CASE(opt_is_never_beaten_and_lru_never_gets_worse_with_more_frames)
{
	struct dice dice = { .state = 1970 };
	struct v4mem_reference string[60] = {};
	int anomalies = 0;

	for (u64 round = 0; round < 3 + scaled(300); round++) {
		u64 last[POLICIES];

		for (int i = 0; i < ARRAY_SIZE(string); i++) {
			/* The first is Belady's own, over and over. */
			string[i].page = round ? roll(&dice, 9) : "123412512345"[i % 12];
			string[i].flags = roll(&dice, 2);
		}
		for (u32 frames = 1; frames < 9; frames++) {
			u64 best = faults_under(V4MEM_REPLACE_OPT, frames, string, round ? 60 : 12);

			for (int policy = 0; policy < POLICIES; policy++) {
				u64 faults = faults_under(policy, frames, string, round ? 60 : 12);
				bool is_worse = frames > 1 && faults > last[policy];

				ASSERT_GE(faults, best);
				ASSERT_FALSE(is_worse && (policy == V4MEM_REPLACE_LRU ||
							  policy == V4MEM_REPLACE_OPT));
				anomalies += is_worse && policy == V4MEM_REPLACE_FIFO;
				last[policy] = faults;
			}
		}
	}
	EXPECT_GT(anomalies, 0);
}

/* Teachers hand out seeds, so these victims must never change. */
CASE(a_seed_gives_the_same_victims_everywhere)
{
	struct v4mem_reference string[12] = {};
	struct v4mem_effect effects[ARRAY_SIZE(string)];
	char frames[ARRAY_SIZE(string) + 1] = "";

	for (int i = 0; i < ARRAY_SIZE(string); i++)
		string[i].page = i;
	ASSERT_EQ(0, request(V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.policy = V4MEM_REPLACE_RANDOM, .frames = 4, .page_size = 1, .seed = 7 }));
	ASSERT_EQ(0, request(V4MEM_PAGER_REFER, &(struct v4mem_refer){
		0, ARRAY_SIZE(string), (uintptr_t)string, (uintptr_t)effects }));
	for (int i = 0; i < ARRAY_SIZE(string); i++)
		frames[i] = '0' + effects[i].frame;
	EXPECT_STREQ("012303131100", frames);
}

/* A policy that looked at every frame at each fault, or at each tick, would not end in time. */
CASE(many_frames_cost_no_more_than_a_few)
{
	u32 frames = driver_is_device ? scaled(1 << 17) : 1 << 17, count = 3 * frames;
	struct v4mem_reference *string = calloc(count, sizeof(*string));

	for (u32 i = 0; i < count; i++)
		string[i] = (struct v4mem_reference){ (u64)(i % (2 * frames)) << 40, V4MEM_REFERENCE_WRITE };
	for (int policy = 0; policy < POLICIES; policy++) {
		ASSERT_EQ(0, pager(policy, frames));
		ASSERT_EQ(0, refer_to(string, count));
		EXPECT_GE(pager_figures().counts.writebacks, frames);
	}
	free(string);
}

/* To find each one's place by a walk would not end in time. */
CASE(many_pages_can_be_preloaded_in_falling_order)
{
	static const enum v4mem_replacement policies[] = {
		V4MEM_REPLACE_FIFO, V4MEM_REPLACE_LRU, V4MEM_REPLACE_CLOCK_DIRTY,
	};
	u32 frames = driver_is_device ? scaled(1 << 19) : 1 << 19;

	for (int i = 0; i < ARRAY_SIZE(policies); i++) {
		struct v4mem_entry victim = {};

		ASSERT_EQ(0, pager(policies[i], frames));
		for (u32 page = 0; page < frames; page++)
			ASSERT_EQ(0, request(V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){
				V4MEM_PRELOAD_LOADED | V4MEM_PRELOAD_R, .page = page, .loaded = frames - page }));
		ASSERT_EQ(0, request(V4MEM_PAGER_VICTIM, &victim));
		EXPECT_EQ(frames - 1, victim.page);
	}
}

static void change_machine(struct dice *dice)
{
	static struct rows rows;
	u32 bytes = (1 + roll(dice, 300)) * V4MEM_CLICK, pid;
	static u8 fill[300 * V4MEM_CLICK];
	u64 result;

	check(!fetch(V4MEM_TABLE_PROCESSES, 0, &rows));
	pid = rows.count ? rows.processes[roll(dice, rows.count)].pid : 0;
	switch (roll(dice, 12)) {
	case 0:
		check(!request(V4MEM_BOOT, &(struct v4mem_boot){
			V4MEM_BOOT_CORE, .core = { roll(dice, 300), 200 + roll(dice, 1500) },
			.policy = roll(dice, 4), .compaction.trigger = roll(dice, 2),
		}));
		break;
	case 1 ... 2:
		must(V4MEM_COMPACT, 0, 0);
		break;
	case 3 ... 4:
		call(V4MEM_EXIT, pid, 0, NULL);
		break;
	case 5 ... 7:
		check(!pid || (!call(V4MEM_SWAPIN, pid, 0, NULL) &&
			       holds(pid, process(pid).data * V4MEM_CLICK, pid)));
		break;
	default:
		if (call(V4MEM_SPAWN, 0, 0, &result) || call(V4MEM_BRK, result, bytes, NULL))
			break;
		check(holds(result, bytes, 0));
		check(!transfer(V4MEM_WRITE, result, 0, memset(fill, result, bytes), bytes));
	}
}

/* Every process must still be able to come in, and must find none of the pager's bytes. */
CASE(frames_in_core_and_processes_leave_each_other_whole)
{
	struct v4mem_pager settings = { V4MEM_PAGER_BYTES | V4MEM_PAGER_MAPPED, .page_size = 4096, .slots = 12 };
	static u8 bytes[12 * 4096];
	struct dice dice = { .state = 24 };
	int made = 0, refused = 0;
	u8 value = 0;

	for (int step = 0; step < 300 + scaled(20000); step++) {
		change_machine(&dice);
		check_invariant();
		if (roll(&dice, 8))
			continue;
		ASSERT_TRUE(!made || (!pager_bytes(V4MEM_PAGER_READ, 0, bytes, sizeof(bytes)) &&
				      all_equal(bytes, sizeof(bytes), value)));
		settings.frames = 4 + roll(&dice, 9);
		if (request(V4MEM_PAGER_CREATE, &settings)) {
			refused++;
			continue;
		}
		value = 0x80 | made++;
		ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, 0, memset(bytes, value, sizeof(bytes)), sizeof(bytes)));
	}
	EXPECT_GT(made, 2);
	EXPECT_GT(refused, 2);
}

CASE(past_each_limit_there_is_a_refusal)
{
	struct v4mem_pager settings = { .frames = 1, .page_size = 1, .tlb_entries = V4MEM_MAX_TLB };
	u32 spaces = driver_is_device ? 1024 : V4MEM_MAX_SPACES;

	/* A 32-bit kernel has too few addresses for so large a table. */
	EXPECT_EQ(0, pager(V4MEM_REPLACE_LRU, sizeof(long) > 4 ? 1 << 20 : 1 << 18));
	EXPECT_EQ(E2BIG, pager(V4MEM_REPLACE_LRU, V4MEM_MAX_FRAMES + 1));
	EXPECT_EQ(E2BIG, pager_with_swap(1, V4MEM_MAX_PAGE_BYTES + V4MEM_BLOCK, 1));
	EXPECT_EQ(E2BIG, pager_with_swap(1, V4MEM_BLOCK, V4MEM_MAX_PAGES + 1));
	EXPECT_EQ(E2BIG, refer_to(NULL, V4MEM_MAX_REFERENCES + 1));
	EXPECT_EQ(0, request(V4MEM_PAGER_CREATE, &settings));
	settings.tlb_entries++;
	EXPECT_EQ(E2BIG, request(V4MEM_PAGER_CREATE, &settings));
	EXPECT_EQ(E2BIG, request(V4MEM_PAGER_CREATE,
				 &(struct v4mem_pager){ .frames = 2, .page_size = 1ULL << 63 }));

	ASSERT_EQ(0, pager(V4MEM_REPLACE_FIFO, 2));
	ASSERT_EQ(0, refer_to(&(struct v4mem_reference){ UINT64_MAX }, 1));
	for (u32 space = 2; space <= spaces; space++)
		must(V4MEM_PAGER_CLONE, 0, space);
	EXPECT_EQ(spaces, pager_figures().pages);
	EXPECT_EQ(spaces == V4MEM_MAX_SPACES ? E2BIG : 0, call(V4MEM_PAGER_SWITCH, 0, 0, NULL));
}

static void fill_page(u32 *words, u32 page)
{
	for (u32 i = 0; i < PAGE / sizeof(*words); i++)
		words[i] = page * 2654435761U + i;
}

static int write_page(u32 page)
{
	u32 words[PAGE / sizeof(u32)];

	fill_page(words, page);
	return pager_bytes(V4MEM_PAGER_WRITE, (u64)page * PAGE, words, PAGE);
}

/* A read that succeeds must have the right bytes. */
static int read_page(u32 page)
{
	u32 words[PAGE / sizeof(u32)], wanted[ARRAY_SIZE(words)];
	int err = pager_bytes(V4MEM_PAGER_READ, (u64)page * PAGE, words, PAGE);

	fill_page(wanted, page);
	check(err || !memcmp(words, wanted, PAGE));
	return err;
}

CASE(eight_megabytes_go_through_16_frames_while_processes_swap_to_the_same_disk)
{
	const u32 pages = (8 << 20) / PAGE;
	u32 pids[3];

	/* Core has room for one of the three. The pager's blocks lie between their images. */
	boot(200, 40000);
	pids[0] = spawn_filled(6000, 1);
	pids[1] = spawn_filled(6000, 2);
	ASSERT_EQ(0, pager_with_swap(16, PAGE, pages));
	pids[2] = spawn_filled(6000, 3);
	for (u32 turn = 0; turn < 2 * pages; turn++) {
		ASSERT_EQ(0, turn < pages ? write_page(turn) : read_page(turn * 611 % pages));
		if (turn % 32 == 0)
			ASSERT_TRUE(holds(pids[turn / 32 % 3], 6000, turn / 32 % 3 + 1));
	}
	EXPECT_EQ(pages, pager_figures().counts.writebacks);
	EXPECT_GE(pager_figures().counts.reads, pages - 16);
	EXPECT_GE(info().counters.swap_ins, 2 * pages / 32);
}

CASE(a_page_may_be_larger_than_the_devices_buffer)
{
	ASSERT_EQ(0, pager_with_swap(1, 64 * PAGE, 2));
	for (u32 page = 0; page < 128; page++)
		ASSERT_EQ(0, write_page(page));
	for (u32 page = 0; page < 128; page++)
		ASSERT_EQ(0, read_page(page));
	EXPECT_EQ(2, pager_figures().counts.reads);
}

CASE(small_pages_keep_their_neighbours_on_a_disk_with_large_sectors)
{
	driver_new_disk(4096);
	must(V4MEM_SWAPOUT, spawn_filled(100, 9), 0);
	ASSERT_EQ(0, pager_with_swap(3, V4MEM_BLOCK, 32));
	for (u32 page = 0; page < 8; page++)
		ASSERT_EQ(0, page < 4 ? write_page(page) : read_page(page - 4));
	EXPECT_TRUE(holds(1, 100, 9));
}

CASE(a_damaged_page_gives_an_error_and_evicts_nothing)
{
	u8 block[V4MEM_BLOCK];
	struct v4mem_pager_stats before, after;

	ASSERT_EQ(0, pager_with_swap(1, PAGE, 4));
	for (u32 page = 0; page < 3; page++)
		ASSERT_EQ(0, write_page(page));
	swap_transfer(false, V4MEM_SWAP_FIRST_BLOCK + 7, block, sizeof(block));
	block[511] ^= 1;
	swap_transfer(true, V4MEM_SWAP_FIRST_BLOCK + 7, block, sizeof(block));
	before = pager_figures();
	EXPECT_EQ(EIO, read_page(0));
	after = pager_figures();
	EXPECT_EQ(0, memcmp(&before, &after, sizeof(before)));
	EXPECT_EQ(1, info().counters.checksum_errors);
	EXPECT_EQ(0, read_page(2));
	EXPECT_EQ(0, read_page(1));

	/* Nothing of the damaged page shows in a new one, and it comes back once it is mended. */
	ASSERT_EQ(EIO, read_page(0));
	ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_READ, 9 * PAGE, block, sizeof(block)));
	EXPECT_TRUE(all_equal(block, sizeof(block), 0));
	swap_transfer(false, V4MEM_SWAP_FIRST_BLOCK + 7, block, sizeof(block));
	block[511] ^= 1;
	swap_transfer(true, V4MEM_SWAP_FIRST_BLOCK + 7, block, sizeof(block));
	EXPECT_EQ(0, read_page(0));
}

static void boot_with_swap_at(u64 address, u64 size)
{
	check(!request(V4MEM_BOOT, &(struct v4mem_boot){ V4MEM_BOOT_SWAP, .swap = { address, size } }));
	check_invariant();
}

/* The pager has blocks 24 to 55. Each machine fills all the swap that it is left. */
CASE(a_boot_leaves_a_pager_its_blocks_and_swapoff_is_refused)
{
	static const u64 swaps[][3] = {
		{ 8, 100, 68 }, { 30, 10, 0 }, { 8, 30, 16 }, { 40, 30, 14 }, { 100, 20, 20 }, { 0, 0, 0 },
	};

	must(V4MEM_SWAPOUT, spawn_filled(112 * V4MEM_CLICK, 0), 0);
	ASSERT_EQ(0, pager_with_swap(1, PAGE, 4));
	for (u32 page = 0; page < 4; page++)
		ASSERT_EQ(0, write_page(page));
	for (int i = 0; i < ARRAY_SIZE(swaps); i++) {
		boot_with_swap_at(swaps[i][0], swaps[i][1]);
		EXPECT_EQ(swaps[i][2], info().swap.free);
		EXPECT_EQ(EBUSY, call(V4MEM_SWAPOFF, 0, 0, NULL));
		while (!call(V4MEM_SWAPOUT, must(V4MEM_SPAWN, 0, 0), 0, NULL))
			;
		EXPECT_EQ(0, info().swap.free);
		for (u32 page = 0; page < 4; page++)
			ASSERT_EQ(0, read_page(page));
	}
	boot_with_swap_at(40, 30);
	driver_reopen();
	EXPECT_EQ(30, info().swap.free);
	EXPECT_EQ(0, call(V4MEM_SWAPOFF, 0, 0, NULL));
	EXPECT_EQ(ENOSPC, pager_with_swap(1, PAGE, 1));
	EXPECT_EQ(0, pager_with_swap(1, PAGE, 0));
}

CASE(a_new_pager_may_have_the_last_ones_blocks_and_a_refusal_keeps_that)
{
	boot(100, 100);
	must(V4MEM_SWAPOUT, must(V4MEM_SPAWN, 0, 0), 0);
	ASSERT_EQ(0, pager_with_swap(1, PAGE, 10));
	ASSERT_EQ(0, pager_with_swap(1, PAGE, 11));
	must(V4MEM_SWAPIN, 1, 0);
	ASSERT_EQ(0, write_page(0) ?: write_page(1));
	EXPECT_EQ(ENOSPC, pager_with_swap(1, PAGE, 13));
	EXPECT_EQ(12, info().swap.free);
	EXPECT_EQ(0, read_page(0));
	check_invariant();
	ASSERT_EQ(0, pager(V4MEM_REPLACE_FIFO, 1));
	EXPECT_EQ(100, info().swap.free);
}

CASE(closing_the_file_gives_back_all_blocks_and_memory)
{
	struct v4mem_info before;

	/* The machine keeps what it has set aside for its tables. */
	ASSERT_EQ(0, pager_with_swap(1, PAGE, 1));
	driver_reopen();
	before = info();
	ASSERT_EQ(0, pager_with_swap(2, PAGE, 100));
	for (u32 page = 0; page < 50; page++)
		ASSERT_EQ(0, write_page(page) ?: call(V4MEM_PAGER_CLONE, 0, page + 2, NULL));
	EXPECT_EQ(before.swap.free - 800, info().swap.free);
	driver_reopen();
	EXPECT_EQ(before.swap.free, info().swap.free);
	EXPECT_EQ(before.kernel_bytes, info().kernel_bytes);
}

CASE(a_copy_on_write_is_a_fault_an_eviction_and_a_copy_in_the_record)
{
	struct v4mem_reference write = { 5, V4MEM_REFERENCE_WRITE };
	struct v4mem_event events[8];
	struct v4mem_list list = { .table = V4MEM_TABLE_EVENTS, .row_size = sizeof(*events),
				   .rows = (uintptr_t)events, .capacity = ARRAY_SIZE(events) };

	ASSERT_EQ(0, pager(V4MEM_REPLACE_FIFO, 1) ?: refer_to(&write, 1));
	must(V4MEM_PAGER_CLONE, 0, 2);
	ASSERT_EQ(0, request(V4MEM_RECORD, &(struct v4mem_call){ V4MEM_RECORD_DETAIL, .argument = 1 }));
	ASSERT_EQ(0, refer_to(&write, 1) ?: request(V4MEM_LIST, &list));
	ASSERT_EQ(5, list.count);
	EXPECT_EQ(V4MEM_EVENT_RIVAL, events[0].what);
	EXPECT_TRUE(events[1].what == V4MEM_EVENT_EVICT && events[1].why == V4MEM_WHY_DIRTY);
	EXPECT_TRUE(events[2].what == V4MEM_EVENT_FAULT && events[2].why == V4MEM_WHY_SHARED);
	EXPECT_TRUE(events[3].what == V4MEM_EVENT_COPY && events[3].extent.address == 5);
	EXPECT_EQ(pager_figures().id, events[3].who);
	EXPECT_EQ(V4MEM_EVENT_FRAME, events[4].what);
}

TEST_HARNESS_MAIN
