// SPDX-License-Identifier: GPL-2.0
/* It forgets to clear R. */
#include <v4mem_policy.h>

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	u32 hand = 0;

	while (v4mem_frame_at(pager, hand)->referenced)
		hand = (hand + 1) % pager->frames;
	return v4mem_frame_at(pager, hand);
}

V4MEM_POLICY(endless) = {
	.name = "endless",
	.choose = choose,
};
