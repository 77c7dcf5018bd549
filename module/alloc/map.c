// SPDX-License-Identifier: GPL-2.0
#include "map.h"

/* QEMU links jumps only within a page, so no common path should span two. */
#define within_a_page __aligned(2048)

static __always_inline enum tree_digest digest_for(bool best)
{
	return best ? TREE_VALUE_SET : TREE_LARGEST;
}

void map_init(struct map *map, enum v4mem_policy policy)
{
	*map = (struct map){ .policy = policy };
	tree_init_with_digest(&map->holes, digest_for(policy == V4MEM_BEST_FIT));
	tree_init(&map->large);
}

/* Safe also on a zeroed map. */
void map_destroy(struct map *map)
{
	tree_destroy(&map->holes);
	tree_destroy(&map->large);
	map_init(map, map->policy);
}

/* Forget all holes, and keep what is reserved. */
void map_clear(struct map *map)
{
	tree_clear(&map->holes);
	tree_clear(&map->large);
	map->free = 0;
}

int map_reserve(struct map *map, u32 holes)
{
	/* In this order, so that room in @holes implies room in @large. */
	if (map->policy == V4MEM_BEST_FIT && tree_reserve(&map->large, holes))
		return -ENOMEM;
	if (tree_reserve(&map->holes, holes))
		return -ENOMEM;
	if (map->policy == V4MEM_FIRST_FIT && !map->partitioned)
		map->array_room = min_t(u32, map->holes.room, TREE_LEAF_ROOM);
	return 0;
}

static __always_inline bool is_indexed(const struct map *map, u64 size)
{
	return map->policy == V4MEM_BEST_FIT && size >= TREE_LARGE_VALUE;
}

static __always_inline void index_hole(struct map *map, struct v4mem_extent hole)
{
	if (is_indexed(map, hole.size))
		tree_insert(&map->large, hole.size, hole.address);
}

static __always_inline void unindex_hole(struct map *map, struct v4mem_extent hole)
{
	if (is_indexed(map, hole.size))
		tree_remove(&map->large, hole.size, hole.address);
}

static __always_inline u64 small_sizes(const struct map *map)
{
	return tree_node_value_set(map->holes.root, map->holes.height) &
	       ~tree_value_bit(TREE_LARGE_VALUE);
}

