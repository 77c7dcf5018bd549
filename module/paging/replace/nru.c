// SPDX-License-Identifier: GPL-2.0
/* Not recently used: since the last tick, that is. */
#include "ranking.h"

static u64 class_of(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return 2 * frame->referenced + frame->modified;
}

static bool tick(struct v4mem_context *pager)
{
	return ticks_age(pager, false);
}

V4MEM_POLICY(nru) = {
	.name = "nru",
	.rule = "the page of the lowest class",
	.measure_name = "class, 2R + M",
	.flags = V4MEM_POLICY_RANKS,
	RANKING_HOOKS_FOR_TICKS,
	.tick = tick,
	.measure = class_of,
};
