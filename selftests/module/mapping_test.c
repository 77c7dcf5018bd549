// SPDX-License-Identifier: GPL-2.0
/* A pager that is mapped: its counts are exact, it makes progress, and it never gives a wrong byte. */
#include <fcntl.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/ptrace.h>

#include "fixture.h"
#include "mapping.h"

#define FRAMES		4
#define PAGES		16
#define THREADS		6
#define WORDS		(PAGE / sizeof(u32))

static u8 *map_plain(void)
{
	return map_new_pager(mapped_settings(V4MEM_REPLACE_CLOCK, FRAMES, PAGES));
}

static void fill_pages(u8 *bytes, u8 first_value)
{
	for (int page = 0; page < PAGES; page++)
		memset(bytes + page * PAGE, first_value + page, PAGE);
}

static bool has_pages(const u8 *bytes, int count, u8 first_value)
{
	for (int page = 0; page < count; page++)
		if (!all_equal(bytes + page * PAGE, PAGE, first_value + page))
			return false;
	return true;
}

static void touch_each(u8 *bytes, const struct v4mem_reference *string, size_t count)
{
	u32 value;

	for (size_t i = 0; i < count; i++) {
		u32 *word = (u32 *)(bytes + string[i].page * PAGE);

		check(string[i].flags ? try_store(word, i) : try_load(word, &value));
	}
}

CASE(fifo_and_the_clock_count_what_refer_counts)
{
	static struct v4mem_reference string[300];
	struct dice dice = { .state = 1968 };

	for (int round = 0; round < 4 + scaled(200); round++) {
		struct v4mem_pager settings =
			mapped_settings(round % 2 ? V4MEM_REPLACE_CLOCK : V4MEM_REPLACE_FIFO, 4 + roll(&dice, 8), PAGES);
		struct v4mem_pager_counts real, wanted;
		u8 *bytes = map_new_pager(settings);

		for (int i = 0; i < ARRAY_SIZE(string); i++)
			string[i] = (struct v4mem_reference){ roll(&dice, 1 + roll(&dice, PAGES)), !roll(&dice, 4) };
		touch_each(bytes, string, ARRAY_SIZE(string));
		real = pager_figures().counts;
		munmap(bytes, PAGES * PAGE);
		ASSERT_EQ(0, pager(settings.policy, settings.frames) ?: refer_to(string, ARRAY_SIZE(string)));
		wanted = pager_figures().counts;
		ASSERT_EQ(wanted.faults, real.faults);
		ASSERT_EQ(wanted.writebacks, real.writebacks);
		ASSERT_EQ(wanted.reads, real.reads);
		ASSERT_LT(real.references, wanted.references);
	}
}

/* docs/linux.rst has the figures that this prints. */
CASE(the_other_policies_come_close)
{
	static struct v4mem_reference string[2000];
	struct dice dice = { .state = 1974 };

	/* Low pages are the likeliest, and the busy part moves on now and then. */
	for (int i = 0; i < ARRAY_SIZE(string); i++)
		string[i] = (struct v4mem_reference){
			i / 500 * 4 + roll(&dice, 1 + roll(&dice, 1 + roll(&dice, 52))), !roll(&dice, 4),
		};
	for (int policy = 0; policy < BUILT_IN_POLICIES; policy++) {
		struct v4mem_pager settings = mapped_settings(policy, 16, 64);
		u64 real, wanted;
		u8 *bytes;

		if (policy == V4MEM_REPLACE_OPT)
			continue;
		settings.interval = 2 * settings.frames;
		bytes = map_new_pager(settings);
		touch_each(bytes, string, ARRAY_SIZE(string));
		real = pager_figures().counts.faults;
		munmap(bytes, settings.slots * PAGE);
		settings.flags = V4MEM_PAGER_BYTES;
		ASSERT_EQ(0, request(V4MEM_PAGER_CREATE, &settings) ?: refer_to(string, ARRAY_SIZE(string)));
		wanted = pager_figures().counts.faults;
		TH_LOG("policy %d: %llu faults when mapped, %llu by refer", policy, real, wanted);
		EXPECT_LT(real, 2 * wanted);
		EXPECT_LT(wanted, 2 * real);
	}
}

