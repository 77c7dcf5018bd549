// SPDX-License-Identifier: GPL-2.0
/* Sequences of operations on a pager, against its model. */
#include "fuzz.h"

void fuzz(struct dice *dice)
{
	u32 policy = roll(dice, POLICIES);

	fail_at_random_or_not(dice);
	pager_model_start(dice, policy, roll(dice, 2));
	while (dice->left)
		pager_model_step(dice);
	pager_model_finish();
}
