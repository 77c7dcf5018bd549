// SPDX-License-Identifier: GPL-2.0
/* Sequences of operations on the machine, on an arena, or on nothing in particular. */
#include "fuzz.h"

void fuzz(struct dice *dice)
{
	u32 subject = roll(dice, 24);

	fail_at_random_or_not(dice);
	if (subject <= V4MEM_KIND_BUDDY) {
		arena_model_start(dice, subject, roll(dice, 4));
		while (dice->left)
			arena_model_step(dice);
		arena_model_finish();
	} else if (subject < 20) {
		model_boot_at_random(dice);
		while (dice->left)
			model_step(dice);
		model_check_contents();
	} else {
		while (dice->left)
			wild_request(dice);
	}
}
