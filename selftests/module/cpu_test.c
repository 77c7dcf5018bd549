// SPDX-License-Identifier: GPL-2.0
/* Running a process. The vectors cover the instructions; this is what surrounds them. */
#include "fixture.h"

#define PROGRAM(...) spawn_program((u16[]){ __VA_ARGS__ }, ARRAY_SIZE(((u16[]){ __VA_ARGS__ })))

#define INC_R0		0005200
#define BR_BACK_ONE	0000776
#define PUSH_R0		0010046
#define SUB_FROM_SP	0162706
#define SYS_EXIT	0104401
#define STACK_BOTTOM	0175400

static struct v4mem_run run_for(u32 pid, u64 count, u32 flags)
{
	struct v4mem_run run = { .flags = flags, .pid = pid, .count = count };

	check(!request(V4MEM_RUN, &run));
	return run;
}

static struct v4mem_registers registers(u32 pid)
{
	struct v4mem_cpu cpu = { .pid = pid };

	check(!request(V4MEM_CPU, &cpu));
	return cpu.registers;
}

static int set_registers(u32 pid, struct v4mem_registers values)
{
	return request(V4MEM_CPU, &(struct v4mem_cpu){ V4MEM_CPU_SET, pid, values });
}

static bool has_registers(u32 pid, struct v4mem_registers values)
{
	struct v4mem_registers found = registers(pid);

	return !memcmp(&found, &values, sizeof(found));
}

CASE(a_run_does_just_as_many_instructions_as_it_may)
{
	u32 pid = PROGRAM(INC_R0, BR_BACK_ONE);
	struct v4mem_run run = run_for(pid, 100001, 0);

	EXPECT_EQ(V4MEM_STOP_COUNT, run.stop);
	EXPECT_EQ(100001, run.done);
	EXPECT_EQ(50001, run.registers.r[0]);
	EXPECT_TRUE(has_registers(pid, run.registers));
	EXPECT_EQ(0, run_for(pid, 0, 0).done);
	EXPECT_TRUE(has_registers(pid, run.registers));
	EXPECT_EQ(ESRCH, request(V4MEM_RUN, &(struct v4mem_run){ .pid = pid + 1 }));
}

CASE(the_registers_swap_fork_and_compact_with_the_image_and_exec_clears_them)
{
	struct v4mem_registers values = {
		{ 1, 2, 3, 4, 5, 6, 7, 8 }, 011, 0147757, 4, 6, { 11, 12, 13, 14, 15, -16 }
	};
	u32 pid = PROGRAM(SYS_EXIT), child;
	u8 file[64];

	ASSERT_EQ(0, set_registers(pid, values));
	child = must(V4MEM_FORK, pid, 0);
	EXPECT_LT(0, must(V4MEM_COMPACT, 0, 0));
	must(V4MEM_SWAPOUT, child, 0);
	must(V4MEM_BRK, pid, 5000);
	EXPECT_TRUE(has_registers(pid, values));
	EXPECT_TRUE(has_registers(child, values));

	ASSERT_EQ(0, exec_file(pid, "a", file, make_aout(file, 0410, 8, 8, 0), "ab", 3));
	EXPECT_TRUE(has_registers(pid, (struct v4mem_registers){ .r[V4MEM_SP] = -10, .ps = 011 }));
	EXPECT_EQ(EINVAL, set_registers(child, (struct v4mem_registers){ .ps = 020 }));
	EXPECT_EQ(EINVAL, set_registers(child, (struct v4mem_registers){ .fps = 020 }));
	EXPECT_TRUE(has_registers(child, values));
}

CASE(one_large_frame_grows_the_stack_20_clicks_at_a_time)
{
	u32 pid = PROGRAM(SUB_FROM_SP, 5000, PUSH_R0, SYS_EXIT);
	struct v4mem_run run = run_for(pid, 9, V4MEM_RUN_UNTIL_GROWN | V4MEM_RUN_NO_UNDO);

	EXPECT_EQ(V4MEM_STOP_GROWN, run.stop);
	EXPECT_EQ(1, run.done);
	EXPECT_EQ(4, run.registers.r[V4MEM_PC]);
	EXPECT_EQ(40, process(pid).stack);
	run = run_for(pid, 9, 0);
	EXPECT_EQ(V4MEM_STOP_SYS, run.stop);
	EXPECT_EQ(SYS_EXIT, run.instruction);
	EXPECT_EQ(0200000 - 4 - 5000 - 2, run.registers.r[V4MEM_SP]);
	EXPECT_EQ(80, process(pid).stack);
}

