// SPDX-License-Identifier: GPL-2.0
#include "map_report.h"
#include "policy.h"

/* How many holes a walk along a list would look at, to arrive at the one at @found. */
static u32 walk_length(const struct map *map, const struct tree_cursor *found)
{
	struct tree_cursor start;
	u32 first, last;

	if (!found || map->policy == V4MEM_BEST_FIT || map->policy == V4MEM_WORST_FIT)
		return map_holes(map);
	policy_first_hole(map, &start);
	first = tree_rank(&map->holes, &start);
	last = tree_rank(&map->holes, found);
	if (last < first)	/* next fit has wrapped around */
		last += map_holes(map);
	return last - first + 1;
}

static void report_walk(const struct map *map, u64 size)
{
	struct tree_cursor cursor;
	const struct pair *hole = policy_first_hole(map, &cursor);

	for (u32 i = 0; i < min_t(u32, map->searched, EVENT_MAX_PASSED); i++) {
		emit(map->log, PASS, .where = map->where, .extent = pair_extent(hole),
		     .why = policy_why(map->policy), .other.address = map->rover, .count = size);
		hole = tree_next(&map->holes, &cursor);
		if (!hole)
			hole = tree_ceiling(&map->holes, &cursor, 0);
	}
}

/**
 * map_report_search() - report a search, before its hole is cut, and set &map.searched
 * @map: the map
 * @cursor: at the hole
 * @hole: the hole that was chosen; empty if none was
 * @size: what was asked for
 * @owner: who asked
 */
void map_report_search(struct map *map, const struct tree_cursor *cursor, struct v4mem_extent hole,
		       u64 size, struct owner owner)
{
	struct v4mem_event event = {
		.what = hole.size ? V4MEM_EVENT_ALLOC : V4MEM_EVENT_NO_ROOM,
		.where = map->where,
		.why = policy_why(map->policy),
		.role = owner.role,
		.who = owner.id,
		.extent = { hole.address, size },
		.other = hole,
	};

	if (map->partitioned && hole.size)
		event.extent = hole;
	map->searched = walk_length(map, hole.size ? cursor : NULL);
	event.count = map->searched;
	if (event_log_is_on(map->log))
		report_walk(map, size);
	event_emit(map->log, &event);
}

/**
 * map_report_claim() - report growth in place
 * @map: the map
 * @taken: what was taken
 * @hole: the hole that it was the start of
 * @owner: who took it
 */
void map_report_claim(const struct map *map, struct v4mem_extent taken, struct v4mem_extent hole,
		      struct owner owner)
{
	emit(map->log, ALLOC, .where = map->where, .role = owner.role, .who = owner.id,
	     .why = V4MEM_WHY_IN_PLACE, .extent = taken, .other = hole);
}

/**
 * map_report_free() - report a free
 * @map: the map
 * @freed: what was freed
 * @hole: the hole that it is now part of
 * @owner: who had it
 */
void map_report_free(const struct map *map, struct v4mem_extent freed, struct v4mem_extent hole,
		     struct owner owner)
{
	emit(map->log, FREE, .where = map->where, .role = owner.role, .who = owner.id,
	     .extent = freed, .other = hole);
}
