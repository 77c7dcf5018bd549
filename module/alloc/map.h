/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The resource map
 *
 * A map is the set of holes in a range of abstract units, as V4's coremap and
 * swapmap are. It keeps no record of what is busy. The holes are in a tree by
 * address. For best fit that tree knows where each small size occurs, and a
 * second one has the large holes by size. So each policy costs O(log n).
 *
 * Only a free can add a hole. n busy extents part a range into at most n + 1
 * holes, so a caller that reserves that many when it allocates can always free.
 * The caller locks.
 */
#ifndef V4MEM_MAP_H
#define V4MEM_MAP_H

#include "../sink.h"
#include "tree.h"

struct map {
	struct tree holes;	/* (address, size) */
	struct tree large;	/* (size, address) of the large holes, under best fit */
	enum v4mem_policy policy;
	bool partitioned;	/* holes are neither split nor joined */
	u32 array_room;		/* for map_is_array(); 0 if it never is one */
	u64 rover;		/* where the last allocation ended */
	u64 free;
};

void map_init(struct map *map, enum v4mem_policy policy);
void map_destroy(struct map *map);
void map_clear(struct map *map);
int map_reserve(struct map *map, u32 holes);
int map_claim(struct map *map, struct v4mem_extent wanted, struct v4mem_extent *hole);
const struct pair *map_search_start(const struct map *map, struct tree_cursor *cursor);
u64 map_largest(const struct map *map);
u32 map_search_length(const struct map *map, u64 size);
void map_list(const struct map *map, struct sink *sink);

/* One of each for the bare array and for each digest, so that no case pays for another. */
int map_alloc_in_array(struct map *map, u64 size, struct v4mem_extent *hole);
int map_alloc_by_largest(struct map *map, u64 size, struct v4mem_extent *hole);
int map_alloc_by_set(struct map *map, u64 size, struct v4mem_extent *hole);
int map_free_in_array(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole);
int map_free_by_largest(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole);
int map_free_by_set(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole);

static inline struct v4mem_extent pair_extent(const struct pair *pair)
{
	return EXTENT(pair->key, pair->value);
}

static inline u32 map_holes(const struct map *map)
{
	return map->holes.count;
}

/*
 * V4's own case, first fit among a few holes, needs no cursor and no summaries:
 * the tree is one leaf with room to spare, and that is a sorted array.
 */
static __always_inline bool map_is_array(const struct map *map)
{
	return !map->holes.height && map->holes.count < map->array_room;
}

/**
 * map_alloc() - take units from the low end of a hole (V4's malloc)
 * @map: the map, whose policy chooses the hole
 * @size: how many units
 * @hole: gets the hole as it was; its address is the allocation's
 *
 * Return: 0, -ENOMEM if no hole is large enough, or -EINVAL if @size is 0.
 */
static __always_inline int map_alloc(struct map *map, u64 size, struct v4mem_extent *hole)
{
	if (unlikely(!size))
		return -EINVAL;
	if (map_is_array(map))
		return map_alloc_in_array(map, size, hole);
	if (map->policy == V4MEM_BEST_FIT)
		return map_alloc_by_set(map, size, hole);
	return map_alloc_by_largest(map, size, hole);
}

/**
 * map_free() - give units back, and join them to the holes they touch (V4's mfree)
 * @map: the map
 * @extent: the units
 * @hole: gets the hole that they are now part of
 *
 * Return: 0; -EINVAL if @extent is empty, wraps or overlaps a hole; -ENOMEM if
 * it makes a hole that was not reserved. A refusal changes nothing.
 */
static __always_inline int map_free(struct map *map, struct v4mem_extent extent,
				    struct v4mem_extent *hole)
{
	if (unlikely(!extent_is_valid(extent)))
		return -EINVAL;
	if (map_is_array(map))
		return map_free_in_array(map, extent, hole);
	if (map->policy == V4MEM_BEST_FIT)
		return map_free_by_set(map, extent, hole);
	return map_free_by_largest(map, extent, hole);
}

#endif
