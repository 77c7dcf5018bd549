/* SPDX-License-Identifier: GPL-2.0 */
/* Which of a map's holes a request gets. */
#ifndef V4MEM_POLICY_H
#define V4MEM_POLICY_H

#include "map.h"

const struct pair *policy_first_hole(const struct map *map, struct tree_cursor *cursor);
const struct pair *policy_find_hole(const struct map *map, struct tree_cursor *cursor, u64 size);

static inline enum v4mem_why policy_why(enum v4mem_policy policy)
{
	return V4MEM_WHY_FIRST_FIT + policy;
}

#endif
