// SPDX-License-Identifier: GPL-2.0
/* What is on the disk, and what happens when it is wrong. */
#include "fixture.h"

/* 16 + 9 clicks: three blocks and one click of a fourth. */
#define DATA	(9 * V4MEM_CLICK)
#define IMAGE	(4 * V4MEM_BLOCK)

static u8 disk[IMAGE], file[4096];

static u64 swap_out(u32 pid)
{
	must(V4MEM_SWAPOUT, pid, 0);
	return process(pid).address;
}

static void flip_a_bit(u64 block)
{
	swap_transfer(false, block, disk, V4MEM_BLOCK);
	disk[5] ^= 1;
	swap_transfer(true, block, disk, V4MEM_BLOCK);
}

CASE(the_image_is_at_its_block_with_nothing_of_its_neighbours)
{
	u32 pid = spawn_filled(DATA, 0xa1), neighbour = spawn_filled(DATA, 0xb2);

	must(V4MEM_COMPACT, 0, 0);
	ASSERT_EQ(process(pid).address + 25, process(neighbour).address);
	swap_transfer(true, 8, memset(disk, 0xff, IMAGE), IMAGE);
	swap_transfer(false, swap_out(pid), disk, IMAGE);
	EXPECT_TRUE(all_equal(disk, 1024, 0));
	EXPECT_TRUE(all_equal(disk + 1024, DATA, 0xa1));
	EXPECT_TRUE(all_equal(disk + 1024 + DATA, IMAGE - 1024 - DATA, 0));

	/* The rest of the last block must not come back into core. */
	memset(disk + 1024 + DATA, 0xff, IMAGE - 1024 - DATA);
	swap_transfer(true, 8, disk, IMAGE);
	EXPECT_TRUE(holds(pid, DATA, 0xa1));
	swap_transfer(false, swap_out(neighbour), disk, IMAGE);
	EXPECT_TRUE(all_equal(disk, 1024, 0));
	EXPECT_TRUE(holds(neighbour, DATA, 0xb2));
}

CASE(damage_gives_eio_until_the_disk_recovers)
{
	u32 pid = spawn_filled(DATA, 1);

	for (int block = 0; block < 4; block++) {
		u64 first = swap_out(pid);

		flip_a_bit(first + block);
		EXPECT_EQ(EIO, transfer(V4MEM_READ, pid, 0, file, 2));
		EXPECT_EQ(V4MEM_DAMAGED, process(pid).state);
		EXPECT_EQ(first, process(pid).address);
		check_invariant();
		flip_a_bit(first + block);
		EXPECT_TRUE(holds(pid, DATA, 1));
		EXPECT_EQ(0, process(pid).state);
	}
	EXPECT_EQ(4, info().counters.checksum_errors);
}

CASE(stale_and_misplaced_images_give_eio)
{
	u32 pid = spawn_filled(DATA, 1), other = spawn_filled(DATA, 2);
	u64 block = swap_out(pid);

	swap_transfer(false, block, disk, IMAGE);
	ASSERT_EQ(0, transfer(V4MEM_WRITE, pid, 0, "new", 3));
	ASSERT_EQ(block, swap_out(pid));
	swap_transfer(true, block, disk, IMAGE);
	EXPECT_EQ(EIO, call(V4MEM_SWAPIN, pid, 0, NULL));
	swap_transfer(true, swap_out(other), disk, IMAGE);
	EXPECT_EQ(EIO, call(V4MEM_SWAPIN, other, 0, NULL));
}

CASE(a_damaged_process_blocks_nobody_and_can_exit)
{
	u32 pid = spawn_filled(DATA, 1), other = spawn_filled(DATA, 2);
	struct v4mem_sched sched = {};

	flip_a_bit(swap_out(pid));
	swap_out(other);
	EXPECT_TRUE(holds(other, DATA, 2));

	swap_out(other);
	must(V4MEM_WAKEUP, pid, 0);
	EXPECT_EQ(EIO, request(V4MEM_SCHED, &sched));
	EXPECT_EQ(0, request(V4MEM_SCHED, &sched));
	EXPECT_EQ(other, sched.swapped_in);
	EXPECT_EQ(0, call(V4MEM_EXIT, pid, 0, NULL));
	EXPECT_EQ(info().swap.extent.size, info().swap.free);
}