/* On x86 one instruction does this, so it needs all four pages at once. */
static void move_word(u8 *to, const u8 *from)
{
#if defined(__x86_64__) || defined(__i386__)
	asm volatile("movsl" : "+D"(to), "+S"(from) : : "memory");
#else
	memcpy(to, from, sizeof(u32));
	asm volatile("" : : : "memory");
#endif
}

/* Each thread has four pages of its own. */
static void *move_across_pages(void *pages)
{
	u8 *from = (u8 *)pages + PAGE - 2, *to = from + 2 * PAGE;

	for (u32 value = 1; value < 3 + scaled(100); value++) {
		move_word(from, (u8 *)&value);
		move_word(to, from);
		check(!memcmp(to, &value, sizeof(value)));
	}
	return NULL;
}

/* Each is given @first, and @step more than the one before. */
static void in_threads(void *(*work)(void *), void *first, size_t step)
{
	pthread_t threads[THREADS];

	for (int i = 0; i < THREADS; i++)
		check(!pthread_create(&threads[i], NULL, work, (u8 *)first + i * step));
	for (int i = 0; i < THREADS; i++)
		check(!pthread_join(threads[i], NULL));
}

/* The harness's time limit is what fails this. */
CASE(every_policy_makes_progress_also_among_threads)
{
	for (int policy = 0; policy < BUILT_IN_POLICIES; policy++) {
		for (int frames = FRAMES; frames <= 2 * FRAMES && policy != V4MEM_REPLACE_OPT; frames *= 2) {
			struct v4mem_pager settings = mapped_settings(policy, frames, 4 * THREADS);
			u8 *bytes;

			settings.interval = 1;
			bytes = map_new_pager(settings);
			for (int i = 0; i < THREADS; i++)
				move_across_pages(bytes + 4 * i * PAGE);
			in_threads(move_across_pages, bytes, 4 * PAGE);
			EXPECT_GE(pager_figures().counts.evictions, 4 * THREADS - frames);
			munmap(bytes, settings.slots * PAGE);
		}
	}
}

/* The thread owns every THREADS-th word from @first on, in all the pages. */
static void *count_in_own_words(void *first)
{
	struct dice dice = { .state = (uintptr_t)first };
	u32 versions[PAGES] = {}, *words = first;

	for (int turn = 0; turn < 20 + scaled(4000); turn++) {
		u32 page = roll(&dice, PAGES), *start = words + page * WORDS;
		bool writes = roll(&dice, 2);

		for (size_t i = 0; i + THREADS <= WORDS; i += THREADS) {
			check(start[i] == versions[page] * (i + 1));
			if (writes)
				start[i] += i + 1;
		}
		versions[page] += writes;
	}
	return NULL;
}

CASE(threads_keep_every_byte_while_pages_are_evicted_under_them)
{
	static const int policies[] = { V4MEM_REPLACE_CLOCK, V4MEM_REPLACE_LRU, V4MEM_REPLACE_RANDOM };

	for (int i = 0; i < ARRAY_SIZE(policies); i++) {
		u8 *bytes = map_new_pager(mapped_settings(policies[i], 6, PAGES));

		in_threads(count_in_own_words, bytes, sizeof(u32));
		EXPECT_GT(pager_figures().counts.writebacks, 10);
		munmap(bytes, PAGES * PAGE);
	}
}

/* It never faults but when its page has been taken, so it stores while that page is written back. */
static void count_until(const u32 *stop, u32 *word)
{
	for (u32 count = 0; !__atomic_load_n(stop, __ATOMIC_SEQ_CST); count++)
		check(__atomic_fetch_add(word, 1, __ATOMIC_SEQ_CST) == count);
}

