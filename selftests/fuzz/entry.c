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
