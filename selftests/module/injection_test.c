// SPDX-License-Identifier: GPL-2.0
/* Every allocation and transfer fails in turn, swap fills at every step, and nothing is lost. */
#include "fixture.h"

static enum fault fault_kind;
static unsigned int fault_number;
static bool fault_fired;
static struct dice fault_dice = { .state = 99 };

static void __attribute__((constructor)) need_faults(void)
{
	faults_prepare();
}

static void fail_one(bool before)
{
	if (before)
		fault_arm(fault_kind, fault_number);
	else
		fault_fired = fault_disarm();
}

/* In the kernel one count covers all kinds, and also the copies to and from the caller. */
static bool is_the_error_of_the_fault(int err)
{
	static const int errors[] = {
		[FAULT_MEMORY] = ENOMEM, [FAULT_TRANSFER] = EIO, [FAULT_SIGNAL] = EINTR,
	};

	if (driver_is_device)
		return err == ENOMEM || err == EIO || err == EFAULT;
	return err == errors[fault_kind];
}

/* exit never fails, and growth that has reached swap stands. */
static bool may_outlast_a_fault(enum model_op op)
{
	/* The kernel also retries some allocations in another way. */
	if (driver_is_device)
		return true;
	/* The swapper passes over another process that it cannot read. */
	if (fault_kind == FAULT_TRANSFER && info().damaged)
		return true;
	return fault_kind != FAULT_MEMORY &&
	       (op == MODEL_EXIT || op == MODEL_BRK || op == MODEL_GROW);
}

static void fail_some(bool before)
{
	faults_at_random(before, roll(&fault_dice, 8000));
}

/* Process 1 has a heap, 2 shares its text and is on swap, and 3 sleeps. Core is nearly full. */
static void set_scene(u64 swap_blocks, enum v4mem_trigger trigger)
{
	model_around_request = NULL;
	model_boot((struct v4mem_boot){ .core = { 0, 260 }, .swap = { 8, swap_blocks },
					.compaction = { trigger } });
	check(!model_do(MODEL_SPAWN, 0, 0) && !model_do(MODEL_EXEC, 1, 2));
	check(!model_do(MODEL_WRITE, 1, 10) && !model_do(MODEL_FORK, 1, 0));
	check(!model_do(MODEL_WRITE, 2, 21) && !model_do(MODEL_SPAWN, 0, 0));
	check(!model_do(MODEL_BRK, 3, 5000) && !model_do(MODEL_WRITE, 3, 30));
	check(!request(V4MEM_ARENA_CREATE,
		       &(struct v4mem_arena){ .pid = 1, .kind = V4MEM_KIND_KR }));
	check(!request(V4MEM_ARENA_OP, &(struct v4mem_op){ .pid = 1, .size = 100 }));
	model_adopt(1);
	check(!model_do(MODEL_SWAPOUT, 2, 0) && !model_do(MODEL_SLEEP, 3, 0));
	check(!model_do(MODEL_SPAWN, 0, 0) && !model_do(MODEL_BRK, 4, 1500));
}

static const struct {
	enum model_op op;
	u32 pid, argument;
} trials[] = {
	{ MODEL_SPAWN }, { MODEL_FORK, 1 }, { MODEL_FORK, 2 }, { MODEL_FORK, 3 },
	{ MODEL_EXEC, 1, 1 }, { MODEL_EXEC, 2, 3 }, { MODEL_EXEC, 3, 4 }, { MODEL_EXEC, 4, 2 },
	{ MODEL_BRK, 1, 14000 }, { MODEL_BRK, 2, 8192 }, { MODEL_GROW, 2 }, { MODEL_GROW, 3 },
	{ MODEL_SWAPOUT, 1 }, { MODEL_SWAPIN, 2 }, { MODEL_SCHED }, { MODEL_COMPACT },
	{ MODEL_EXIT, 2 }, { MODEL_WRITE, 2, 5 },
};

static int try(int trial)
{
	int err = model_do(trials[trial].op, trials[trial].pid, trials[trial].argument);

	check_invariant();
	/* If the kernel failed the last copy to the caller, the work may have been done. */
	if (err != EFAULT)
		model_check_contents();
	return err;
}

