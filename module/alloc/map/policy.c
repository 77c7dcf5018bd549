// SPDX-License-Identifier: GPL-2.0
#include "policy.h"

/**
 * policy_first_hole() - find where the map's policy starts to look
 * @map: the map
 * @cursor: is put at that hole
 *
 * That is the lowest hole, except for next fit. It starts at the first hole that ends
 * beyond the last allocation.
 *
 * Return: the hole, or NULL if the map has none.
 */
const struct pair *policy_first_hole(const struct map *map, struct tree_cursor *cursor)
{
	if (map->policy == V4MEM_NEXT_FIT) {
		const struct pair *hole = tree_floor(&map->holes, cursor, map->rover);

		if (extent_end(pair_extent(hole)) <= map->rover)
			hole = tree_next(&map->holes, cursor);
		if (hole)
			return hole;
	}
	return tree_ceiling(&map->holes, cursor, 0);
}

/* Go on from where the last allocation ended, and wrap around. */
static const struct pair *next_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	const struct pair *hole = policy_first_hole(map, cursor);

	if (!hole || hole->value >= size)
		return hole;
	hole = tree_next_fit(&map->holes, cursor, size);
	if (hole)
		return hole;
	return tree_first_fit(&map->holes, cursor, size);
}

/* The smallest that is large enough: a small one, or else one from the index. */
static const struct pair *best_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	const struct pair *best = tree_best_fit(&map->holes, cursor, size);

	if (best)
		return best;
	best = tree_ceiling(&map->by_size, cursor, size);
	return best ? tree_floor(&map->holes, cursor, best->value) : NULL;
}

/* The largest, if that is large enough. */
static const struct pair *worst_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	return tree_first_fit(&map->holes, cursor, max(size, tree_largest(&map->holes)));
}

/**
 * policy_find_hole() - choose a hole by the map's policy; of equals, the lowest
 * @map: the map
 * @cursor: is put at the hole
 * @size: how many units it must have
 *
 * Return: the hole, or NULL if none is large enough.
 */
const struct pair *policy_find_hole(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	switch (map->policy) {
	case V4MEM_FIRST_FIT:
		return tree_first_fit(&map->holes, cursor, size);
	case V4MEM_NEXT_FIT:
		return next_fit(map, cursor, size);
	case V4MEM_BEST_FIT:
		return best_fit(map, cursor, size);
	default:
		return worst_fit(map, cursor, size);
	}
}
