// SPDX-License-Identifier: GPL-2.0
/* A swapped image leaves no copy in memory: mark one, wipe the disk, and search for the mark. */
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/random.h>

#include "fixture.h"

#define MARKED		1024
#define STACK		(65536 - MARKED)

static void __attribute__((constructor)) need_kcore(void)
{
	if (driver_is_device && open("/proc/kcore", O_RDONLY) < 0)
		skip_all("/proc/kcore cannot be read");
}

/* Word by word, so that the test's own registers never hold a run of them. */
static void fill(u64 *words, u64 word)
{
	for (int i = 0; i < MARKED / sizeof(word); i++)
		__atomic_store_n(&words[i], word, __ATOMIC_RELAXED);
}

static u64 mark(u32 pid, u32 address)
{
	u64 words[MARKED / sizeof(u64)], word;

	check(getrandom(&word, sizeof(word), 0) == sizeof(word));
	fill(words, word);
	check(!transfer(V4MEM_WRITE, pid, address, words, MARKED));
	fill(words, 0);
	return word;
}

/* The disk is in memory too. */
static void wipe_disk(void)
{
	static u8 zeros[64 << 10];

	swap_transfer(true, V4MEM_SWAP_FIRST_BLOCK, zeros, sizeof(zeros));
}

static bool is_left(u64 word)
{
	wipe_disk();
	return memory_has_mark(word);
}

CASE(the_search_finds_an_image_in_core)
{
	EXPECT_TRUE(is_left(mark(spawn_filled(MARKED, 0), 0)));
}

CASE(after_coming_back_and_going_out_smaller)
{
	u32 pid = spawn_filled(20000, 0);
	u64 word;

	must(V4MEM_GROW, pid, 0);
	word = mark(pid, STACK);
	must(V4MEM_SWAPOUT, pid, 0);
	must(V4MEM_SWAPIN, pid, 0);
	must(V4MEM_BRK, pid, 64);
	must(V4MEM_SWAPOUT, pid, 0);
	EXPECT_FALSE(is_left(word));
}

CASE(after_a_wrong_checksum)
{
	u32 pid = spawn_filled(MARKED, 0);
	u64 word = mark(pid, 0);
	u8 junk[V4MEM_BLOCK] = { 1 };

	must(V4MEM_SWAPOUT, pid, 0);
	swap_transfer(true, process(pid).address, junk, sizeof(junk));
	ASSERT_EQ(EIO, call(V4MEM_SWAPIN, pid, 0, NULL));
	EXPECT_FALSE(is_left(word));
}

CASE(after_a_neighbour_in_its_sector_has_gone_out_and_in)
{
	u32 pid, neighbour;
	u64 word;

	driver_new_disk(4096);
	pid = spawn_filled(MARKED, 0);
	neighbour = spawn_filled(0, 0);
	word = mark(pid, 0);
	must(V4MEM_SWAPOUT, pid, 0);
	must(V4MEM_SLEEP, pid, 0);
	must(V4MEM_SWAPOUT, neighbour, 0);
	ASSERT_EQ(process(pid).address / 8, process(neighbour).address / 8);
	must(V4MEM_SWAPIN, neighbour, 0);
	EXPECT_FALSE(is_left(word));
}

CASE(after_it_has_moved_been_read_and_had_a_child)
{
	u64 *absent = mmap(NULL, MARKED, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	u32 below = spawn_filled(30000, 0), pid = spawn_filled(MARKED, 0);
	u64 word = mark(pid, 0);

	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0, absent, MARKED));
	ASSERT_EQ(word, *absent);
	fill(absent, 0);
	must(V4MEM_BRK, pid, 5000);
	must(V4MEM_EXIT, below, 0);
	ASSERT_NE(0, must(V4MEM_COMPACT, 0, 0));
	must(V4MEM_EXIT, must(V4MEM_FORK, pid, 0), 0);
	must(V4MEM_SWAPOUT, pid, 0);
	EXPECT_FALSE(is_left(word));
}

CASE(after_a_boot)
{
	u64 word = mark(spawn_filled(MARKED, 0), 0);

	boot(1000, 0);
	EXPECT_FALSE(is_left(word));
}

static u64 mark_page(u64 address)
{
	u64 words[MARKED / sizeof(u64)], word;

	check(getrandom(&word, sizeof(word), 0) == sizeof(word));
	fill(words, word);
	check(!pager_bytes(V4MEM_PAGER_WRITE, address, words, MARKED));
	fill(words, 0);
	return word;
}

CASE(after_a_page_has_gone_out_and_after_its_pager_has_ended)
{
	u64 word;

	ASSERT_EQ(0, pager_with_swap(1, MARKED, 2));
	word = mark_page(0);
	ASSERT_EQ(0, refer_to((struct v4mem_reference[]){ { 1 }, { 0 }, { 1 } }, 3));
	EXPECT_FALSE(is_left(word));
	word = mark_page(MARKED);
	driver_reopen();
	EXPECT_FALSE(is_left(word));
}

TEST_HARNESS_MAIN
