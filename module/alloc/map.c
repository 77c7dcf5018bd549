// SPDX-License-Identifier: GPL-2.0
#include "map.h"

void map_init(struct map *map, enum v4mem_policy policy)
{
	*map = (struct map){ .policy = policy };
	tree_init_tracking_largest(&map->holes);
	tree_init(&map->by_size);
}

void map_destroy(struct map *map)
{
	tree_destroy(&map->holes);
	tree_destroy(&map->by_size);
	map->free = 0;
}

/* Forget all holes, and keep what is reserved. */
void map_clear(struct map *map)
{
	tree_clear(&map->holes);
	tree_clear(&map->by_size);
	map->free = 0;
}

static __always_inline bool indexes_sizes(const struct map *map)
{
	return map->policy == V4MEM_BEST_FIT;
}

int map_reserve(struct map *map, u32 holes)
{
	/* In this order, so that room in @holes implies room in @by_size. */
	if (indexes_sizes(map) && tree_reserve(&map->by_size, holes))
		return -ENOMEM;
	return tree_reserve(&map->holes, holes);
}

static __always_inline void index_hole(struct map *map, u64 address, u64 size)
{
	if (indexes_sizes(map))
		tree_insert(&map->by_size, size, address);
}

static __always_inline void unindex_hole(struct map *map, const struct pair *hole)
{
	if (indexes_sizes(map))
		tree_remove(&map->by_size, hole->value, hole->key);
}

/* The hole at which the policy begins to look. */
const struct pair *map_search_start(const struct map *map, struct tree_cursor *cursor)
{
	const struct pair *hole = NULL;

	if (map->policy == V4MEM_NEXT_FIT) {
		hole = tree_floor(&map->holes, cursor, map->rover);
		if (hole && extent_end(pair_extent(hole)) <= map->rover)
			hole = tree_next(&map->holes, cursor);
	}
	return hole ?: tree_ceiling(&map->holes, cursor, 0);
}

static const struct pair *next_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	if (!map_search_start(map, cursor))
		return NULL;
	return tree_next_fit(&map->holes, cursor, size) ?:
	       tree_first_fit(&map->holes, cursor, size);
}

static const struct pair *best_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	const struct pair *best = tree_ceiling(&map->by_size, cursor, size);

	return best ? tree_floor(&map->holes, cursor, best->value) : NULL;
}

static const struct pair *worst_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	return tree_first_fit(&map->holes, cursor, max(size, map_largest(map)));
}

static __always_inline const struct pair *choose_hole(const struct map *map,
						      struct tree_cursor *cursor, u64 size)
{
	if (likely(map->policy == V4MEM_FIRST_FIT))
		return tree_first_fit(&map->holes, cursor, size);
	if (map->policy == V4MEM_NEXT_FIT)
		return next_fit(map, cursor, size);
	if (map->policy == V4MEM_BEST_FIT)
		return best_fit(map, cursor, size);
	return worst_fit(map, cursor, size);
}

static __always_inline void cut_hole(struct map *map, struct tree_cursor *cursor,
				     const struct pair *hole, u64 size)
{
	u64 address = hole->key + size, left = hole->value - size;

	map->free -= size;
	unindex_hole(map, hole);
	if (left) {
		tree_update(&map->holes, cursor, address, left);
		index_hole(map, address, left);
	} else {
		tree_remove_at(&map->holes, cursor);
	}
}

/**
 * map_alloc() - take units from the low end of a hole (V4's malloc)
 * @map: the map, whose policy chooses the hole
 * @size: how many units
 * @hole: gets the hole as it was; its address is the allocation's
 *
 * Return: 0, -ENOMEM if no hole is large enough, or -EINVAL if @size is 0.
 */
