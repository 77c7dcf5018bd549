// SPDX-License-Identifier: GPL-2.0
/* It follows a null pointer at the fifth reference. */
#include <v4mem_policy.h>

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	return v4mem_frame_at(pager, v4mem_frame_at(pager, fault->time == 5 ? pager->frames : 0)->number);
}

V4MEM_POLICY(crash) = {
	.name = "crash",
	.choose = choose,
};
