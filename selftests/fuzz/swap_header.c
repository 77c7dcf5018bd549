// SPDX-License-Identifier: GPL-2.0
/* Swap headers, on devices of several sizes. */
#include <unistd.h>

#include "fuzz.h"

void fuzz(struct dice *dice)
{
	u64 blocks = roll(dice, 256);
	char path[32];
	struct v4mem_swapon swapon = { .path = (uintptr_t)path };

	call(V4MEM_SWAPOFF, 0, 0, NULL);
	check(!ftruncate(swap_fd(), 0));
	check(pwrite(swap_fd(), dice->bytes, dice->left, 0) == dice->left);
	check(!ftruncate(swap_fd(), blocks * V4MEM_BLOCK));
	sprintf(path, "/proc/self/fd/%d", swap_fd());
	if (request(V4MEM_SWAPON, &swapon)) {
		check(!info().device_blocks);
		return;
	}
	check(!memcmp(dice->bytes, V4MEM_SWAP_MAGIC, 15) && info().device_blocks <= blocks);
	must(V4MEM_SWAPOUT, spawn_filled(64, 1), 0);
	check(holds(1, 64, 1));
}
