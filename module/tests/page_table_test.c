// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "alloc/paged/page_table.h"

static void tables_come_with_their_first_page_and_go_with_their_last(struct kunit *test)
{
	struct page_table table = {};

	KUNIT_ASSERT_EQ(test, page_table_init(&table, 10), 0);
	KUNIT_ASSERT_EQ(test, page_table_map(&table, 1022, 1026), 0);
	KUNIT_EXPECT_EQ(test, table.frames.free.free, 3);
	page_table_unmap(&table, 1023, 1026);
	KUNIT_EXPECT_EQ(test, table.frames.free.free, 7);
	KUNIT_EXPECT_EQ(test, page_table_walk(&table, 1022), 2 * V4MEM_FRAME | ENTRY_PRESENT);
	KUNIT_EXPECT_EQ(test, *directory_entry(&table, 1024), 0);
	page_table_destroy(&table);
}

static void running_out_of_frames_undoes_it_all(struct kunit *test)
{
	for (u32 frames = 1; frames < 7; frames++) {
		struct page_table table = {};

		KUNIT_ASSERT_EQ(test, page_table_init(&table, frames), 0);
		KUNIT_EXPECT_EQ(test, page_table_map(&table, 1022, 1026), -ENOMEM);
		KUNIT_EXPECT_EQ(test, table.frames.free.free, frames - 1);
		KUNIT_EXPECT_NULL(test, memchr_inv(directory_entry(&table, 0), 0, V4MEM_FRAME));
		page_table_destroy(&table);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(tables_come_with_their_first_page_and_go_with_their_last),
	KUNIT_CASE(running_out_of_frames_undoes_it_all),
	{}
};

static struct kunit_suite paging_suite = { .name = "v4mem-paging", .test_cases = cases };

kunit_test_suite(paging_suite);
