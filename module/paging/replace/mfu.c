// SPDX-License-Identifier: GPL-2.0
/* Most frequently used. */
#include "ranking.h"

V4MEM_POLICY(mfu) = {
	.name = "mfu",
	.rule = "the page with the most references since it was loaded",
	.measure_name = "count of references",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HITS | V4MEM_POLICY_HIGHEST,
	RANKING_HOOKS,
	.measure = count_of_uses,
};