CASE(no_store_is_lost_during_a_write_back)
{
	u32 *words = (u32 *)map_new_pager(mapped_settings(V4MEM_REPLACE_FIFO, FRAMES, PAGES)), value;
	u32 *stop = mmap(NULL, PAGE, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t counter = in_child(count_until(stop, words));

	for (u64 turn = 0; pager_figures().counts.writebacks < 10 + scaled(500); turn++)
		ASSERT_TRUE(try_load(words + (1 + turn % (PAGES - 1)) * WORDS, &value));
	__atomic_store_n(stop, 1, __ATOMIC_SEQ_CST);
	EXPECT_TRUE(child_succeeded(counter));
	munmap(words, PAGES * PAGE);
}

CASE(system_calls_and_requests_can_have_their_buffers_in_it)
{
	u8 *bytes = map_plain(), *half = bytes + PAGES / 2 * PAGE;
	struct v4mem_pager_stats *stats = (void *)(bytes + PAGE - 8);
	struct v4mem_list list = {
		.table = V4MEM_TABLE_RESIDENT, .row_size = sizeof(struct v4mem_entry),
		.rows = (uintptr_t)half, .capacity = FRAMES,
	};
	int file = memfd_create("copy", 0);
	u32 pid = spawn_filled(6 * 4096, 9);

	fill_pages(bytes, 1);
	ASSERT_EQ(PAGES * PAGE, write(file, bytes, PAGES * PAGE));
	fill_pages(bytes, 100);
	ASSERT_EQ(PAGES * PAGE, pread(file, bytes, PAGES * PAGE, 0));
	EXPECT_TRUE(has_pages(bytes, PAGES, 1));

	ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_READ, 0, half, PAGES / 2 * PAGE));
	EXPECT_TRUE(has_pages(half, PAGES / 2, 1));
	ASSERT_EQ(0, pager_bytes(V4MEM_PAGER_WRITE, 0, half + PAGE, 5 * PAGE));
	EXPECT_TRUE(has_pages(bytes, 5, 2));
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0, half, 6 * 4096));
	EXPECT_TRUE(all_equal(half, 6 * 4096, 9));
	ASSERT_EQ(0, transfer(V4MEM_WRITE, pid, 0, memset(half, 8, 6 * 4096), 6 * 4096));
	EXPECT_TRUE(holds(pid, 6 * 4096, 8));
	stats->flags = 0;
	ASSERT_EQ(0, request(V4MEM_PAGER_STATS, stats));
	EXPECT_EQ(FRAMES, stats->settings.frames);
	ASSERT_EQ(0, request(V4MEM_LIST, &list));
	EXPECT_EQ(1, ((struct v4mem_entry *)half)[FRAMES - 1].users);
	munmap(bytes, PAGES * PAGE);
}

CASE(its_areas_can_be_protected_moved_cut_and_mapped_again)
{
	u8 *bytes = map_plain(), *second = map_pages(PAGES), *moved;
	pid_t child;
	int status;

	fill_pages(bytes, 1);
	EXPECT_TRUE(has_pages(second, PAGES, 1));
	/* These pages are mapped and clean now, so a store must still be seen after this. */
	ASSERT_EQ(0, mprotect(second, PAGES * PAGE, PROT_READ));
	child = in_child(second[(PAGES - 1) * PAGE] = 0);
	EXPECT_TRUE(waitpid(child, &status, 0) == child && WTERMSIG(status) == SIGSEGV);
	ASSERT_EQ(0, mprotect(second, PAGES * PAGE, PROT_READ | PROT_WRITE));
	for (int page = PAGES; page--;)
		memset(second + page * PAGE, 50 + page, PAGE);
	EXPECT_TRUE(has_pages(bytes, PAGES, 50));

	moved = mremap(bytes + 8 * PAGE, 8 * PAGE, 8 * PAGE, MREMAP_MAYMOVE | MREMAP_FIXED, second);
	ASSERT_EQ(second, moved);
	ASSERT_EQ(0, munmap(bytes + PAGE, PAGE));
	EXPECT_TRUE(has_pages(bytes + 2 * PAGE, 6, 52));
	EXPECT_TRUE(has_pages(moved, 8, 58));
	EXPECT_EQ(MAP_FAILED, mremap(moved, 8 * PAGE, 64 * PAGE, MREMAP_MAYMOVE));
	EXPECT_EQ(EBUSY, pager(V4MEM_REPLACE_FIFO, 1));

	munmap(bytes, PAGES * PAGE);
	munmap(second, PAGES * PAGE);
	bytes = map_pages(PAGES);
	EXPECT_TRUE(has_pages(bytes, PAGES, 50));
	munmap(bytes, PAGES * PAGE);
	EXPECT_EQ(0, pager(V4MEM_REPLACE_FIFO, 1));
}

