// SPDX-License-Identifier: GPL-2.0
/* Each allocation and each transfer under a mapping fails in turn, and no byte is wrong. */
#include "fixture.h"
#include "mapping.h"

#define PAGES 6

static void __attribute__((constructor)) need_injection(void)
{
	driver_prepare();
	faults_prepare();
}

static u32 *word_of(u8 *bytes, int page)
{
	return (u32 *)(bytes + page * PAGE);
}

static bool has_values(u8 *bytes, const u32 *values)
{
	for (int page = 0; page < PAGES; page++)
		if (*word_of(bytes, page) != values[page])
			return false;
	return true;
}

static u8 *map_with_forks(void)
{
	struct v4mem_pager settings = mapped_settings(V4MEM_REPLACE_CLOCK, 4, 2 * PAGES);

	settings.flags |= V4MEM_PAGER_FORKS | V4MEM_PAGER_TRACED;
	if (request(V4MEM_PAGER_CREATE, &settings))
		return MAP_FAILED;
	return mmap(NULL, PAGES * PAGE, PROT_READ | PROT_WRITE, MAP_SHARED, device_fd(), 0);
}

/* Return how many of them got SIGBUS. */
static int store_in_each(u8 *bytes, u32 *values, u32 first)
{
	int failures = 0;

	for (int page = 0; page < PAGES; page++) {
		if (try_store(word_of(bytes, page), first + page))
			values[page] = first + page;
		else
			failures++;
	}
	return failures;
}

CASE(from_its_making_to_its_last_write_back)
{
	int refusals = 0, bus_errors = 0;
	bool fired = true;

	faults_allow_on_disk(swap_name(), true);
	for (unsigned int nth = 1; fired; nth++) {
		u32 values[PAGES] = {};
		u8 *bytes;

		driver_reopen();
		fault_arm(FAULT_MEMORY, nth);
		bytes = map_with_forks();
		if (bytes != MAP_FAILED)
			bus_errors += store_in_each(bytes, values, 10) + store_in_each(bytes, values, 20);
		fired = fault_disarm();
		refusals += bytes == MAP_FAILED;
		ASSERT_TRUE(bytes == MAP_FAILED || has_values(bytes, values));
		munmap(bytes, PAGES * PAGE);
		check_invariant();
	}
	faults_allow_on_disk(swap_name(), false);
	EXPECT_GT(refusals, 5);
	EXPECT_GT(bus_errors, 2 * PAGES);
	EXPECT_GT(info().counters.io_errors, PAGES);
}

/* A child whose space could not be made has SIGBUS, and never its parent's pages. */
CASE(in_a_fork)
{
	u8 *bytes = map_with_forks();
	int without_space = 0;
	u32 values[PAGES];
	bool fired = true;

	ASSERT_NE(MAP_FAILED, bytes);
	for (unsigned int nth = 1; fired; nth++) {
		pid_t child;
		int status;

		ASSERT_EQ(0, store_in_each(bytes, values, nth));
		fault_arm(FAULT_MEMORY, nth);
		child = fork();
		if (!child)
			_exit(!try_store(word_of(bytes, PAGES - 1), 0));
		fired = fault_disarm();
		without_space += child > 0 && waitpid(child, &status, 0) == child && status;
		ASSERT_TRUE(has_values(bytes, values));
	}
	EXPECT_GT(without_space, 1);
	EXPECT_EQ(2, pager_figures().spaces);
	munmap(bytes, PAGES * PAGE);
}

TEST_HARNESS_MAIN
