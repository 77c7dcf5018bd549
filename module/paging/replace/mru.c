// SPDX-License-Identifier: GPL-2.0
/* Most recently used. */
#include "queue.h"

V4MEM_POLICY(mru) = {
	.name = "mru",
	.rule = "the page that was used last",
	.measure_name = "time of last use",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HITS | V4MEM_POLICY_HIGHEST,
	.pager_state = sizeof(struct list_head),
	.start = queue_start,
	.loaded = queue_move_to_end,
	.used = queue_move_to_end,
	.choose = queue_last,
	.measure = time_used,
};
