// SPDX-License-Identifier: GPL-2.0
/* Sequences of operations on a pager, against its model. */
#include "fuzz.h"

static struct dice *faults;

static void fail_some(bool before)
{
	faults_at_random(before, before ? roll(faults, 8000) : 0);
}

void fuzz(struct dice *dice)
{
	u32 policy = roll(dice, POLICIES);

	faults = dice;
	model_around_request = roll(dice, 2) ? fail_some : NULL;
	pager_model_start(dice, policy, roll(dice, 2));
	while (dice->left)
		pager_model_step(dice);
	pager_model_finish();
}
