// SPDX-License-Identifier: GPL-2.0
/* The policies that go by how often a page has been used since it was loaded. */
#include "replacement.h"

static u64 uses(const struct page_frame *frame)
{
	return frame->uses;
}

const struct replacement lfu_policy = {
	.traits = {
		.name = "lfu",
		.rule = "the page with the fewest references since it was loaded",
		.measure = "count of references",
		.counts_hits = true,
	},
	.measure = uses,
	.loaded = ranking_add,
	.used = ranking_update,
	.choose = ranking_choose,
	.removed = ranking_remove,
};

const struct replacement mfu_policy = {
	.traits = {
		.name = "mfu",
		.rule = "the page with the most references since it was loaded",
		.measure = "count of references",
		.counts_hits = true,
	},
	.measure = uses,
	.takes_highest = true,
	.loaded = ranking_add,
	.used = ranking_update,
	.choose = ranking_choose,
	.removed = ranking_remove,
};