CASE(pages_may_lie_far_apart)
{
	off_t far = (off_t)(sizeof(long) > 4 ? 1ULL << 49 : 1 << 19) * PAGE;
	u8 *bytes = map_plain();
	u8 *distant = mmap(NULL, PAGE, PROT_READ | PROT_WRITE, MAP_SHARED, device_fd(), far);

	ASSERT_NE(MAP_FAILED, distant);
	memset(distant, 77, PAGE);
	memset(bytes, 1, 8 * PAGE);
	EXPECT_TRUE(all_equal(distant, PAGE, 77));
	munmap(bytes, PAGES * PAGE);
	munmap(distant, PAGE);
}

CASE(a_child_shares_it_and_it_outlasts_the_file_and_holds_the_module)
{
	u8 *bytes = map_plain();
	char users[8] = "";

	fill_pages(bytes, 1);
	EXPECT_TRUE(child_succeeded(in_child(check(has_pages(bytes, PAGES, 1)); fill_pages(bytes, 30))));
	close(device_fd());
	EXPECT_TRUE(has_pages(bytes, PAGES, 30));
	check(read(open("/sys/module/v4mem/refcnt", O_RDONLY), users, sizeof(users) - 1) > 0);
	EXPECT_STREQ("1\n", users);
	/* The driver's number must be the device's again. */
	check(dup2(open(V4MEM_DEVICE, O_RDWR), device_fd()) == device_fd());
	munmap(bytes, PAGES * PAGE);
	EXPECT_EQ(info().core.extent.size, info().core.free);
}

static void fork_and_differ(u8 *bytes, u8 value, int depth)
{
	pid_t child;

	fill_pages(bytes, value);
	if (!depth)
		return;
	child = in_child(check(has_pages(bytes, PAGES, value)); fork_and_differ(bytes, value + 40, depth - 1));
	fill_pages(bytes, value + 20);
	check(child_succeeded(child) && has_pages(bytes, PAGES, value + 20));
}

CASE(with_forks_each_process_has_pages_of_its_own)
{
	struct v4mem_pager settings = mapped_settings(V4MEM_REPLACE_CLOCK, 2 * FRAMES, 4 * PAGES);
	u8 *bytes;

	settings.flags |= V4MEM_PAGER_FORKS;
	bytes = map_new_pager(settings);
	/* Three areas, which must all get the one new space. */
	ASSERT_EQ(0, madvise(bytes + 3 * PAGE, PAGE, MADV_RANDOM));
	for (int round = 0; round < 2 + scaled(40); round++)
		fork_and_differ(bytes, round, 3);
	EXPECT_EQ(2, pager_figures().spaces);
	EXPECT_GE(pager_figures().counts.copies, PAGES);
	munmap(bytes, settings.slots * PAGE);
	EXPECT_EQ(settings.slots, pager_figures().free_slots);
	EXPECT_EQ(settings.frames, pager_figures().free_frames);
}

static void fill_for_ever(u8 *bytes)
{
	for (;;)
		fill_pages(bytes, 99);
}

CASE(a_kill_at_any_moment_costs_the_others_nothing)
{
	struct v4mem_pager settings = mapped_settings(V4MEM_REPLACE_LRU, FRAMES, 4 * PAGES);
	struct dice dice = { .state = 9 };
	u8 *bytes;

	settings.flags |= V4MEM_PAGER_FORKS;
	bytes = map_new_pager(settings);
	fill_pages(bytes, 1);
	for (int round = 0; round < 4 + scaled(200); round++) {
		pid_t child = in_child(fill_for_ever(bytes));

		usleep(roll(&dice, 20000));
		ASSERT_TRUE(has_pages(bytes, 1 + roll(&dice, PAGES), 1));
		kill(child, SIGKILL);
		ASSERT_FALSE(child_succeeded(child));
	}
	EXPECT_EQ(PAGES, pager_figures().pages);
	munmap(bytes, settings.slots * PAGE);
}