CASE(each_allocation_and_transfer_fails_in_turn)
{
	int no_memory = 0, no_disk = 0;

	faults_allow_on_disk(swap_name(), true);
	for (fault_kind = 0; fault_kind <= (driver_is_device ? 0 : FAULT_SIGNAL); fault_kind++) {
		for (int trial = 0; trial < 2 * ARRAY_SIZE(trials); trial++) {
			fault_fired = true;
			for (fault_number = 1; fault_fired; fault_number++) {
				int err;

				set_scene(200, trial % 2);
				model_around_request = fail_one;
				err = try(trial / 2);
				if (err)
					check(fault_fired && is_the_error_of_the_fault(err));
				else if (fault_fired)
					check(may_outlast_a_fault(trials[trial / 2].op));
				no_memory += err == ENOMEM;
				no_disk += err == EIO;
			}
		}
	}
	faults_allow_on_disk(swap_name(), false);
	EXPECT_GT(no_memory, 20);
	EXPECT_GT(no_disk, 20);
}

CASE(swap_fills_at_each_step)
{
	int refusals = 0;

	for (int trial = 0; trial < ARRAY_SIZE(trials); trial++) {
		for (u64 blocks = 8; blocks < 90; blocks += driver_is_device ? 11 : 1) {
			int err;

			set_scene(blocks, V4MEM_COMPACT_NEVER);
			err = try(trial);
			ASSERT_TRUE(!err || err == ENOSPC);
			refusals += !!err;
		}
	}
	EXPECT_GT(refusals, 10);
}

enum {
	MAKE_MACHINE = V4MEM_KIND_BUDDY + 1, MAKE_APART, MAKE_SEGMENTS, MAKE_PAGES, MAKE_LEVELS,
	MAKE_PAGER, MAKINGS,
};

/* An arena of that kind, or one of the other things. */
static int make(int what)
{
	static const struct v4mem_extent extents[] = { { 0, 10 }, { 10, 20 }, { 30, 5 } };
	static const struct v4mem_segment segments[2];
	static const struct v4mem_mapping pages[] = { { 0, 3 }, { 1, 4 } };

	switch (what) {
	case MAKE_MACHINE:
		return request(V4MEM_BOOT, &(struct v4mem_boot){});
	case MAKE_APART:
		return request(V4MEM_ARENA_CREATE, &(struct v4mem_arena){
			.flags = V4MEM_ARENA_APART, .kind = V4MEM_KIND_LIST, .extent_count = 3,
			.extents = (uintptr_t)extents });
	case MAKE_SEGMENTS:
		return request(V4MEM_SEGMENTS,
			       &(struct v4mem_given_table){ 0, 2, (uintptr_t)segments });
	case MAKE_PAGES:
		return request(V4MEM_PAGETABLE_TLB, &(struct v4mem_given_tlb){ { 0, 2, (uintptr_t)pages, 16 }, 4 }) ?:
		       request(V4MEM_CACHED, &(struct v4mem_given_list){ 0, 2, (uintptr_t)pages }) ?:
		       request(V4MEM_FREE_FRAMES, &(struct v4mem_given_list){ 0, 1, (uintptr_t)&(u64){ 99 } });
	case MAKE_LEVELS:
		return request(V4MEM_MULTILEVEL, &(struct v4mem_multilevel){
			.levels = 1, .page_size = 16, .entry_size = 1, .bits = { 4 } }) ?:
		       request(V4MEM_CONTENTS, &(struct v4mem_contents){ 0, 4, 0, (uintptr_t)"four" }) ?:
		       request(V4MEM_ENTRIES, &(struct v4mem_given_list){ 0, 1, (uintptr_t)(u64[]){ 9, 1 } });
	case MAKE_PAGER:
		return request(V4MEM_PAGER_CREATE, &(struct v4mem_pager){
			.flags = V4MEM_PAGER_BYTES, .frames = 3, .page_size = V4MEM_BLOCK,
			.tlb_entries = 2 }) ?:
		       request(V4MEM_PAGER_PRELOAD, &(struct v4mem_entry){});
	default:
		return arena(what, what == V4MEM_KIND_BUDDY ? 8192 : 10000, 0);
	}
}

CASE(making_an_arena_a_table_or_a_machine_fails_at_each_step_without_a_leak)
{
	for (int what = 0; what < MAKINGS; what++) {
		bool fired = true;

		for (unsigned int nth = 1; fired; nth++) {
			u64 before = info().kernel_bytes;
			int err;

			fault_arm(FAULT_MEMORY, nth);
			err = make(what);
			fired = fault_disarm();
			if (driver_is_device && fired)
				check(!err || err == ENOMEM || err == EFAULT);
			else
				check(err == (fired ? ENOMEM : 0));
			driver_reopen();
			ASSERT_EQ(before, info().kernel_bytes);
		}
	}
}

