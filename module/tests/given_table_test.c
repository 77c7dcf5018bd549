// SPDX-License-Identifier: GPL-2.0
/* Addresses through an exercise's table of segments or pages. */
#include <kunit/test.h>

#include "tables/given_table.h"

static struct v4mem_translation translate(struct given_table *table, u64 address)
{
	struct v4mem_translation answer = { .address = address };

	given_table_translate(table, &answer);
	return answer;
}

static void the_top_bit_chooses_between_a_heap_and_a_stack(struct kunit *test)
{
	static const struct v4mem_segment segments[] = {
		{ .base = 1000, .limit = 10 },
		{ .base = 2000, .limit = 10, .flags = V4MEM_SEGMENT_DOWN },
	};
	struct given_table table;

	KUNIT_ASSERT_EQ(test, given_segments_init(&table, 128, segments, 2), 0);
	KUNIT_EXPECT_EQ(test, translate(&table, 9).physical, 1009);
	KUNIT_EXPECT_EQ(test, translate(&table, 10).outcome, V4MEM_OUTSIDE_LIMIT);
	KUNIT_EXPECT_EQ(test, translate(&table, 117).outcome, V4MEM_OUTSIDE_LIMIT);
	KUNIT_EXPECT_EQ(test, translate(&table, 118).physical, 1990);
	KUNIT_EXPECT_EQ(test, translate(&table, 127).physical, 1999);
	KUNIT_EXPECT_EQ(test, translate(&table, 128).outcome, V4MEM_OUTSIDE_SPACE);
	given_table_destroy(&table);
}

static void a_page_keeps_its_offset_in_its_frame(struct kunit *test)
{
	static const struct v4mem_mapping pages[] = { { .page = 2, .frame = 7 } };
	struct given_table table = { .kind = GIVEN_PAGES };

	KUNIT_ASSERT_EQ(test, given_pages_init(&table.pages, 16, pages, 1), 0);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x25).physical, 0x75);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x35).outcome, V4MEM_NO_ENTRY);
	KUNIT_EXPECT_EQ(test, given_pages_set_free(&table.pages, (u64[]){ 9 }, 1), 0);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x35).physical, 0x95);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x45).outcome, V4MEM_NO_ENTRY);
	given_table_destroy(&table);
}

static void a_large_page_has_the_lower_indexes_in_its_offset(struct kunit *test)
{
	static const u8 megapages[] = { 0x0f, 0x00, 0x10, 0x00, 0x0f, 0x04, 0x10, 0x00 };
	struct v4mem_multilevel shape = { .architecture = V4MEM_ARCH_SV32, .root = 1 };
	struct given_table table = { .kind = GIVEN_LEVELS };

	KUNIT_ASSERT_EQ(test, multilevel_init(&table.levels, &shape), 0);
	KUNIT_EXPECT_EQ(test, given_memory_set_frame(&table.levels.memory, 1, megapages, sizeof(megapages)), 0);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x123456).physical, 0x523456);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x400000).outcome, V4MEM_MISALIGNED);
	given_table_destroy(&table);
}

static void each_level_names_the_frame_of_the_next(struct kunit *test)
{
	struct v4mem_multilevel shape = {
		.levels = 2, .page_size = 4, .root = 1, .entry_size = 1, .bits = { 2, 2 },
	};
	struct given_table table = { .kind = GIVEN_LEVELS };

	KUNIT_ASSERT_EQ(test, multilevel_init(&table.levels, &shape), 0);
	KUNIT_EXPECT_EQ(test, given_memory_set_frame(&table.levels.memory, 1, (u8[]){ 0, 0x85 }, 2), 0);
	KUNIT_EXPECT_EQ(test, given_memory_set_frame(&table.levels.memory, 5, (u8[]){ 0, 0, 0x89 }, 3), 0);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x1b).physical, 9 * 4 + 3);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x17).outcome, V4MEM_NO_ENTRY);
	KUNIT_EXPECT_EQ(test, translate(&table, 0x40).outcome, V4MEM_OUTSIDE_SPACE);
	given_table_destroy(&table);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_level_names_the_frame_of_the_next),
	KUNIT_CASE(a_large_page_has_the_lower_indexes_in_its_offset),
	KUNIT_CASE(the_top_bit_chooses_between_a_heap_and_a_stack),
	KUNIT_CASE(a_page_keeps_its_offset_in_its_frame),
	{}
};

static struct kunit_suite given_suite = { .name = "v4mem-given-table", .test_cases = cases };

kunit_test_suite(given_suite);
