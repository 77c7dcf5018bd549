// SPDX-License-Identifier: GPL-2.0
/* Any page at all. */
#include <v4mem_policy.h>

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	return v4mem_frame_at(pager, v4mem_random(pager, pager->frames));
}

V4MEM_POLICY(random) = {
	.name = "random",
	.rule = "any page, by chance",
	.flags = V4MEM_POLICY_RANDOM | V4MEM_POLICY_FAIR,
	.choose = choose,
};
