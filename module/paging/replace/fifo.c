// SPDX-License-Identifier: GPL-2.0
/* First in, first out, however much a page has been used meanwhile. */
#include "queue.h"

V4MEM_POLICY(fifo) = {
	.name = "fifo",
	.rule = "the page that was loaded first",
	.measure_name = "time of loading",
	.flags = V4MEM_POLICY_RANKS | V4MEM_POLICY_FAIR,
	.pager_state = sizeof(struct list_head),
	.start = queue_start,
	.loaded = queue_move_to_end,
	.choose = queue_first,
	.measure = time_loaded,
};
