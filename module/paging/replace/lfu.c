// SPDX-License-Identifier: GPL-2.0
/* Least frequently used. */
#include "ranking.h"

V4MEM_POLICY(lfu) = {
	.name = "lfu",
	.rule = "the page with the fewest references since it was loaded",
	.measure_name = "count of references",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HITS,
	RANKING_HOOKS,
	.measure = count_of_uses,
};
