// SPDX-License-Identifier: GPL-2.0
/* Last in, first out. */
#include "queue.h"

V4MEM_POLICY(lifo) = {
	.name = "lifo",
	.rule = "the page that was loaded last",
	.measure_name = "time of loading",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_HIGHEST,
	.pager_state = sizeof(struct list_head),
	.start = queue_start,
	.loaded = queue_move_to_end,
	.choose = queue_last,
	.measure = time_loaded,
};
