// SPDX-License-Identifier: GPL-2.0
/* Making, emptying and looking at a map. */
#include "map.h"

/**
 * map_init() - make a map with no holes
 * @map: the map
 * @policy: how it chooses among them
 */
void map_init(struct map *map, enum v4mem_policy policy)
{
	*map = (struct map){ .policy = policy };
	tree_init(&map->by_size);
	tree_init_for(&map->holes, policy == V4MEM_BEST_FIT ? TREE_BEST_FIT : TREE_FIRST_FIT);
}

/**
 * map_reserve() - set memory aside, so that later frees cannot fail
 * @map: the map
 * @holes: the most that the map may come to have
 *
 * Return: 0, or -ENOMEM.
 */
int map_reserve(struct map *map, u32 holes)
{
	/* In this order, so that room in the holes implies room in the index. */
	if (map->policy == V4MEM_BEST_FIT && tree_reserve(&map->by_size, holes))
		return -ENOMEM;
	return tree_reserve(&map->holes, holes);
}

/**
 * map_add() - add a hole to start with
 * @map: the map
 * @hole: the hole; it joins any that it touches
 *
 * Return: 0; -ENOMEM; or -EINVAL if it is empty, wraps or overlaps another.
 */
int map_add(struct map *map, struct v4mem_extent hole)
{
	if (map_reserve(map, map_holes(map) + 1))
		return -ENOMEM;
	return map_free(map, hole, NOBODY);
}

/**
 * map_clear() - forget all holes, and keep what is reserved
 * @map: the map
 */
void map_clear(struct map *map)
{
	tree_clear(&map->holes);
	tree_clear(&map->by_size);
	map->free = 0;
}

/**
 * map_destroy() - free a map's memory
 * @map: the map; it may also be all zero
 */
void map_destroy(struct map *map)
{
	tree_destroy(&map->holes);
	tree_destroy(&map->by_size);
	map->free = 0;
}

/**
 * map_largest() - the largest request that would succeed
 * @map: the map
 *
 * Return: the size of the largest hole, or 0.
 */
u64 map_largest(const struct map *map)
{
	struct tree_cursor cursor;
	const struct pair *indexed = tree_floor(&map->by_size, &cursor, U64_MAX);

	return indexed ? indexed->key : tree_largest(&map->holes);
}

/**
 * map_hole_at() - find the hole that an address is in
 * @map: the map
 * @address: the address
 *
 * Return: the hole, or an empty extent if that address is not free.
 */
struct v4mem_extent map_hole_at(const struct map *map, u64 address)
{
	struct tree_cursor cursor;
	struct v4mem_extent hole = pair_extent(tree_floor(&map->holes, &cursor, address));

	return address < extent_end(hole) ? hole : EXTENT(0, 0);
}

/**
 * map_list() - list the holes, in order of address
 * @map: the map
 * @sink: gets the rows
 */
void map_list(const struct map *map, struct sink *sink)
{
	struct tree_cursor cursor;
	const struct pair *hole;

	tree_for_each(hole, &map->holes, &cursor)
		sink_add_hole(sink, pair_extent(hole));
}
