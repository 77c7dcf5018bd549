/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The resource map
 *
 * A map is the set of holes in a range of abstract units, as V4's coremap and
 * swapmap are. It keeps no record of what is busy. The holes are in a tree by
 * address, and for best fit in a second tree by size, so each policy costs
 * O(log n).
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
	struct tree by_size;	/* (size, address), under best fit */
	enum v4mem_policy policy;
	bool partitioned;	/* holes are neither split nor joined */
	u64 rover;		/* where the last allocation ended */
	u64 free;
};

void map_init(struct map *map, enum v4mem_policy policy);
void map_destroy(struct map *map);
void map_clear(struct map *map);
int map_reserve(struct map *map, u32 holes);
int map_alloc(struct map *map, u64 size, struct v4mem_extent *hole);
int map_claim(struct map *map, struct v4mem_extent wanted, struct v4mem_extent *hole);
int map_free(struct map *map, struct v4mem_extent extent, struct v4mem_extent *hole);
const struct pair *map_search_start(const struct map *map, struct tree_cursor *cursor);
u32 map_search_length(const struct map *map, u64 size);
void map_list(const struct map *map, struct sink *sink);

static inline struct v4mem_extent pair_extent(const struct pair *pair)
{
	return EXTENT(pair->key, pair->value);
}

static inline u32 map_holes(const struct map *map)
{
	return map->holes.count;
}

static inline u64 map_largest(const struct map *map)
{
	return tree_largest(&map->holes);
}

#endif
