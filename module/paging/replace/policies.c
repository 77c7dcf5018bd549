// SPDX-License-Identifier: GPL-2.0
/* The table of the replacement policies. */
#include "replacement.h"

static const struct replacement *const policies[] = {
	[V4MEM_REPLACE_FIFO] = &fifo_policy,
	[V4MEM_REPLACE_LIFO] = &lifo_policy,
	[V4MEM_REPLACE_LRU] = &lru_policy,
	[V4MEM_REPLACE_MRU] = &mru_policy,
	[V4MEM_REPLACE_LFU] = &lfu_policy,
	[V4MEM_REPLACE_MFU] = &mfu_policy,
	[V4MEM_REPLACE_OPT] = &opt_policy,
	[V4MEM_REPLACE_CLOCK] = &clock_policy,
	[V4MEM_REPLACE_CLOCK_DIRTY] = &clock_dirty_policy,
	[V4MEM_REPLACE_NRU] = &nru_policy,
	[V4MEM_REPLACE_AGING] = &aging_policy,
	[V4MEM_REPLACE_RANDOM] = &random_policy,
};

/**
 * replacement_find() - look a policy up
 * @number: an enum v4mem_replacement
 *
 * Return: the policy, or NULL.
 */
const struct replacement *replacement_find(u32 number)
{
	if (number >= ARRAY_SIZE(policies))
		return NULL;
	return policies[array_index_nospec(number, ARRAY_SIZE(policies))];
}

/**
 * replacement_traits() - describe a policy
 * @number: an enum v4mem_replacement
 *
 * Return: its traits, or NULL if there is no such policy.
 */
const struct replacement_traits *replacement_traits(u32 number)
{
	const struct replacement *policy = replacement_find(number);

	return policy ? &policy->traits : NULL;
}