u64 map_largest(const struct map *map)
{
	struct tree_cursor cursor __uninitialized;
	const struct pair *largest;

	if (map->policy != V4MEM_BEST_FIT)
		return tree_largest(&map->holes);
	largest = tree_floor(&map->large, &cursor, U64_MAX);
	return largest ? largest->key : fls64(small_sizes(map));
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

static __always_inline const struct pair *best_fit(const struct map *map,
						   struct tree_cursor *cursor, u64 size)
{
	u64 fitting = small_sizes(map) & -tree_value_bit(size);
	const struct pair *best;

	if (fitting)
		return tree_first_with(&map->holes, cursor, __ffs64(fitting) + 1);
	best = tree_ceiling(&map->large, cursor, size);
	return best ? tree_floor(&map->holes, cursor, best->value) : NULL;
}

static const struct pair *worst_fit(const struct map *map, struct tree_cursor *cursor, u64 size)
{
	return tree_first_fit(&map->holes, cursor, max(size, map_largest(map)));
}

/* For the policies other than best fit. */
static __always_inline const struct pair *choose_hole(const struct map *map,
						      struct tree_cursor *cursor, u64 size)
{
	if (likely(map->policy == V4MEM_FIRST_FIT))
		return tree_first_fit(&map->holes, cursor, size);
	if (map->policy == V4MEM_NEXT_FIT)
		return next_fit(map, cursor, size);
	return worst_fit(map, cursor, size);
}

/* Take @size from the low end of @hole, which is in @leaf. Return whether it is used up. */
static __always_inline bool cut_in_leaf(struct map *map, struct tree_node *leaf, struct pair *hole,
					u64 size)
{
	u64 left = hole->value - size;

	map->free -= size;
	if (left)
		*hole = (struct pair){ hole->key + size, left };
	else
		tree_leaf_remove(leaf, hole);
	return !left;
}

static __always_inline void cut_hole(struct map *map, struct tree_cursor *cursor,
				     struct v4mem_extent hole, u64 size, bool best)
{
	bool used_up = cut_in_leaf(map, cursor->path[0].node, tree_place(cursor), size);

	tree_leaf_changed(&map->holes, digest_for(best), cursor, -used_up, hole.size,
			  hole.size - size);
	if (best) {
		unindex_hole(map, hole);
		index_hole(map, EXTENT(hole.address + size, hole.size - size));
	}
}

static __always_inline int alloc_in_tree(struct map *map, u64 size, struct v4mem_extent *hole,
					 bool best)
{
	struct tree_cursor cursor __uninitialized;
	const struct pair *chosen = best ? best_fit(map, &cursor, size) :
					   choose_hole(map, &cursor, size);
	struct v4mem_extent found;

	if (unlikely(!chosen))
		return -ENOMEM;
	found = pair_extent(chosen);
	if (map->partitioned)
		size = found.size;
	*hole = found;
	map->rover = found.address + size;
	cut_hole(map, &cursor, found, size, best);
	return 0;
}

within_a_page
int map_alloc_by_largest(struct map *map, u64 size, struct v4mem_extent *hole)
{
	return alloc_in_tree(map, size, hole, false);
}

within_a_page
int map_alloc_by_set(struct map *map, u64 size, struct v4mem_extent *hole)
{
	return alloc_in_tree(map, size, hole, true);
}

within_a_page
int map_alloc_in_array(struct map *map, u64 size, struct v4mem_extent *hole)
{
	struct tree_node *leaf = map->holes.root;
	struct pair *pair = leaf->pairs, *end = pair + leaf->count;

	end->value = U64_MAX;		/* the spare slot stops the search */
	while (pair->value < size)
		pair++;
	if (unlikely(pair == end))
		return -ENOMEM;
	*hole = pair_extent(pair);
	if (cut_in_leaf(map, leaf, pair, size))
		map->holes.count--;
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
	cut_hole(map, &cursor, *hole, wanted.size, map->policy == V4MEM_BEST_FIT);
	return 0;
}

/* The holes on each side of a place in a leaf; empty where the leaf has none. */
struct neighbours {
	struct v4mem_extent below;
	struct v4mem_extent above;
};

/* Find those of @freed, which belongs at @place. Keep only those that it touches. */
static __always_inline int find_neighbours(const struct tree_node *leaf, const struct pair *place,
					   struct v4mem_extent freed, struct neighbours *touched)
{
	*touched = (struct neighbours){};
	if (place > leaf->pairs && place[-1].key + place[-1].value >= freed.address) {
		touched->below = pair_extent(&place[-1]);
		if (unlikely(extent_end(touched->below) > freed.address))
			return -EINVAL;
	}
	if (place < leaf->pairs + leaf->count && place->key <= extent_end(freed)) {
		touched->above = pair_extent(place);
		if (unlikely(place->key < extent_end(freed)))
			return -EINVAL;
	}
	return 0;
}

static __always_inline struct v4mem_extent joined(struct v4mem_extent freed,
						  struct neighbours touched)
{
	return EXTENT(freed.address - touched.below.size,
		      touched.below.size + freed.size + touched.above.size);
}

/* Put @hole at @place, instead of the neighbours in it. Return how many pairs @leaf gains. */
static __always_inline int join_in_leaf(struct tree_node *leaf, struct pair *place,
					struct v4mem_extent hole, struct neighbours touched)
{
	if (!touched.below.size && !touched.above.size) {
		tree_leaf_insert(leaf, place, hole.address, hole.size);
		return 1;
	}
	place[touched.below.size ? -1 : 0] = (struct pair){ hole.address, hole.size };
	if (!touched.below.size || !touched.above.size)
		return 0;
	tree_leaf_remove(leaf, place);
	return -1;
}

/* The rare frees that one leaf cannot settle: it is full, or the next hole is in another. */
static noinline int free_slowly(struct map *map, struct v4mem_extent freed,
				struct neighbours touched, struct v4mem_extent *hole)
{
	struct tree_cursor cursor __uninitialized;
	const struct pair *above = tree_ceiling(&map->holes, &cursor, freed.address);

	if (above && above->key < extent_end(freed))
		return -EINVAL;
	if (above && above->key == extent_end(freed) && !map->partitioned)
		touched.above = pair_extent(above);
	if (!touched.below.size && !touched.above.size && map->holes.count == map->holes.room)
		return -ENOMEM;
	if (touched.above.size)
		tree_remove_at(&map->holes, &cursor);
	if (touched.below.size)
		tree_remove_key(&map->holes, touched.below.address);
	*hole = joined(freed, touched);
	tree_insert(&map->holes, hole->address, hole->size);
	unindex_hole(map, touched.below);
	unindex_hole(map, touched.above);
	index_hole(map, *hole);
	map->free += freed.size;
	return 0;
}

/* Where the first hole after @cursor's leaf starts, as the summaries say. */
static __always_inline u64 next_leaf_start(const struct map *map, const struct tree_cursor *cursor)
{
	for (int level = 1; level <= map->holes.height; level++) {
		const struct tree_step *step = &cursor->path[level];

		if (step->index + 1 < step->node->count)
			return step->node->pairs[step->index + 1].key;
	}
	return U64_MAX;
}

static __always_inline int free_in_tree(struct map *map, struct v4mem_extent freed,
					struct v4mem_extent *result, bool best)
{
	struct tree_cursor cursor __uninitialized;
	struct neighbours touched;
	struct v4mem_extent hole;
	struct tree_node *leaf;
	struct pair *place;
	int added;

	tree_seek(&map->holes, &cursor, freed.address, U64_MAX);
	leaf = cursor.path[0].node;
	place = tree_place(&cursor);
	if (find_neighbours(leaf, place, freed, &touched))
		return -EINVAL;
	if (unlikely(map->partitioned))
		touched = (struct neighbours){};
	hole = joined(freed, touched);
	if (unlikely((hole.size == freed.size &&
		      (leaf->count == TREE_LEAF_ROOM || map->holes.count == map->holes.room)) ||
		     (place == leaf->pairs + leaf->count &&
		      next_leaf_start(map, &cursor) <= extent_end(freed))))
		return free_slowly(map, freed, touched, result);

	added = join_in_leaf(leaf, place, hole, touched);
	/* Of two neighbours the smaller will do: a digest that loses the larger loses it too. */
	tree_leaf_changed(&map->holes, digest_for(best), &cursor, added,
			  min(touched.below.size - 1, touched.above.size - 1) + 1, hole.size);
	if (best) {
		unindex_hole(map, touched.below);
		unindex_hole(map, touched.above);
		index_hole(map, hole);
	}
	map->free += freed.size;
	*result = hole;
	return 0;
}

within_a_page
int map_free_by_largest(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole)
{
	return free_in_tree(map, freed, hole, false);
}

within_a_page
int map_free_by_set(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole)
{
	return free_in_tree(map, freed, hole, true);
}

within_a_page
int map_free_in_array(struct map *map, struct v4mem_extent freed, struct v4mem_extent *hole)
{
	struct tree_node *leaf = map->holes.root;
	struct pair *place = leaf->pairs + tree_node_search(leaf, freed.address, U64_MAX);
	struct neighbours touched;

	if (find_neighbours(leaf, place, freed, &touched))
		return -EINVAL;
	map->free += freed.size;
	*hole = joined(freed, touched);
	map->holes.count += join_in_leaf(leaf, place, joined(freed, touched), touched);
	return 0;
}

/* How many holes a plain list walk would look at to allocate @size now. */
u32 map_search_length(const struct map *map, u64 size)
{
	struct tree_cursor cursor __uninitialized;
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
