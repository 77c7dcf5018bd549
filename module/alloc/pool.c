// SPDX-License-Identifier: GPL-2.0
#include "pool.h"

void pool_init(struct pool *pool, enum v4mem_where where, enum v4mem_policy policy,
	       struct event_log *log)
{
	*pool = (struct pool){ .where = where, .log = log };
	map_init(&pool->map, policy);
}

/* Add a hole that nobody has freed: one to start with, or what compaction leaves. */
int pool_add(struct pool *pool, struct v4mem_extent extent)
{
	struct v4mem_extent hole;

	return map_reserve(&pool->map, map_holes(&pool->map) + 1) ?:
	       map_free(&pool->map, extent, &hole);
}

static void report_search(struct pool *pool, u64 size)
{
	const struct map *map = &pool->map;
	struct tree_cursor cursor;
	const struct pair *hole = map_search_start(map, &cursor);

	for (u32 i = 0; i < min_t(u32, pool->searched, EVENT_MAX_PASSED); i++) {
		emit(pool->log, PASS, .where = pool->where, .extent = pair_extent(hole),
		     .count = size);
		hole = tree_next(&map->holes, &cursor) ?: tree_ceiling(&map->holes, &cursor, 0);
	}
}

int pool_alloc(struct pool *pool, u64 size, struct owner owner, struct v4mem_extent *taken)
{
	struct v4mem_event event = {
		.what = V4MEM_EVENT_NO_ROOM, .where = pool->where, .role = owner.role,
		.who = owner.id, .why = policy_why(pool->map.policy), .extent.size = size,
	};
	bool recording = event_log_is_on(pool->log);
	int err;

	if (recording || pool->where == V4MEM_WHERE_ARENA) {
		pool->searched = map_search_length(&pool->map, size);
		event.count = pool->searched;
	}
	if (recording)
		report_search(pool, size);
	err = map_alloc(&pool->map, size, &event.other);
	if (!err) {
		*taken = pool->map.partitioned ? event.other : EXTENT(event.other.address, size);
		event.what = V4MEM_EVENT_ALLOC;
		event.extent = *taken;
	}
	event_emit(pool->log, &event);
	return err;
}

int pool_claim(struct pool *pool, struct v4mem_extent wanted, struct owner owner)
{
	struct v4mem_extent hole;
	int err = map_claim(&pool->map, wanted, &hole);

	if (!err)
		emit(pool->log, ALLOC, .where = pool->where, .role = owner.role, .who = owner.id,
		     .why = V4MEM_WHY_IN_PLACE, .extent = wanted, .other = hole);
	return err;
}

int pool_free(struct pool *pool, struct v4mem_extent extent, struct owner owner)
{
	struct v4mem_extent hole;
	int err = map_free(&pool->map, extent, &hole);

	if (!err)
		emit(pool->log, FREE, .where = pool->where, .role = owner.role, .who = owner.id,
		     .extent = extent, .other = hole);
	return err;
}