CASE(a_page_that_cannot_be_had_gives_sigbus_and_the_others_stay)
{
	u8 *bytes = map_plain(), *beyond = map_pages(2 * PAGES) + PAGES * PAGE, block[V4MEM_BLOCK] = {};
	int page = 0, ends[2];
	u32 value;

	fill_pages(bytes, 1);
	EXPECT_EQ(0, must(V4MEM_PAGER_FAILURE, 0, 0));
	swap_transfer(true, V4MEM_SWAP_FIRST_BLOCK, block, sizeof(block));
	EXPECT_FALSE(try_load((u32 *)bytes, &value));
	EXPECT_EQ(EIO, must(V4MEM_PAGER_FAILURE, 0, 0));
	check(!pipe(ends));
	EXPECT_TRUE(write(ends[1], bytes, 1) < 0 && errno == EFAULT);
	EXPECT_TRUE(has_pages(bytes + PAGE, PAGES - 1, 2));

	while (try_store((u32 *)(beyond + page * PAGE), page))
		page++;
	EXPECT_EQ(FRAMES, page);
	EXPECT_EQ(ENOSPC, must(V4MEM_PAGER_FAILURE, 0, 0));
	while (page--)
		EXPECT_TRUE(try_load((u32 *)(beyond + page * PAGE), &value) && value == page);
	munmap(bytes, PAGES * PAGE);
	munmap(beyond - PAGES * PAGE, 2 * PAGES * PAGE);
}

static int error_of_mmap(int protection, int flags)
{
	return mmap(NULL, PAGE, protection, flags, device_fd(), 0) == MAP_FAILED ? errno : 0;
}

CASE(what_cannot_work_gives_an_error)
{
	struct v4mem_pager good = mapped_settings(V4MEM_REPLACE_FIFO, FRAMES, PAGES), bad[7];
	u8 *bytes;

	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		bad[i] = good;
	bad[0].frames = FRAMES - 1;
	bad[1].policy = V4MEM_REPLACE_OPT;
	bad[2].page_size = 2 * PAGE;
	bad[3].flags = V4MEM_PAGER_MAPPED;
	bad[4].flags |= V4MEM_PAGER_LOAD_CLEAR;
	bad[5].tlb_entries = FRAMES - 1;
	bad[6].flags = V4MEM_PAGER_BYTES | V4MEM_PAGER_FORKS;
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, request(V4MEM_PAGER_CREATE, &bad[i]));
	EXPECT_EQ(ENODEV, error_of_mmap(PROT_READ, MAP_SHARED));
	ASSERT_EQ(0, pager_with_swap(FRAMES, PAGE, PAGES));
	EXPECT_EQ(ENODEV, error_of_mmap(PROT_READ, MAP_SHARED));

	bytes = map_new_pager(good);
	EXPECT_EQ(EINVAL, error_of_mmap(PROT_READ | PROT_WRITE, MAP_PRIVATE));
	EXPECT_EQ(EINVAL, error_of_mmap(PROT_READ, MAP_PRIVATE));
	EXPECT_EQ(EPERM, error_of_mmap(PROT_READ | PROT_EXEC, MAP_SHARED));
	EXPECT_NE(0, mprotect(bytes, PAGE, PROT_READ | PROT_EXEC));
	bytes[0] = 1;
	EXPECT_TRUE(pread(swap_fd(), bytes, PAGE, 0) < 0 && errno == EFAULT);
	EXPECT_EQ(EOPNOTSUPP, call(V4MEM_PAGER_CLONE, 0, 2, NULL));
	EXPECT_EQ(EOPNOTSUPP, call(V4MEM_PAGER_SWITCH, 0, 2, NULL));
	EXPECT_EQ(EOPNOTSUPP, request(V4MEM_PAGER_TRACE, &(struct v4mem_trace){}));
	munmap(bytes, PAGES * PAGE);
}

CASE(a_debugger_reads_and_writes_it)
{
	u8 *bytes = map_plain(), *copy = malloc(PAGES * PAGE);
	int memory = open("/proc/self/mem", O_RDWR);
	pid_t child;

	fill_pages(bytes, 1);
	ASSERT_EQ(PAGES * PAGE, pread(memory, copy, PAGES * PAGE, (uintptr_t)bytes));
	EXPECT_TRUE(has_pages(copy, PAGES, 1));
	fill_pages(copy, 60);
	ASSERT_EQ(PAGES * PAGE, pwrite(memory, copy, PAGES * PAGE, (uintptr_t)bytes));
	EXPECT_TRUE(has_pages(bytes, PAGES, 60));

	child = in_child(ptrace(PTRACE_TRACEME, 0, 0, 0); raise(SIGSTOP));
	ASSERT_EQ(child, waitpid(child, NULL, 0));
	EXPECT_EQ(60 | 61 << 8, ptrace(PTRACE_PEEKDATA, child, bytes + PAGE - 1, 0) & 0xffff);
	ptrace(PTRACE_DETACH, child, 0, 0);
	EXPECT_TRUE(child_succeeded(child));
	munmap(bytes, PAGES * PAGE);
}

