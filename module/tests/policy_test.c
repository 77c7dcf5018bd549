// SPDX-License-Identifier: GPL-2.0
/* The policies, on the textbooks' exercise: holes of 100, 500, 200, 300 and 600. */
#include <kunit/test.h>

#include "alloc/map/map.h"

#define NONE V4MEM_NO_ADDRESS

/* The holes start at 0, 1000, 2000 and so on. */
static void expect_places(struct kunit *test, enum v4mem_policy policy, const u64 holes[5],
			  const u64 requests[4], const u64 places[4])
{
	struct map map;

	map_init(&map, policy);
	for (int i = 0; i < 5; i++)
		KUNIT_ASSERT_EQ(test, map_add(&map, EXTENT(1000 * i, holes[i])), 0);
	for (int i = 0; i < 4; i++) {
		struct v4mem_extent taken = { NONE };

		map_alloc(&map, requests[i], NOBODY, &taken);
		KUNIT_EXPECT_EQ_MSG(test, taken.address, places[i], "request %d", i);
	}
	map_destroy(&map);
}

static const u64 holes[] = { 100, 500, 200, 300, 600 };
static const u64 requests[] = { 212, 417, 112, 426 };

static void first_fit_takes_the_lowest_hole_that_fits(struct kunit *test)
{
	expect_places(test, V4MEM_FIRST_FIT, holes, requests, (u64[]){ 1000, 4000, 1212, NONE });
}

static void next_fit_goes_on_from_the_last_allocation(struct kunit *test)
{
	expect_places(test, V4MEM_NEXT_FIT, holes, requests, (u64[]){ 1000, 4000, 4417, NONE });
}

static void next_fit_wraps_around(struct kunit *test)
{
	expect_places(test, V4MEM_NEXT_FIT, holes, (u64[]){ 550, 60, 60, 10 },
		      (u64[]){ 4000, 0, 1000, 1060 });
}

static void best_fit_takes_the_smallest_hole_that_fits(struct kunit *test)
{
	expect_places(test, V4MEM_BEST_FIT, holes, requests, (u64[]){ 3000, 1000, 2000, 4000 });
}

static void worst_fit_takes_the_largest_hole(struct kunit *test)
{
	expect_places(test, V4MEM_WORST_FIT, holes, requests, (u64[]){ 4000, 1000, 4212, NONE });
}

static void of_equal_holes_every_policy_takes_the_lowest(struct kunit *test)
{
	for (int policy = 0; policy <= V4MEM_WORST_FIT; policy++)
		expect_places(test, policy, (u64[]){ 9, 9, 9, 9, 9 }, (u64[]){ 8, 8, 8, 8 },
			      (u64[]){ 0, 1000, 2000, 3000 });
}

static struct kunit_case cases[] = {
	KUNIT_CASE(first_fit_takes_the_lowest_hole_that_fits),
	KUNIT_CASE(next_fit_goes_on_from_the_last_allocation),
	KUNIT_CASE(next_fit_wraps_around),
	KUNIT_CASE(best_fit_takes_the_smallest_hole_that_fits),
	KUNIT_CASE(worst_fit_takes_the_largest_hole),
	KUNIT_CASE(of_equal_holes_every_policy_takes_the_lowest),
	{}
};

static struct kunit_suite policy_suite = { .name = "v4mem-policy", .test_cases = cases };

kunit_test_suite(policy_suite);
