// SPDX-License-Identifier: GPL-2.0
/* The policies that go by when a page was last used. */
#include "replacement.h"

static u64 time_used(const struct page_frame *frame)
{
	return frame->page->used;
}

static void move_to_end(struct pager *pager, struct page_frame *frame)
{
	list_move_tail(&frame->in_queue, &pager->queue);
}

const struct replacement lru_policy = {
	.traits = {
		.name = "lru",
		.rule = "the page that was used longest ago",
		.measure = "time of last use",
		.counts_hits = true,
		.is_fair_to_new_pages = true,
	},
	.measure = time_used,
	.loaded = queue_add,
	.used = move_to_end,
	.choose = queue_choose,
	.removed = queue_remove,
};

const struct replacement mru_policy = {
	.traits = {
		.name = "mru",
		.rule = "the page that was used last",
		.measure = "time of last use",
		.counts_hits = true,
	},
	.measure = time_used,
	.takes_highest = true,
	.loaded = queue_add,
	.used = move_to_end,
	.choose = queue_choose,
	.removed = queue_remove,
};