int map_alloc(struct map *map, u64 size, struct v4mem_extent *hole)
{
	struct tree_cursor cursor;
	const struct pair *chosen;

	if (unlikely(!size))
		return -EINVAL;
	chosen = choose_hole(map, &cursor, size);
	if (unlikely(!chosen))
		return -ENOMEM;
	*hole = pair_extent(chosen);
	if (map->partitioned)
		size = chosen->value;
	map->rover = chosen->key + size;
	cut_hole(map, &cursor, chosen, size);
	return 0;
}

/* Take @wanted, which must begin a hole, so that what ends there can grow in place. */
int map_claim(struct map *map, struct v4mem_extent wanted, struct v4mem_extent *hole)
{
	struct tree_cursor cursor;
	const struct pair *found = tree_find(&map->holes, &cursor, wanted.address);

	if (!found || found->value < wanted.size)
		return -ENOMEM;
	*hole = pair_extent(found);
	cut_hole(map, &cursor, found, wanted.size);
	return 0;
}

/* The hole after @cursor, or its summary if it begins another leaf: the key is the same. */
static __always_inline const struct pair *peek_ahead(const struct map *map,
						     const struct tree_cursor *cursor)
{
	for (int level = 0; level <= map->holes.height; level++) {
		const struct tree_step *step = &cursor->path[level];
		int index = step->index + !!level;

		if (index < step->node->count)
			return &step->node->pairs[index];
	}
	return NULL;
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
int map_free(struct map *map, struct v4mem_extent extent, struct v4mem_extent *hole)
{
	u64 start = extent.address, end = extent_end(extent);
	struct tree *holes = &map->holes;
	const struct pair *below, *above;
	struct tree_cursor cursor;
	struct tree_step *leaf = &cursor.path[0];
	bool joins_below, joins_above;

	tree_seek(holes, &cursor, start, U64_MAX);
	below = leaf->index ? &leaf->node->pairs[leaf->index - 1] : NULL;
	above = peek_ahead(map, &cursor);
	if (unlikely(end <= start || (below && below->key + below->value > start) ||
		     (above && above->key < end)))
		return -EINVAL;
	joins_below = below && below->key + below->value == start && !map->partitioned;
	joins_above = above && above->key == end && !map->partitioned;

	if (joins_below) {
		start = below->key;
		unindex_hole(map, below);
	}
	if (joins_above) {
		bool same_leaf = leaf->index < leaf->node->count;

		above = tree_at(holes, &cursor);
		end += above->value;
		unindex_hole(map, above);
		if (!joins_below) {
			tree_update(holes, &cursor, start, end - start);
		} else if (likely(same_leaf)) {
			/* Growing first spares the tree a search for its largest hole. */
			leaf->index--;
			tree_update(holes, &cursor, start, end - start);
			leaf->index++;
			tree_remove_at(holes, &cursor);
		} else {
			tree_remove_at(holes, &cursor);
			tree_floor(holes, &cursor, start);
			tree_update(holes, &cursor, start, end - start);
		}
	} else if (joins_below) {
		leaf->index--;
		tree_update(holes, &cursor, start, end - start);
	} else {
		if (unlikely(holes->count == holes->room))
			return -ENOMEM;
		tree_insert_at(holes, &cursor, start, end - start);
	}
	index_hole(map, start, end - start);
	map->free += extent.size;
	*hole = EXTENT(start, end - start);
	return 0;
}

/* How many holes a plain list walk would look at to allocate @size now. */
u32 map_search_length(const struct map *map, u64 size)
{
	struct tree_cursor cursor;
	u32 first, last;

	if (map->policy == V4MEM_BEST_FIT || map->policy == V4MEM_WORST_FIT ||
	    !choose_hole(map, &cursor, size))
		return map_holes(map);
	last = tree_rank(&map->holes, &cursor);
	map_search_start(map, &cursor);
	first = tree_rank(&map->holes, &cursor);
	return (last < first ? map_holes(map) : 0) + last - first + 1;
}

void map_list(const struct map *map, struct sink *sink)
{
	struct tree_cursor cursor;
	const struct pair *hole;

	tree_for_each(hole, &map->holes, &cursor)
		sink_add_hole(sink, pair_extent(hole));
}
