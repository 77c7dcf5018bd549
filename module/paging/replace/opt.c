// SPDX-License-Identifier: GPL-2.0
/* Belady's policy, which no other can beat. It alone sees the pager, as future.c tells it the future. */
#include "paging/pager.h"
#include "ranking.h"

static u64 time_of_next_use(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return whole_frame(frame)->next_use;
}

V4MEM_POLICY(opt) = {
	.name = "opt",
	.aliases = { "optimal", "min" },
	.rule = "the page that will next be used latest, or never",
	.measure_name = "time of next use",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HIGHEST | V4MEM_POLICY_FORESEES,
	RANKING_HOOKS,
	.measure = time_of_next_use,
};
