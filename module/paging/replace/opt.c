// SPDX-License-Identifier: GPL-2.0
/* Belady's policy, which no other can beat. It is told the future by future.c. */
#include "replacement.h"

static u64 time_of_next_use(const struct page_frame *frame)
{
	return frame->next_use;
}

const struct replacement opt_policy = {
	.traits = {
		.name = "opt",
		.aliases = { "optimal", "min" },
		.rule = "the page that will next be used latest, or never",
		.measure = "time of next use",
		.foresees = true,
	},
	.measure = time_of_next_use,
	.takes_highest = true,
	.loaded = ranking_add,
	.used = ranking_update,
	.choose = ranking_choose,
	.removed = ranking_remove,
};
