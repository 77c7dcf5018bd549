// SPDX-License-Identifier: GPL-2.0
/* LRU, with no hook but its measure. */
#include <v4mem_policy.h>

static u64 measure(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return frame->used;
}

V4MEM_POLICY(lru_again) = {
	.name = "lru_again",
	.measure_name = "last use",
	.measure = measure,
};