CASE(a_damaged_text_gives_eio)
{
	static struct rows texts;
	u32 pid = spawn_filled(0, 0);

	ASSERT_EQ(0, exec_file(pid, "a", file, make_aout(file, 0410, 600, 0, 0), NULL, 0));
	swap_out(pid);
	flip_a_bit(8);
	EXPECT_EQ(EIO, call(V4MEM_SWAPIN, pid, 0, NULL));
	ASSERT_EQ(0, fetch(V4MEM_TABLE_TEXTS, 0, &texts));
	EXPECT_EQ(V4MEM_DAMAGED, texts.texts[0].state);
	flip_a_bit(8);
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0, disk, 600));
	EXPECT_EQ(0, memcmp(disk, file + 16, 600));
}

CASE(an_exec_that_fails_after_it_has_let_go_ends_its_process)
{
	u32 pid;

	boot(1000, 1);
	pid = spawn_filled(DATA, 1);
	EXPECT_EQ(ENOSPC, exec_file(pid, "a", file, make_aout(file, 0410, 600, 0, 0), NULL, 0));
	EXPECT_EQ(ESRCH, call(V4MEM_SWAPIN, pid, 0, NULL));
	EXPECT_EQ(1000, info().core.free);
}

/* Once process 1 is on swap, there is no room there for 2 to make way for it. */
static void crowd_the_machine(void)
{
	boot(100, 8);
	spawn_filled(0, 0);
	spawn_filled(40 * V4MEM_CLICK, 2);
	must(V4MEM_COMPACT, 0, 0);
}

CASE(growth_that_has_reached_swap_stands)
{
	struct v4mem_op alloc = { .pid = 1, .code = V4MEM_OP_ALLOC, .size = 2000 };

	crowd_the_machine();
	EXPECT_EQ(0, call(V4MEM_BRK, 1, 40 * V4MEM_CLICK, NULL));
	EXPECT_EQ(V4MEM_ON_SWAP, process(1).place);
	EXPECT_EQ(40, process(1).data);

	crowd_the_machine();
	must(V4MEM_BRK, 1, 10 * V4MEM_CLICK);
	EXPECT_EQ(0, call(V4MEM_GROW, 1, 0, NULL));
	EXPECT_EQ(V4MEM_ON_SWAP, process(1).place);
	EXPECT_EQ(20, process(1).stack);

	crowd_the_machine();
	ASSERT_EQ(0, request(V4MEM_ARENA_CREATE,
			     &(struct v4mem_arena){ .pid = 1, .kind = V4MEM_KIND_KR }));
	EXPECT_EQ(ENOSPC, request(V4MEM_ARENA_OP, &alloc));
	EXPECT_EQ(V4MEM_ON_SWAP, process(1).place);
	EXPECT_EQ(32, process(1).data);
}

static int swapon_with(struct v4mem_swap_header header)
{
	memcpy(memset(disk, 0, V4MEM_BLOCK), &header, sizeof(header));
	swap_transfer(true, 0, disk, V4MEM_BLOCK);
	return swap_to(swap_fd());
}

#define HEADER(...) ((struct v4mem_swap_header){ "v4mem swap area", __VA_ARGS__ })

CASE(swap_comes_and_goes_by_its_header)
{
	u32 pid = spawn_filled(DATA, 1);
	u64 blocks = info().device_blocks;

	EXPECT_EQ(EEXIST, swap_to(swap_fd()));
	swap_out(pid);
	EXPECT_EQ(EBUSY, call(V4MEM_SWAPOFF, 0, 0, NULL));
	must(V4MEM_SWAPIN, pid, 0);
	must(V4MEM_SWAPOFF, 0, 0);
	EXPECT_EQ(ENXIO, call(V4MEM_SWAPOFF, 0, 0, NULL));
	EXPECT_EQ(ENOSPC, call(V4MEM_SWAPOUT, pid, 0, NULL));
	EXPECT_TRUE(holds(must(V4MEM_FORK, pid, 0), DATA, 1));

	EXPECT_EQ(EMEDIUMTYPE, swapon_with((struct v4mem_swap_header){ "v4mem swap", 1, 0, 16 }));
	EXPECT_EQ(EPROTONOSUPPORT, swapon_with(HEADER(2, 0, blocks)));
	EXPECT_EQ(EUCLEAN, swapon_with(HEADER(0, 0, blocks)));
	EXPECT_EQ(EUCLEAN, swapon_with(HEADER(1, 0, 15)));
	EXPECT_EQ(EOVERFLOW, swapon_with(HEADER(1, 0, blocks + 1)));
	ASSERT_EQ(0, swapon_with(HEADER(1, 0, blocks)));
	EXPECT_EQ(blocks - 8, info().swap.free);
	EXPECT_EQ(8, swap_out(pid));
}

TEST_HARNESS_MAIN
