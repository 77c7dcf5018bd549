// SPDX-License-Identifier: GPL-2.0
/* Sequences of operations on a given table, against its model. */
#include "fuzz.h"

void fuzz(struct dice *dice)
{
	u32 subject = roll(dice, V4MEM_ARCH_SV39 + 2);

	fail_at_random_or_not(dice);
	if (subject <= V4MEM_ARCH_SV39) {
		walk_model_start(dice, subject);
		while (dice->left)
			walk_model_step(dice);
	} else {
		tlb_model_start(dice);
		while (dice->left)
			tlb_model_step(dice);
	}
}