CASE(a_soak_with_faults_ends_with_no_wrong_byte)
{
	struct dice dice = { .state = 1973 };
	u64 io_errors = 0;

	model_around_request = fail_some;
	faults_allow_on_disk(swap_name(), true);
	for (u64 done = 0; done < scaled(1000000); done += 500) {
		model_boot_at_random(&dice);
		for (int step = 0; step < 500; step++)
			model_step(&dice);
		model_check_contents();
		io_errors += info().counters.io_errors;
	}
	faults_allow_on_disk(swap_name(), false);
	EXPECT_GT(io_errors, 0);
}

/* The bytes for a page of the caller's that is absent wait until the locks are let go. */
CASE(a_read_is_whole_wherever_it_meets_an_absent_page)
{
	static u8 written[3 * 8192], seen[sizeof(written)];
	u32 pid = spawn_filled(sizeof(written), 0);
	bool fired = true;

	for (int i = 0; i < sizeof(written); i++)
		written[i] = i % 251;
	ASSERT_EQ(0, transfer(V4MEM_WRITE, pid, 0, written, sizeof(written)));
	for (unsigned int nth = 1; fired; nth++) {
		int err;

		memset(seen, 0, sizeof(seen));
		fault_arm(FAULT_ABSENT_PAGE, nth);
		err = transfer(V4MEM_READ, pid, 0, seen, sizeof(seen));
		fired = fault_disarm();
		if (!(driver_is_device && fired && err == EFAULT))
			check(!err && !memcmp(written, seen, sizeof(seen)));
	}
}

CASE(a_table_that_finds_no_memory_is_not_given_in_part)
{
	static struct rows table;
	bool fired = true;

	for (int i = 0; i < 40; i++)
		must(V4MEM_SPAWN, 0, 0);
	for (unsigned int nth = 1; fired; nth++) {
		int err;

		table.processes[39].pid = 0;
		fault_arm(FAULT_MEMORY, nth);
		err = fetch(V4MEM_TABLE_PROCESSES, 0, &table);
		fired = fault_disarm();
		if (err)
			check(fired && (err == ENOMEM || (driver_is_device && err == EFAULT)));
		else
			check(table.processes[39].pid == 40);
	}
}

/* Only the host build can be killed at a chosen point, and then go on. */
static bool ends_at_a_kill(unsigned int command, void *argument)
{
	fault_arm(FAULT_SIGNAL, 1);
	request(command, argument);
	return fault_disarm();
}

CASE(long_work_stops_at_a_kill_and_can_be_taken_up_again)
{
	const u32 many = 3000;
	u64 address;

	ASSERT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){
		.flags = V4MEM_BOOT_NPROC, .nproc = many + 1 }));
	ASSERT_EQ(0, arena(V4MEM_KIND_RELOCATABLE, many, 0));
	for (u32 i = 0; i < many; i++) {
		must(V4MEM_SPAWN, 0, 0);
		ASSERT_EQ(0, request(V4MEM_ARENA_OP,
				     &(struct v4mem_op){ .code = V4MEM_OP_JOB, .id = i, .size = 1 }));
	}
	must(V4MEM_EXIT, 1, 0);
	ASSERT_EQ(0, request(V4MEM_ARENA_OP, &(struct v4mem_op){ .code = V4MEM_OP_END }));
	if (!driver_is_device) {
		EXPECT_TRUE(ends_at_a_kill(V4MEM_COMPACT, &(struct v4mem_call){}));
		EXPECT_EQ(1023 * V4MEM_USER_CLICKS, info().counters.clicks_moved);
		EXPECT_TRUE(ends_at_a_kill(V4MEM_ARENA_OP,
					   &(struct v4mem_op){ .code = V4MEM_OP_COMPACT }));
		EXPECT_TRUE(ends_at_a_kill(V4MEM_LIST,
					   &(struct v4mem_list){ .table = V4MEM_TABLE_PROCESSES }));
	}
	must(V4MEM_COMPACT, 0, 0);
	EXPECT_EQ((many - 1) * V4MEM_USER_CLICKS, info().counters.clicks_moved);
	EXPECT_EQ(1, info().core.holes);
	EXPECT_EQ(0, op(V4MEM_OP_COMPACT, 0, 0, &address));
	EXPECT_EQ(driver_is_device ? many - 1 : many - 1 - 1023, address);
	boot(100, 100);
}

