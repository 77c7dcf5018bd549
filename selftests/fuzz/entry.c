// SPDX-License-Identifier: GPL-2.0
#include "fuzz.h"

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	driver_start();
	atexit(driver_stop);
	return 0;
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	driver_reopen();
	check(!request(V4MEM_BOOT, &(struct v4mem_boot){}));
	fuzz(&(struct dice){ bytes, size });
	check_invariant();
	return 0;
}

static struct dice *faults;

static void fail_some(bool before)
{
	faults_at_random(before, before ? roll(faults, 8000) : 0);
}

/* For half of the inputs, some allocations and transfers of a model's requests fail. */
void fail_at_random_or_not(struct dice *dice)
{
	faults = dice;
	model_around_request = roll(dice, 2) ? fail_some : NULL;
}
