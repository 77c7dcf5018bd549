// SPDX-License-Identifier: GPL-2.0
/* arena map: V4's resource map, bare. It has no busy list, so any range may be freed. */
#include "arena.h"

struct map_arena {
	struct arena arena;
	struct map map;
	u32 live;		/* allocations less frees: a guess, as ranges may be cut up */
};

#define to_map_arena(base) container_of(base, struct map_arena, arena)

static int map_arena_init(struct arena *arena, const struct arena_setup *setup)
{
	return arena_fill_map(arena, &to_map_arena(arena)->map, setup);
}

static void map_arena_destroy(struct arena *arena)
{
	map_destroy(&to_map_arena(arena)->map);
}

static int take_range(struct map_arena *self, u64 size, u64 *address)
{
	struct arena *arena = &self->arena;
	struct map *map = &self->map;
	struct v4mem_extent taken;
	int err;

	if (!size)
		return -EINVAL;
	if (self->live >= V4MEM_MAX_ENTRIES)
		return -ENOSPC;
	err = map_reserve(map, map_holes(map) + self->live + 1);
	if (err)
		return err;
	err = map_alloc(map, size, OWNER(V4MEM_ROLE_BLOCK, 0), &taken);
	arena->searched = map->searched;
	arena->chosen = map->chosen;
	if (err)
		return err;
	self->live++;
	arena->used += size;
	arena_note_peak(arena, taken);
	*address = taken.address;
	return 0;
}

/* Freeing a range that was never allocated makes the arena larger. */
static void widen_span(struct arena *arena, struct v4mem_extent range)
{
	struct v4mem_extent span = arena->span.size ? arena->span : range;
	u64 low = min(span.address, range.address);

	if (arena->peak)
		arena->peak += span.address - low;
	arena->span = EXTENT(low, max(extent_end(span), extent_end(range)) - low);
}

static bool touches_a_hole(const struct map *map, struct v4mem_extent range)
{
	struct tree_cursor cursor;
	const struct pair *hole = tree_floor(&map->holes, &cursor, extent_end(range));

	return hole && extent_end(pair_extent(hole)) >= range.address;
}

static int give_range(struct map_arena *self, struct v4mem_extent range)
{
	struct arena *arena = &self->arena;
	struct map *map = &self->map;
	int shortage = -ENOSPC, err;

	if (crosses_fence(&arena->fences, range))
		return -EINVAL;
	/* What was handed out can always come back, even past the limit. */
	if (map_holes(map) >= V4MEM_MAX_ENTRIES && !self->live && !touches_a_hole(map, range))
		return -ENOSPC;
	/* A shortage matters only if the range turns out to make a new hole. */
	if (map_holes(map) < V4MEM_MAX_ENTRIES)
		shortage = map_reserve(map, map_holes(map) + 1);
	err = map_free(map, range, OWNER(V4MEM_ROLE_BLOCK, 0));
	if (err)
		return err == -ENOMEM ? shortage : err;
	arena->used -= min(arena->used, range.size);
	if (!arena->used)
		self->live = 0;
	else if (self->live)
		self->live--;
	widen_span(arena, range);
	return 0;
}

static int map_arena_perform(struct arena *arena, struct v4mem_op *op)
{
	struct map_arena *self = to_map_arena(arena);

	if (op->code == V4MEM_OP_ALLOC)
		return arena_note_request(arena, take_range(self, op->size, &op->result));
	if (op->code == V4MEM_OP_FREE)
		return give_range(self, EXTENT(op->address, op->size));
	return -EOPNOTSUPP;
}

static void map_arena_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	const struct map_arena *self = to_map_arena(arena);

	arena_measure_map(&self->map, stats);
	stats->size = stats->used + stats->free;
	stats->live = self->live;
	stats->overhead = 0;
	stats->internal = 0;
}

static int map_arena_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	if (table != V4MEM_TABLE_HOLES)
		return -EOPNOTSUPP;
	map_list(&to_map_arena(arena)->map, sink);
	return 0;
}

const struct arena_kind map_kind = {
	.traits = {
		.name = "map",
		.summary = "V4's resource map. It knows only its holes, so any range may be freed.",
		.serves = SERVES_RANGES,
		.options = V4MEM_ARENA_POLICY,
		.many_extents = true,
	},
	.size = sizeof(struct map_arena),
	.init = map_arena_init,
	.destroy = map_arena_destroy,
	.measure = map_arena_measure,
	.list = map_arena_list,
	.perform = map_arena_perform,
};
