// SPDX-License-Identifier: GPL-2.0
/* Least recently used. */
#include "queue.h"

V4MEM_POLICY(lru) = {
	.name = "lru",
	.rule = "the page that was used longest ago",
	.measure_name = "time of last use",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HITS | V4MEM_POLICY_FAIR,
	.pager_state = sizeof(struct list_head),
	.start = queue_start,
	.loaded = queue_move_to_end,
	.used = queue_move_to_end,
	.choose = queue_first,
	.measure = time_used,
};