CASE(frames_are_clear_between_owners_and_outlive_a_boot_and_a_compaction)
{
	u32 clicks = FRAMES * PAGE / V4MEM_CLICK, pid;
	u8 *bytes;

	boot(2 * clicks + 200, 2000);
	must(V4MEM_EXIT, spawn_filled(clicks * V4MEM_CLICK, 0xee), 0);
	pid = spawn_filled(640, 3);
	bytes = map_plain();
	EXPECT_TRUE(all_equal(bytes, PAGES * PAGE, 0));
	EXPECT_EQ(2 * clicks + 200 - clicks - process(pid).size, info().core.free);
	fill_pages(bytes, 1);
	must(V4MEM_COMPACT, 0, 0);
	boot(2 * clicks + 200, 2000);
	spawn_filled(640, 0xdd);
	EXPECT_TRUE(has_pages(bytes + (PAGES - FRAMES) * PAGE, FRAMES, 1 + PAGES - FRAMES));
	EXPECT_TRUE(has_pages(bytes, PAGES, 1));
	munmap(bytes, PAGES * PAGE);
	driver_reopen();
	boot(2 * clicks + 200, 2000);
	pid = must(V4MEM_SPAWN, 0, 0);
	must(V4MEM_BRK, pid, 2 * clicks * V4MEM_CLICK);
	EXPECT_TRUE(holds(pid, 2 * clicks * V4MEM_CLICK, 0));
}

CASE(two_pagers_do_not_unmap_each_others_pages)
{
	u8 *first = map_plain(), *second;
	int kept = dup(device_fd());
	struct v4mem_pager_stats stats = {};

	memset(first, 1, PAGE);
	driver_reopen();
	second = map_plain();
	fill_pages(second, 5);
	EXPECT_TRUE(all_equal(first, PAGE, 1));
	ASSERT_EQ(0, ioctl(kept, V4MEM_PAGER_STATS, &stats));
	EXPECT_EQ(1, stats.counts.references);
	close(kept);
	munmap(first, PAGES * PAGE);
	munmap(second, PAGES * PAGE);
}

CASE(the_trace_has_the_touches_that_were_seen)
{
	static const struct v4mem_reference string[] = { { 3 }, { 3 }, { 3, 1 }, { 3, 1 }, { 9, 1 }, { 9 }, { 0 } };
	static const struct v4mem_page_touch seen[] = { { 3, 0, 1 }, { 3, 1, 1 }, { 9, 1, 1 }, { 0, 0, 1 } };
	struct v4mem_pager settings = mapped_settings(V4MEM_REPLACE_FIFO, FRAMES, PAGES);
	struct v4mem_page_touch touches[8];
	struct v4mem_trace trace = { .count = 3, .touches = (uintptr_t)touches };
	u8 *bytes;

	settings.flags |= V4MEM_PAGER_TRACED;
	bytes = map_new_pager(settings);
	touch_each(bytes, string, ARRAY_SIZE(string));
	EXPECT_EQ(EFAULT, request(V4MEM_PAGER_TRACE, &(struct v4mem_trace){ .count = 1, .touches = 8 }));
	ASSERT_EQ(0, request(V4MEM_PAGER_TRACE, &trace));
	trace.touches += 3 * sizeof(*touches);
	ASSERT_EQ(0, request(V4MEM_PAGER_TRACE, &trace));
	EXPECT_EQ(1, trace.count);
	EXPECT_EQ(0, trace.lost);
	EXPECT_EQ(0, memcmp(seen, touches, sizeof(seen)));
	munmap(bytes, PAGES * PAGE);
}

TEST_HARNESS_MAIN
