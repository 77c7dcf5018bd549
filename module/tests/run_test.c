// SPDX-License-Identifier: GPL-2.0
#include "pdp11/real.h"
#include "rig.h"

#define ONE		0x4080000000000000ULL
#define THREE		0x4140000000000000ULL
#define ONE_THIRD	0x3faaaaaaaaaaaaabULL

/* Run a 0407 program that starts with these words. */
static struct v4mem_run run_words(struct kunit *test, const u16 *words, size_t count)
{
	struct machine *machine = rig_boot(test, 200);
	struct process *process = rig_spawn(test, 0);
	struct v4mem_run run = {};

	KUNIT_ASSERT_EQ(test, rig_exec(test, process, "a", 0407, 1, 0), 0);
	for (size_t i = 0; i < count; i++)
		put_unaligned_le16(words[i], data_bytes(machine, process) + 2 * i);
	KUNIT_ASSERT_EQ(test, process_run(machine, process, &run, 100, NULL), 0);
	return run;
}

static void a_system_call_stops_the_run_with_pc_past_it(struct kunit *test)
{
	/* mov $5,r0; sys exit */
	static const u16 words[] = { 0012700, 5, 0104401 };
	struct v4mem_run run = run_words(test, words, ARRAY_SIZE(words));

	KUNIT_EXPECT_EQ(test, run.stop, V4MEM_STOP_SYS);
	KUNIT_EXPECT_EQ(test, run.done, 2);
	KUNIT_EXPECT_EQ(test, run.registers.r[0], 5);
	KUNIT_EXPECT_EQ(test, run.registers.r[V4MEM_PC], 6);
}

static void an_instruction_that_faults_is_undone(struct kunit *test)
{
	/* mov (r0)+,*$100000 */
	static const u16 words[] = { 0012037, 0100000 };
	struct v4mem_run run = run_words(test, words, ARRAY_SIZE(words));

	KUNIT_EXPECT_EQ(test, run.stop, V4MEM_STOP_FAULT);
	KUNIT_EXPECT_EQ(test, run.fault.page, 4);
	KUNIT_EXPECT_EQ(test, run.registers.r[0], 0);
	KUNIT_EXPECT_EQ(test, run.registers.r[V4MEM_PC], 0);
}

static void a_push_below_the_stack_makes_it_grow(struct kunit *test)
{
	/* mov $175400,sp; clr -(sp) */
	static const u16 words[] = { 0012706, 0175400, 0005046 };
	struct v4mem_run run = run_words(test, words, ARRAY_SIZE(words));
	struct rig *rig = test->priv;

	KUNIT_EXPECT_EQ(test, run.stop, V4MEM_STOP_GROWN);
	KUNIT_EXPECT_EQ(test, run.registers.r[V4MEM_SP], 0175400);
	KUNIT_EXPECT_EQ(test, process_find(&rig->machine, 1)->size.stack, 40);
}

static void a_third_is_rounded_up_in_its_last_bit(struct kunit *test)
{
	struct real third = real_quotient(real_unpack(ONE), real_unpack(THREE));

	KUNIT_EXPECT_EQ(test, real_pack(third), ONE_THIRD - 1);
	KUNIT_EXPECT_EQ(test, real_pack(real_rounded(third, REAL_DOUBLE_BITS)), ONE_THIRD);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_system_call_stops_the_run_with_pc_past_it),
	KUNIT_CASE(an_instruction_that_faults_is_undone),
	KUNIT_CASE(a_push_below_the_stack_makes_it_grow),
	KUNIT_CASE(a_third_is_rounded_up_in_its_last_bit),
	{}
};

static struct kunit_suite run_suite = RIG_SUITE("v4mem-run", cases);

kunit_test_suite(run_suite);
