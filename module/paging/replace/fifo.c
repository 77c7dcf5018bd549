// SPDX-License-Identifier: GPL-2.0
/* The policies that go by when a page was loaded, however much it has been used since. */
#include "replacement.h"

const struct replacement fifo_policy = {
	.traits = {
		.name = "fifo",
		.rule = "the page that was loaded first",
		.measure = "time of loading",
		.is_fair_to_new_pages = true,
	},
	.measure = time_loaded,
	.loaded = queue_add,
	.choose = queue_choose,
	.removed = queue_remove,
};

const struct replacement lifo_policy = {
	.traits = {
		.name = "lifo",
		.rule = "the page that was loaded last",
		.measure = "time of loading",
	},
	.measure = time_loaded,
	.takes_highest = true,
	.loaded = queue_add,
	.choose = queue_choose,
	.removed = queue_remove,
};
