// SPDX-License-Identifier: GPL-2.0
/* What no request can see: the bytes of core that nobody holds, and the device's buffer. */
#include <kunit/test.h>

#include "process.h"

#define CORE_BYTES	8192
#define DISK_BLOCKS	32
#define MARK		0x5a

struct rig {
	struct machine machine;
	struct swap_device device;
	struct process *process;
	bool broken;
	u8 core[CORE_BYTES];
	u8 disk[DISK_BLOCKS * V4MEM_BLOCK];
	u8 buffer[SWAP_BUFFER_BYTES];
};

static int ram_transfer(struct swap_device *device, struct v4mem_extent blocks, bool write)
{
	struct rig *rig = container_of(device, struct rig, device);
	u8 *place = rig->disk + blocks.address * V4MEM_BLOCK;

	if (rig->broken)
		return -EIO;
	memcpy(write ? place : rig->buffer, write ? rig->buffer : place, blocks.size * V4MEM_BLOCK);
	return 0;
}

/* One process, with ten clicks of marked data. */
static int rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	u64 pid;

	KUNIT_ASSERT_NOT_NULL(test, rig);
	test->priv = rig;
	rig->device = (struct swap_device){ "ram", DISK_BLOCKS, rig->buffer, ram_transfer };
	KUNIT_ASSERT_EQ(test, machine_start(&rig->machine, rig->core, CORE_BYTES), 0);
	rig->machine.device = &rig->device;
	KUNIT_ASSERT_EQ(test, machine_boot(&rig->machine, &(struct v4mem_boot){}), 0);
	KUNIT_ASSERT_EQ(test, process_spawn(&rig->machine, &pid), 0);
	rig->process = process_find(&rig->machine, pid);
	KUNIT_ASSERT_EQ(test, process_brk(&rig->machine, rig->process, 640), 0);
	memset(data_bytes(&rig->machine, rig->process), MARK, 640);
	return 0;
}

static void rig_exit(struct kunit *test)
{
	machine_stop(&((struct rig *)test->priv)->machine);
}

static int swap_out(struct rig *rig)
{
	return process_swap_out(&rig->machine, rig->process, rig->process->size, V4MEM_WHY_ASKED);
}

static void an_image_on_swap_leaves_no_copy_in_memory(struct kunit *test)
{
	struct rig *rig = test->priv;

	KUNIT_ASSERT_EQ(test, process_grow(&rig->machine, rig->process), 0);
	KUNIT_ASSERT_EQ(test, core_compact(&rig->machine, V4MEM_WHY_ASKED), 46);
	KUNIT_ASSERT_EQ(test, swap_out(rig), 0);
	KUNIT_EXPECT_NULL(test, memchr(rig->core, MARK, sizeof(rig->core)));
	KUNIT_EXPECT_NULL(test, memchr(rig->buffer, MARK, sizeof(rig->buffer)));
	KUNIT_EXPECT_NOT_NULL(test, memchr(rig->disk, MARK, sizeof(rig->disk)));
}

static void a_failed_write_leaves_the_process_in_core(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->broken = true;
	KUNIT_EXPECT_EQ(test, swap_out(rig), -EIO);
	KUNIT_ASSERT_TRUE(test, is_resident(&rig->process->home));
	KUNIT_EXPECT_NULL(test, memchr_inv(data_bytes(&rig->machine, rig->process), MARK, 640));
	KUNIT_EXPECT_EQ(test, rig->machine.swap.holdings.count, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(an_image_on_swap_leaves_no_copy_in_memory),
	KUNIT_CASE(a_failed_write_leaves_the_process_in_core),
	{}
};

static struct kunit_suite swapper_suite = {
	.name = "v4mem-swapper", .init = rig_init, .exit = rig_exit, .test_cases = cases,
};

kunit_test_suite(swapper_suite);
