// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "layout.h"

static void the_status_register_holds_the_first_abort(struct kunit *test)
{
	struct kt11 unit;
	u32 physical;

	kt11_init(&unit, KT11_PAR_BITS);
	layout_load(&unit, (struct segments){ 1, 1, 0 }, 0, 100);
	kt11_access(&unit, 1, 0, &physical);
	KUNIT_EXPECT_EQ(test, unit.status, 0);
	kt11_access(&unit, 020100, 0, &physical);
	KUNIT_EXPECT_EQ(test, kt11_access(&unit, 0, V4MEM_ACCESS_WRITE, &physical).causes,
			V4MEM_FAULT_RO);
	KUNIT_EXPECT_EQ(test, unit.status, 040142);
}

/* So no process can reach its user block, or a neighbour. */
static void the_registers_reach_each_click_of_data_and_stack_once(struct kunit *test)
{
	for (u32 stack = 0; stack < 400; stack += 16) {
		struct segments size = { 0, 130, stack };
		u32 expected = 5 + V4MEM_USER_CLICKS, physical;
		struct kt11 unit;

		kt11_init(&unit, KT11_PAR_BITS);
		layout_load(&unit, size, 5, 0);
		for (u32 address = 0; address < KT11_ADDRESS_SPACE; address += V4MEM_CLICK)
			if (!kt11_access(&unit, address, 0, &physical).causes)
				KUNIT_ASSERT_EQ(test, physical, expected++ * V4MEM_CLICK);
		KUNIT_EXPECT_EQ(test, expected, 5 + image_clicks(size));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(the_status_register_holds_the_first_abort),
	KUNIT_CASE(the_registers_reach_each_click_of_data_and_stack_once),
	{}
};

static struct kunit_suite kt11_suite = { .name = "v4mem-kt11", .test_cases = cases };

kunit_test_suite(kt11_suite);
