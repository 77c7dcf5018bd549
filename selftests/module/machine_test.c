// SPDX-License-Identifier: GPL-2.0
/* Processes hold real bytes, and keep them. */
#include "fixture.h"

static u8 file[1 << 17], bytes[1 << 17];

CASE(every_byte_survives_in_a_small_core)
{
	struct dice dice = { .state = 1974 };
	u64 swaps = 0;

	for (int round = 0; round < scaled(200); round++) {
		model_boot_at_random(&dice);
		for (int step = 0; step < 250; step++)
			model_step(&dice);
		model_check_contents();
		swaps += info().counters.swap_ins;
	}
	EXPECT_GT(swaps, scaled(200));
}

CASE(exec_loads_text_data_and_arguments)
{
	static const u16 frame[] = { 2, 0177770, 0177773, 0177777 };
	u32 pid = spawn_filled(4096, 0xee);
	size_t size = make_aout(file, 0410, 100, 50, 70);

	ASSERT_EQ(0, exec_file(pid, "ls", file, size, "ls\0-la", 7));
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0, bytes, 128));
	EXPECT_EQ(0, memcmp(bytes, file + 16, 100));
	EXPECT_TRUE(all_equal(bytes + 100, 28, 0));
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 020000, bytes, 128));
	EXPECT_EQ(0, memcmp(bytes, file + 116, 50));
	EXPECT_TRUE(all_equal(bytes + 50, 78, 0));
	EXPECT_EQ(0177760, process(pid).stack_pointer);
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0177760, bytes, 16));
	EXPECT_EQ(0, memcmp(bytes, frame, 8));
	EXPECT_EQ(0, memcmp(bytes + 8, "ls\0-la\0", 8));
}

CASE(exec_refuses_bad_files_and_arguments_harmlessly)
{
	u32 pid = spawn_filled(640, 7);
	size_t size = make_aout(file, 0407, 100, 50, 0);
	struct v4mem_exec unnamed = { .pid = pid };

	EXPECT_EQ(ENOEXEC, exec_file(pid, "a", file, size - 1, NULL, 0));
	EXPECT_EQ(ENOEXEC, exec_file(pid, "a", file, 15, NULL, 0));
	EXPECT_EQ(ENOEXEC, exec_file(pid, "a", "#!/bin/sh\necho hello", 20, NULL, 0));
	EXPECT_EQ(EINVAL, exec_file(pid, "a", file, size, "no end", 6));
	memset(bytes, 'x', 509);
	EXPECT_EQ(E2BIG, exec_file(pid, "a", file, size, (char *)bytes, 511));
	memset(unnamed.name, 'x', sizeof(unnamed.name));
	EXPECT_EQ(ENAMETOOLONG, request(V4MEM_EXEC, &unnamed));
	EXPECT_TRUE(holds(pid, 640, 7));
	EXPECT_EQ(0, exec_file(pid, "a", file, size, (char *)bytes, 510));
}

/* V4 stores each word by itself, and does not notice those that fall below the stack. */
CASE(exec_takes_any_510_bytes_of_arguments)
{
	static const char empty[510];
	u32 pid = spawn_filled(0, 0);
	size_t size = make_aout(file, 0407, 640, 0, 0);
	u16 stack[640];

	ASSERT_EQ(0, exec_file(pid, "a", file, size, empty, 424));
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 65536 - 1280, stack, 1280));
	EXPECT_EQ(65536 - 1276, process(pid).stack_pointer);
	EXPECT_EQ(424, stack[2]);
	EXPECT_EQ(0, exec_file(pid, "a", file, size, empty, 426));

	ASSERT_EQ(0, exec_file(pid, "a", file, size, empty, 510));
	EXPECT_EQ(65536 - 1534, process(pid).stack_pointer);
	EXPECT_EQ(20, process(pid).stack);
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 65536 - 1280, stack, 1280));
	for (int i = 126; i < 510; i++)
		EXPECT_EQ(65536 - 510 + i, stack[i - 126]);
	EXPECT_EQ(0177777, stack[384]);
	/* The data lies just below the stack in core. */
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 0, bytes, 640));
	EXPECT_EQ(0, memcmp(bytes, file + 16, 640));
}

