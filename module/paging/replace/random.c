// SPDX-License-Identifier: GPL-2.0
/* Any page at all. The choice follows from the seed and the count of evictions, so it repeats. */
#include "replacement.h"

static struct page_frame *choose_any(const struct pager *pager)
{
	__le64 turn = cpu_to_le64(pager->counts.evictions);
	u32 chance = xxh64(&turn, sizeof(turn), pager->settings.seed);

	return &pager->frames[reciprocal_scale(chance, pager->settings.frames)];
}

const struct replacement random_policy = {
	.traits = {
		.name = "random",
		.rule = "any page, by chance",
		.is_fair_to_new_pages = true,
	},
	.measure = time_loaded,
	.choose = choose_any,
};
