// SPDX-License-Identifier: GPL-2.0
/* Each frame's age has its R bits of the last eight ticks, the latest on top. */
#include "ranking.h"

/* R counts too, or a page that has just been used would look as old as at the last tick. */
static u64 r_and_age(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return frame->referenced << AGE_BITS | rank_of(frame)->age;
}

static bool tick(struct v4mem_context *pager)
{
	return ticks_age(pager, true);
}

V4MEM_POLICY(aging) = {
	.name = "aging",
	.rule = "the page that has been used least in the last ticks",
	.measure_name = "value of 256R + age",
	.label = "age",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_AGES,
	RANKING_HOOKS_FOR_TICKS,
	.tick = tick,
	.measure = r_and_age,
};
