// SPDX-License-Identifier: GPL-2.0
/* V4's malloc and mfree: find a hole and cut it; find the neighbours and join them. */
#include "fences.h"
#include "map_report.h"
#include "policy.h"

/* The tree can find the best fit only among small holes. The others need an index. */
static bool is_indexed(const struct map *map, struct v4mem_extent hole)
{
	return map->policy == V4MEM_BEST_FIT && hole.size >= TREE_SMALL_LIMIT;
}

static void index_hole(struct map *map, struct v4mem_extent hole)
{
	if (is_indexed(map, hole))
		tree_insert(&map->by_size, hole.size, hole.address);
}

static void unindex_hole(struct map *map, struct v4mem_extent hole)
{
	if (is_indexed(map, hole))
		tree_remove(&map->by_size, hole.size, hole.address);
}

/* Take @size from the low end of @hole, which is at @cursor. */
static void cut(struct map *map, struct tree_cursor *cursor, struct v4mem_extent hole, u64 size)
{
	struct v4mem_extent rest = { hole.address + size, hole.size - size };

	if (rest.size)
		tree_update(&map->holes, cursor, rest.address, rest.size);
	else
		tree_remove_at(&map->holes, cursor);
	unindex_hole(map, hole);
	index_hole(map, rest);
	map->free -= size;
}

/**
 * map_alloc() - take units from the low end of a hole (V4's malloc)
 * @map: the map, whose policy chooses the hole
 * @size: how many units
 * @owner: who they are for, or NOBODY
 * @taken: gets the extent
 *
 * Return: 0; -ENOMEM if no hole is large enough; -EINVAL if @size is 0.
 */
int map_alloc(struct map *map, u64 size, struct owner owner, struct v4mem_extent *taken)
{
	struct tree_cursor cursor __uninitialized;
	struct v4mem_extent hole;

	if (!size)
		return -EINVAL;

	/* Find a hole. */
	hole = pair_extent(policy_find_hole(map, &cursor, size));
	map->chosen = hole.size;
	if (is_somebody(owner))
		map_report_search(map, &cursor, hole, size, owner);
	if (!hole.size)
		return -ENOMEM;

	/* Cut it. */
	if (map->partitioned)
		size = hole.size;
	cut(map, &cursor, hole, size);
	map->rover = hole.address + size;
	*taken = EXTENT(hole.address, size);
	return 0;
}

/**
 * map_claim() - take the start of a given hole, so that what ends there can grow in place
 * @map: the map
 * @wanted: the units
 * @owner: who they are for, or NOBODY
 *
 * Return: 0, or -ENOMEM unless @wanted is the start of a hole.
 */
int map_claim(struct map *map, struct v4mem_extent wanted, struct owner owner)
{
	struct tree_cursor cursor __uninitialized;
	struct v4mem_extent hole = pair_extent(tree_find(&map->holes, &cursor, wanted.address));

	if (!hole.size || hole.size < wanted.size)
		return -ENOMEM;
	cut(map, &cursor, hole, wanted.size);
	if (is_somebody(owner))
		map_report_claim(map, wanted, hole, owner);
	return 0;
}

/* Most maps always say yes, so first fit is a little faster if this is asked first. */
static bool joins_at(const struct map *map, u64 address)
{
	return !map->partitioned && !(map->fences && is_fence(map->fences, address));
}

/**
 * map_free() - give units back, and join them to the holes that they touch (V4's mfree)
 * @map: the map
 * @freed: the units
 * @owner: who had them, or NOBODY
 *
 * Return: 0; -EINVAL if @freed is empty, wraps or overlaps a hole; -ENOMEM if it makes a
 * hole that was not reserved. A refusal changes nothing.
 */
int map_free(struct map *map, struct v4mem_extent freed, struct owner owner)
{
	struct v4mem_extent below, above, hole;
	struct tree_cursor cursor __uninitialized;

	if (!extent_is_valid(freed))
		return -EINVAL;

	/* Find the neighbours. The cursor is left at the one below. */
	below = pair_extent(tree_floor(&map->holes, &cursor, freed.address));
	above = pair_extent(tree_peek_next(&map->holes, &cursor));
	if (extent_end(below) > freed.address || (above.size && above.address < extent_end(freed)))
		return -EINVAL;

	/* Only those that touch it become part of the new hole. */
	if (!joins_at(map, freed.address) || extent_end(below) != freed.address)
		below.size = 0;
	if (!joins_at(map, extent_end(freed)) || above.address != extent_end(freed))
		above.size = 0;
	hole = EXTENT(freed.address - below.size, below.size + freed.size + above.size);

	/* The new hole takes the place of those neighbours, or else gets a place of its own. */
	if (below.size) {
		tree_update(&map->holes, &cursor, hole.address, hole.size);
		if (above.size) {
			tree_next(&map->holes, &cursor);
			tree_remove_at(&map->holes, &cursor);
		}
	} else if (above.size) {
		tree_next(&map->holes, &cursor);
		tree_update(&map->holes, &cursor, hole.address, hole.size);
	} else {
		if (map->holes.count == map->holes.room)
			return -ENOMEM;
		tree_insert_after(&map->holes, &cursor, hole.address, hole.size);
	}
	unindex_hole(map, below);
	unindex_hole(map, above);
	index_hole(map, hole);
	map->free += freed.size;

	if (is_somebody(owner))
		map_report_free(map, freed, hole, owner);
	return 0;
}
