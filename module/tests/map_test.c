// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "alloc/map/map.h"
#include "lib/quota.h"

static int give(struct map *map, u64 size, u64 address)
{
	return map_free(map, EXTENT(address, size), NOBODY);
}

/* @count holes of 4, ten apart. */
static void make_comb(struct kunit *test, struct map *map, enum v4mem_policy policy, u32 count)
{
	map_init(map, policy);
	KUNIT_ASSERT_EQ(test, map_reserve(map, count), 0);
	for (u32 i = 0; i < count; i++)
		KUNIT_ASSERT_EQ(test, give(map, 4, 10 * i), 0);
}

static void a_free_joins_the_holes_that_it_touches(struct kunit *test)
{
	struct map map;

	make_comb(test, &map, V4MEM_FIRST_FIT, 2);
	KUNIT_ASSERT_EQ(test, give(&map, 1, 4), 0);
	KUNIT_EXPECT_EQ(test, map_largest(&map), 5);
	KUNIT_ASSERT_EQ(test, give(&map, 2, 8), 0);
	KUNIT_EXPECT_EQ(test, map_largest(&map), 6);
	KUNIT_EXPECT_EQ(test, map_holes(&map), 2);
	KUNIT_ASSERT_EQ(test, give(&map, 3, 5), 0);
	KUNIT_EXPECT_EQ(test, map_largest(&map), 14);
	KUNIT_EXPECT_EQ(test, map_holes(&map), 1);
	map_destroy(&map);
}

static void overlaps_are_refused_at_every_boundary_of_a_leaf(struct kunit *test)
{
	struct map map;

	for (int policy = 0; policy <= V4MEM_WORST_FIT; policy++) {
		make_comb(test, &map, policy, 200);
		for (u64 hole = 10; hole < 2000; hole += 10) {
			KUNIT_EXPECT_EQ(test, give(&map, 4, hole), -EINVAL);
			KUNIT_EXPECT_EQ(test, give(&map, 2, hole - 1), -EINVAL);
			KUNIT_EXPECT_EQ(test, give(&map, 2, hole + 3), -EINVAL);
			KUNIT_EXPECT_EQ(test, give(&map, 6, hole - 1), -EINVAL);
		}
		KUNIT_EXPECT_EQ(test, map.free, 800);
		map_destroy(&map);
	}
}

static void frees_join_across_leaves_and_allocate_nothing(struct kunit *test)
{
	struct map map;
	long held;

	for (int policy = 0; policy <= V4MEM_WORST_FIT; policy++) {
		make_comb(test, &map, policy, 1001);
		held = quota_used();
		for (u32 i = 0; i < 1000; i++)
			KUNIT_ASSERT_EQ(test, give(&map, 6, i * 37 % 1000 * 10 + 4), 0);
		KUNIT_EXPECT_EQ(test, map_holes(&map), 1);
		KUNIT_EXPECT_EQ(test, map_largest(&map), 10004);
		KUNIT_EXPECT_EQ(test, quota_used(), held);
		map_destroy(&map);
	}
}

static void a_hole_beyond_the_reserve_is_refused(struct kunit *test)
{
	struct map map;

	make_comb(test, &map, V4MEM_FIRST_FIT, 29);
	KUNIT_ASSERT_EQ(test, map.holes.room, 29);
	KUNIT_EXPECT_EQ(test, give(&map, 1, 5000), -ENOMEM);
	KUNIT_EXPECT_EQ(test, give(&map, 1, 4), 0);
	map_destroy(&map);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_free_joins_the_holes_that_it_touches),
	KUNIT_CASE(overlaps_are_refused_at_every_boundary_of_a_leaf),
	KUNIT_CASE(frees_join_across_leaves_and_allocate_nothing),
	KUNIT_CASE(a_hole_beyond_the_reserve_is_refused),
	{}
};

static struct kunit_suite map_suite = { .name = "v4mem-map", .test_cases = cases };

kunit_test_suite(map_suite);