CASE(the_limits_are_reached_and_not_passed)
{
	static u8 longest[V4MEM_MAX_IO + 1];
	struct v4mem_boot tables = { V4MEM_BOOT_NPROC | V4MEM_BOOT_NTEXT, 1 << 20, 1 << 20 };
	char name[64] = "";
	u32 pid;

	ASSERT_EQ(0, request(V4MEM_BOOT, &tables));
	tables.nproc++;
	EXPECT_EQ(EINVAL, request(V4MEM_BOOT, &tables));
	tables.nproc--;
	tables.ntext++;
	EXPECT_EQ(EINVAL, request(V4MEM_BOOT, &tables));

	pid = spawn_filled(0, 0);
	memset(name, 'n', 63);
	ASSERT_EQ(0, exec_file(pid, name, file, make_aout(file, 0407, 2, 0, 0), NULL, 0));
	EXPECT_EQ(0, memcmp(name, process(pid).name, sizeof(name)));

	ASSERT_EQ(0, arena(V4MEM_KIND_MAGIC, 2 << 20, 0));
	EXPECT_EQ(0, arena_bytes(V4MEM_ARENA_READ, 0, 0, longest, 1 << 20));
	EXPECT_EQ(E2BIG, arena_bytes(V4MEM_ARENA_READ, 0, 0, longest, sizeof(longest)));
	EXPECT_EQ(E2BIG, transfer(V4MEM_READ, pid, 0, longest, sizeof(longest)));
}

CASE(a_text_is_shared_by_name_and_contents)
{
	size_t size = make_aout(file, 0410, 100, 0, 0);

	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "a", file, size, NULL, 0));
	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "a", file, size, NULL, 0));
	EXPECT_EQ(1, info().texts);
	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "b", file, size, NULL, 0));
	EXPECT_EQ(2, info().texts);
	file[20]++;
	ASSERT_EQ(0, exec_file(spawn_filled(0, 0), "a", file, size, NULL, 0));
	EXPECT_EQ(3, info().texts);
}

CASE(a_fault_says_where_and_how_far)
{
	u32 pid = spawn_filled(8192 + 64, 1);
	struct v4mem_io io = { .pid = pid, .address = 8000, .size = 1000,
			       .buffer = (uintptr_t)memset(bytes, 2, 1000) };

	ASSERT_EQ(0, request(V4MEM_WRITE, &io));
	EXPECT_EQ(256, io.done);
	EXPECT_EQ(V4MEM_FAULT_PL, io.fault.causes);
	EXPECT_EQ(8256, io.fault.address);
	EXPECT_EQ(1, io.fault.page);
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 7999, bytes, 257));
	EXPECT_EQ(1, bytes[0]);
	EXPECT_TRUE(all_equal(bytes + 1, 256, 2));
}

CASE(new_core_reads_as_zero)
{
	u32 pid;

	boot(1000, 0);
	must(V4MEM_EXIT, spawn_filled(40000, 0xff), 0);
	pid = must(V4MEM_SPAWN, 0, 0);
	must(V4MEM_BRK, pid, 20000);
	must(V4MEM_GROW, pid, 0);
	EXPECT_TRUE(holds(pid, 20000, 0));
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, 65536 - 1280, bytes, 1280));
	EXPECT_TRUE(all_equal(bytes, 1280, 0));
}

/* The same choices as a scan of the table would make, over more than one level of its indexes. */
CASE(the_swapper_chooses_as_a_scan_would)
{
	static struct rows table;
	struct dice dice = { .state = 7 };

	ASSERT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){
		.flags = V4MEM_BOOT_CORE | V4MEM_BOOT_NPROC, .core = { 0, 1600 }, .nproc = 201 }));
	for (int i = 0; i < 200; i++)
		must(V4MEM_SPAWN, 0, 0);
	for (int round = 0; round < scaled(3000); round++) {
		const struct v4mem_process *in = NULL, *sleeper = NULL, *oldest = NULL, *out;
		u32 victim = 0;
		struct v4mem_sched sched = { .capacity = 1, .victims = (uintptr_t)&victim };

		must(roll(&dice, 5) ? V4MEM_WAKEUP : V4MEM_SLEEP, 1 + roll(&dice, 200), 0);
		must(V4MEM_TICK, 0, !roll(&dice, 60));
		ASSERT_EQ(0, fetch(V4MEM_TABLE_PROCESSES, 0, &table));
		for (const struct v4mem_process *p = table.processes; p < table.processes + 200;
		     p++) {
			if (p->place == V4MEM_ON_SWAP && !p->state && (!in || p->age > in->age))
				in = p;
			if (p->place == V4MEM_IN_CORE && p->state && !sleeper)
				sleeper = p;
			if (p->place == V4MEM_IN_CORE && (!oldest || p->age > oldest->age))
				oldest = p;
		}
		out = sleeper ?: in->age >= 3 && oldest->age >= 2 ? oldest : NULL;
		ASSERT_EQ(0, request(V4MEM_SCHED, &sched));
		ASSERT_EQ(out ? out->pid : 0, victim);
		ASSERT_EQ(out ? in->pid : 0, sched.swapped_in);
	}
}

TEST_HARNESS_MAIN
