// SPDX-License-Identifier: GPL-2.0
/* Its name is another's alias. */
#include <v4mem_policy.h>

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	return v4mem_frame_at(pager, 0);
}

V4MEM_POLICY(taken) = {
	.name = "optimal",
	.choose = choose,
};
