/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The resource map
 *
 * A map is the set of holes in a range of abstract units, as V4's coremap and
 * swapmap are. It keeps no record of what is busy. To allocate, it finds a hole
 * and cuts it. To free, it finds the neighbours and joins them. Both are in
 * map.c, and policy.c chooses the hole.
 *
 * Only a free can add a hole. n busy extents part a range into at most n + 1
 * holes, so a caller that reserves that many when it allocates can always free.
 *
 * A request that names an owner is reported as an event. The caller locks.
 */
#ifndef V4MEM_MAP_H
#define V4MEM_MAP_H

#include "lib/event.h"
#include "lib/sink.h"
#include "lib/tree.h"

struct map {
	struct tree holes;	/* (address, size) */
	struct tree by_size;	/* (size, address) of the large holes, under best fit */
	enum v4mem_policy policy;
	bool partitioned;	/* holes are neither cut nor joined */
	const struct tree *fences;	/* holes are not joined at these; or NULL */
	u64 rover;		/* where the last allocation ended */
	u64 free;		/* in all the holes */

	/* For the reports. */
	struct event_log *log;
	enum v4mem_where where;
	u32 searched;		/* holes that the last request looked at */
	u64 chosen;		/* the size of the one that it took from, or 0 */
};

/* map.c */
int map_alloc(struct map *map, u64 size, struct owner owner, struct v4mem_extent *taken);
int map_claim(struct map *map, struct v4mem_extent wanted, struct owner owner);
int map_free(struct map *map, struct v4mem_extent freed, struct owner owner);

/* map_upkeep.c */
void map_init(struct map *map, enum v4mem_policy policy);
int map_reserve(struct map *map, u32 holes);
int map_add(struct map *map, struct v4mem_extent hole);
void map_clear(struct map *map);
void map_destroy(struct map *map);
u64 map_largest(const struct map *map);
struct v4mem_extent map_hole_at(const struct map *map, u64 address);
void map_list(const struct map *map, struct sink *sink);

/* The hole that a pair stands for. No pair gives an empty one. */
static inline struct v4mem_extent pair_extent(const struct pair *pair)
{
	return pair ? EXTENT(pair->key, pair->value) : EXTENT(0, 0);
}

static inline u32 map_holes(const struct map *map)
{
	return map->holes.count;
}

#endif