CASE(only_sp_as_the_instruction_left_it_decides_on_growth)
{
	/* clr -2(sp); tst (sp)+; clr 0100000; and a push at an odd address */
	u32 pid = PROGRAM(0005066, -2, 0005726, 0005037, 0100000, PUSH_R0);
	static const struct {
		u16 pc, sp;
		u32 stop;
	} trials[] = {
		{ 0, STACK_BOTTOM, V4MEM_STOP_FAULT },
		{ 4, STACK_BOTTOM - 2, V4MEM_STOP_FAULT },
		{ 10, STACK_BOTTOM - 1, V4MEM_STOP_FAULT },
		{ 6, STACK_BOTTOM - 2, V4MEM_STOP_GROWN },
	};

	for (int i = 0; i < ARRAY_SIZE(trials); i++) {
		struct v4mem_registers start = { .r[V4MEM_SP] = trials[i].sp,
						 .r[V4MEM_PC] = trials[i].pc };

		ASSERT_EQ(0, set_registers(pid, start));
		EXPECT_EQ(trials[i].stop, run_for(pid, 1, V4MEM_RUN_UNTIL_GROWN).stop);
		EXPECT_TRUE(has_registers(pid, start));
	}
}

CASE(a_fault_can_be_left_half_done)
{
	/* mov (r0)+,-(r1) */
	u32 pid = PROGRAM(0012041);
	struct v4mem_run run;

	ASSERT_EQ(0, set_registers(pid, (struct v4mem_registers){ { 0, 0100002, [6] = -2 } }));
	run = run_for(pid, 1, V4MEM_RUN_NO_UNDO);
	EXPECT_EQ(V4MEM_STOP_FAULT, run.stop);
	EXPECT_EQ(0100000, run.fault.address);
	EXPECT_TRUE(has_registers(pid, (struct v4mem_registers){ { 2, 0100000, [6] = -2, 2 } }));
	EXPECT_EQ(1, info().counters.aborts);
}

CASE(a_stack_swaps_to_grow_until_core_or_swap_is_too_small)
{
	struct v4mem_run run = { .pid = 1, .count = 100000 };

	boot(100, 100);
	run = run_for(PROGRAM(INC_R0, PUSH_R0, BR_BACK_ONE - 1), 100000, 0);
	EXPECT_EQ(V4MEM_STOP_STACK_FULL, run.stop);
	EXPECT_EQ(V4MEM_FAULT_PL, run.fault.causes);
	EXPECT_EQ(80, process(1).stack);
	EXPECT_EQ(3, info().counters.swap_outs);
	EXPECT_EQ((80 * 64 - 4) / 2 + 1, run.registers.r[0]);

	boot(100, 4);
	PROGRAM(INC_R0, PUSH_R0, BR_BACK_ONE - 1);
	EXPECT_EQ(ENOSPC, request(V4MEM_RUN, &run));
	EXPECT_EQ(STACK_BOTTOM, run.registers.r[V4MEM_SP]);
	EXPECT_TRUE(has_registers(1, run.registers));
}

CASE(stst_gives_the_last_error_and_its_place)
{
	/* nop; divf ac0,ac0; stst -(sp) */
	u32 pid = PROGRAM(0000240, 0174400, 0170346);
	u16 words[2];

	EXPECT_EQ(V4MEM_STOP_FLOAT, run_for(pid, 9, 0).stop);
	ASSERT_EQ(0, transfer(V4MEM_READ, pid, run_for(pid, 1, 0).registers.r[V4MEM_SP], words, 4));
	EXPECT_EQ(4, words[0]);
	EXPECT_EQ(2, words[1]);
}

CASE(random_instructions_reach_nothing_of_anothers)
{
	struct dice dice = { .state = 1 };

	for (u64 i = 0; i < scaled(2000); i++)
		random_program(&dice);
}

CASE(a_watched_run_lists_each_reference)
{
	/* mov $040,r1; incb (r1); mov (r1),-(sp); sys 1 */
	u32 pid = spawn_program((u16[]){ 0012701, 040, 0105211, 0011146, 0104401 }, 5);
	u16 top = process(pid).stack_pointer - 2;
	const struct v4mem_touch wanted[] = {
		{ 0, 2, V4MEM_TOUCH_FETCH }, { 2, 2, V4MEM_TOUCH_FETCH }, { 4, 2, V4MEM_TOUCH_FETCH },
		{ 040, 1, V4MEM_TOUCH_WRITE }, { 6, 2, V4MEM_TOUCH_FETCH }, { 040, 2, V4MEM_TOUCH_READ },
		{ top, 2, V4MEM_TOUCH_WRITE }, { 8, 2, V4MEM_TOUCH_FETCH },
	};
	struct v4mem_touch touches[ARRAY_SIZE(wanted)] = {};
	struct v4mem_watched_run watched = { { 0, pid, 100 }, (uintptr_t)touches, ARRAY_SIZE(wanted) };

	ASSERT_EQ(0, request(V4MEM_RUN_WATCHED, &watched));
	EXPECT_EQ(V4MEM_STOP_SYS, watched.run.stop);
	EXPECT_EQ(ARRAY_SIZE(wanted), watched.count);
	EXPECT_EQ(0, memcmp(touches, wanted, sizeof(wanted)));
}

TEST_HARNESS_MAIN
