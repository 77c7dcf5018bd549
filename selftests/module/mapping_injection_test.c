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

struct failures {
	int refusals;
	int bus_errors;
};

static void fail_each_step_of_a_mapping(struct failures *failures)
{
	bool fired = true;

	for (unsigned int nth = 1; fired; nth++) {
		u32 values[PAGES] = {};
		u8 *bytes;

		driver_reopen();
		fault_arm(FAULT_MEMORY, nth);
		bytes = map_with_forks();
		if (bytes != MAP_FAILED)
			failures->bus_errors += store_in_each(bytes, values, 10) + store_in_each(bytes, values, 20);
		fired = fault_disarm();
		failures->refusals += bytes == MAP_FAILED;
		check(bytes == MAP_FAILED || has_values(bytes, values));
		munmap(bytes, PAGES * PAGE);
		check_invariant();
	}
}

static bool has_each_kind(const struct failures *failures)
{
	return failures->refusals > 5 && failures->bus_errors > 2 * PAGES && info().counters.io_errors > PAGES;
}

CASE(from_its_making_to_its_last_write_back)
{
	struct failures failures = {};

	faults_allow_on_disk(swap_name(), true);
	for (int sweep = 0; sweep < MAX_SWEEPS && !has_each_kind(&failures); sweep++)
		fail_each_step_of_a_mapping(&failures);
	faults_allow_on_disk(swap_name(), false);
	EXPECT_TRUE(has_each_kind(&failures))
		TH_LOG("%d refusals, %d bus errors, %llu failed transfers", failures.refusals, failures.bus_errors,
		       info().counters.io_errors);
}

/* Return how many of the children had SIGBUS. */
static int fail_each_step_of_a_fork(u8 *bytes)
{
	int without_space = 0;
	u32 values[PAGES];
	bool fired = true;

	for (unsigned int nth = 1; fired; nth++) {
		pid_t child;

		check(!store_in_each(bytes, values, nth));
		fault_arm(FAULT_MEMORY, nth);
		child = fork();
		if (!child)
			_exit(!try_store(word_of(bytes, PAGES - 1), 0));
		fired = fault_disarm();
		without_space += child > 0 && !child_succeeded(child);
		check(has_values(bytes, values));
	}
	return without_space;
}

/* A child whose space could not be made has SIGBUS, and never its parent's pages. */
CASE(in_a_fork)
{
	const int enough = 3;
	u8 *bytes = map_with_forks();
	int without_space = 0;

	ASSERT_NE(MAP_FAILED, bytes);
	for (int sweep = 0; sweep < MAX_SWEEPS && without_space < enough; sweep++)
		without_space += fail_each_step_of_a_fork(bytes);
	EXPECT_GE(without_space, enough);
	EXPECT_EQ(2, pager_figures().spaces);
	munmap(bytes, PAGES * PAGE);
}

TEST_HARNESS_MAIN