CASE(arenas_keep_their_books_when_memory_is_short)
{
	struct dice dice = { .state = 6 };

	model_around_request = fail_some;
	for (int round = 0; round < scaled(120) + 11; round++) {
		arena_model_start(&dice, round % 12, roll(&dice, 4));
		for (int step = 0; step < 100 + scaled(400); step++)
			arena_model_step(&dice);
		arena_model_finish();
		ASSERT_EQ(0, stats().used);
	}
}

/* The same pager comes to the same step each time, and another part of that step fails. */
CASE(each_allocation_and_transfer_of_a_pager_fails_in_turn)
{
	int no_memory = 0, no_disk = 0;

	faults_allow_on_disk(swap_name(), true);
	for (fault_kind = 0; fault_kind <= (driver_is_device ? 0 : FAULT_SIGNAL); fault_kind++) {
		for (int trial = 0; trial < (driver_is_device ? 2 : 20) * POLICIES; trial++) {
			fault_fired = true;
			for (fault_number = 1; fault_fired; fault_number++) {
				struct dice dice = { .state = trial };
				int err;

				model_around_request = NULL;
				pager_model_start(&dice, trial % POLICIES, true);
				for (int step = 0; step < trial % 7; step++)
					pager_model_step(&dice);
				model_around_request = fail_one;
				fault_fired = false;
				err = pager_model_step(&dice);
				pager_model_finish();
				no_memory += err == ENOMEM;
				no_disk += err == EIO;
			}
		}
	}
	faults_allow_on_disk(swap_name(), false);
	EXPECT_GT(no_memory, 10);
	EXPECT_GT(no_disk, 10);
}

CASE(a_loan_or_a_boot_that_finds_no_memory_leaves_the_last_pager_whole)
{
	for (int boots = 0; boots <= 1; boots++) {
		bool fired = true;

		for (unsigned int nth = 1; fired; nth++) {
			u8 bytes[2 * V4MEM_BLOCK];
			int err;

			boot(100, 100);
			ASSERT_EQ(0, pager_with_swap(1, V4MEM_BLOCK, 2));
			ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, 0, memset(bytes, 5, sizeof(bytes)),
						 sizeof(bytes)));
			fault_arm(FAULT_MEMORY, nth);
			err = boots ? make(MAKE_MACHINE) : pager_with_swap(1, V4MEM_BLOCK, 3);
			fired = fault_disarm();
			check_invariant();
			ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_READ, 0, bytes, sizeof(bytes)));
			if (err != EFAULT)
				ASSERT_TRUE(all_equal(bytes, sizeof(bytes), err || boots ? 5 : 0));
		}
	}
}

CASE(pagers_keep_every_byte_under_random_faults)
{
	struct dice dice = { .state = 1961 };

	model_around_request = fail_some;
	faults_allow_on_disk(swap_name(), true);
	for (int round = 0; round < scaled(600) + POLICIES; round++) {
		pager_model_start(&dice, round % POLICIES, round % 5);
		for (int step = 0; step < 60; step++)
			pager_model_step(&dice);
		pager_model_finish();
	}
	faults_allow_on_disk(swap_name(), false);
	EXPECT_GT(info().counters.io_errors, 0);
}

/* If OPT kept the next uses of a string that was cut short, it would spare page 0 for them. */
CASE(a_string_that_is_cut_short_leaves_no_future)
{
	static struct v4mem_reference string[4000];
	struct v4mem_entry victim = {};
	bool fired = true;

	for (int i = 1; i < ARRAY_SIZE(string); i++)
		string[i].page = i != 3500;
	for (unsigned int nth = 1; fired; nth++) {
		int err;

		ASSERT_EQ(0, pager(V4MEM_REPLACE_OPT, 2) ?: refer_to(string, 2));
		fault_arm(FAULT_SIGNAL, nth);
		err = refer_to(string, ARRAY_SIZE(string));
		fired = fault_disarm();
		ASSERT_TRUE(driver_is_device || err == (fired ? EINTR : 0));
		ASSERT_EQ(0, refer_to(string + 1, 1) ?: request(V4MEM_PAGER_VICTIM, &victim));
		ASSERT_EQ(0, victim.page);
	}
}

TEST_HARNESS_MAIN
