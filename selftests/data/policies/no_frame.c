// SPDX-License-Identifier: GPL-2.0
/* After a while its victims are of every wrong kind. */
#include <v4mem_policy.h>

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	struct v4mem_frame *first = v4mem_frame_at(pager, 0);

	if (fault->time < 6)
		return first;
	if (fault->page % 3 == 0)
		return NULL;
	return fault->page % 3 == 1 ? (void *)&first->loaded : (void *)pager;
}

V4MEM_POLICY(no_frame) = {
	.name = "no_frame",
	.choose = choose,
};
