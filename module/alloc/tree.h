/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The B+tree under the maps and tables
 *
 * A tree is a sorted set of (key, value) pairs. They lie in the leaves, so a
 * small tree is one sorted array. A branch keeps a summary of each child: its
 * first pair, and the number of pairs below it.
 *
 * A tree that tracks the largest has unique keys, and its summaries hold the
 * largest value below in place of the first. With addresses for keys and sizes
 * for values, first fit is then one walk down from the root.
 *
 * Every operation costs O(log n). Only tree_reserve() allocates: it sets aside
 * the nodes that so many pairs could need at worst, which is what lets a free
 * be certain to succeed. (The kernel's trees allocate as they go, or want a
 * node for every pair.) The caller locks. An insertion or removal spoils all
 * cursors.
 *
 * The common paths are inline, here; splitting and merging are in tree.c.
 */
#ifndef V4MEM_TREE_H
#define V4MEM_TREE_H

#include "../portable.h"

/* As many as fit in 512 bytes. Nodes other than the root stay half full. */
#define TREE_LEAF_ROOM		31
#define TREE_BRANCH_ROOM	18
#define TREE_MAX_LEVELS		10

struct pair {
	u64 key;
	u64 value;
};

struct tree_node {
	int count;
	union {
		struct pair pairs[TREE_LEAF_ROOM];
		struct {
			/* Lie over @pairs, so one search serves both kinds of node. */
			struct pair summaries[TREE_BRANCH_ROOM];
			struct tree_node *children[TREE_BRANCH_ROOM];
			u32 weights[TREE_BRANCH_ROOM];
		};
		struct tree_node *next_spare;
	};
};

struct tree {
	struct tree_node *root;
	struct tree_node *spare;
	int height;		/* the root's level; leaves are level 0 */
	u32 count;
	u32 room;		/* pairs that the nodes are sure to hold */
	u32 nodes;		/* in use and spare */
	bool tracks_largest;
};

struct tree_cursor {
	struct tree_step {
		struct tree_node *node;
		int index;
	} path[TREE_MAX_LEVELS];
};

void tree_init(struct tree *tree);
void tree_init_tracking_largest(struct tree *tree);
void tree_clear(struct tree *tree);
void tree_destroy(struct tree *tree);
int tree_copy(struct tree *to, const struct tree *from);
int tree_add_nodes(struct tree *tree, u32 pairs);
void tree_split_and_insert(struct tree *tree, struct tree_cursor *cursor, struct pair pair);
void tree_rebalance(struct tree *tree, struct tree_cursor *cursor);
const struct pair *tree_next_leaf(const struct tree *tree, struct tree_cursor *cursor);

const struct pair *tree_floor(const struct tree *tree, struct tree_cursor *cursor, u64 key);
const struct pair *tree_ceiling(const struct tree *tree, struct tree_cursor *cursor, u64 key);
const struct pair *tree_find(const struct tree *tree, struct tree_cursor *cursor, u64 key);
const struct pair *tree_next_fit(const struct tree *tree, struct tree_cursor *cursor, u64 value);
void *tree_lookup(const struct tree *tree, u64 key);
void tree_insert(struct tree *tree, u64 key, u64 value);
void tree_remove(struct tree *tree, u64 key, u64 value);
void tree_remove_key(struct tree *tree, u64 key);
u32 tree_rank(const struct tree *tree, const struct tree_cursor *cursor);

#define tree_for_each(pair, tree, cursor) \
	for (pair = tree_ceiling(tree, cursor, 0); pair; pair = tree_next(tree, cursor))

/* Tables keep a pointer as the value. */
static inline void *pair_item(const struct pair *pair)
{
	return pair ? (void *)(uintptr_t)pair->value : NULL;
}

static inline void tree_insert_item(struct tree *tree, u64 key, const void *item)
{
	tree_insert(tree, key, (uintptr_t)item);
}

/* Make sure that the tree can hold @pairs pairs in all. */
static inline int tree_reserve(struct tree *tree, u32 pairs)
{
	return likely(pairs <= tree->room) ? 0 : tree_add_nodes(tree, pairs);
}

static inline int tree_reserve_more(struct tree *tree, u32 pairs)
{
	return tree_reserve(tree, tree->count + pairs);
}

static __always_inline u64 tree_node_largest(const struct tree_node *node)
{
	const struct pair *pair = node->pairs, *end = pair + node->count;
	u64 largest = 0;

	for (; pair < end; pair++)
		largest = max(largest, pair->value);
	return largest;
}

static inline u64 tree_largest(const struct tree *tree)
{
	return tree_node_largest(tree->root);
}

static __always_inline bool pair_is_after(const struct pair *pair, u64 key, u64 value)
{
	return pair->key > key || (pair->key == key && pair->value > value);
}

/* How many of @node's pairs are not after (@key, @value). */
static __always_inline int tree_node_search(const struct tree_node *node, u64 key, u64 value)
{
	const struct pair *pairs = node->pairs;
	int low = 0, high = node->count;

	while (low < high) {
		int middle = (low + high) >> 1;

		if (pair_is_after(&pairs[middle], key, value))
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}

/*
 * Put @cursor where (@key, @value) would be inserted. The pair before that
 * place, if there is one, is in the same leaf.
 */
static __always_inline void tree_seek(const struct tree *tree, struct tree_cursor *cursor,
				      u64 key, u64 value)
{
	struct tree_node *node = tree->root;

	for (int level = tree->height; level > 0; level--) {
		int index = max(tree_node_search(node, key, value) - 1, 0);

		cursor->path[level] = (struct tree_step){ node, index };
		node = node->children[index];
	}
	cursor->path[0] = (struct tree_step){ node, tree_node_search(node, key, value) };
}

/* The pair at @cursor, which may move on to the next leaf; NULL at the end. */
static __always_inline const struct pair *tree_at(const struct tree *tree,
						  struct tree_cursor *cursor)
{
	const struct tree_step *leaf = &cursor->path[0];

	if (likely(leaf->index < leaf->node->count))
		return &leaf->node->pairs[leaf->index];
	return tree_next_leaf(tree, cursor);
}

static __always_inline const struct pair *tree_next(const struct tree *tree,
						    struct tree_cursor *cursor)
{
	cursor->path[0].index++;
	return tree_at(tree, cursor);
}

/* The first pair below @node, which is at @level, whose value is at least @value. */
static __always_inline const struct pair *tree_node_fit(struct tree_node *node, int level,
							struct tree_cursor *cursor, u64 value)
{
	for (;; level--) {
		const struct pair *pair = node->pairs, *end = pair + node->count;
		int index;

		while (pair < end && pair->value < value)
			pair++;
		if (pair == end)
			return NULL;
		index = pair - node->pairs;
		cursor->path[level] = (struct tree_step){ node, index };
		if (!level)
			return pair;
		node = node->children[index];
	}
}

static __always_inline const struct pair *tree_first_fit(const struct tree *tree,
							 struct tree_cursor *cursor, u64 value)
{
	return tree_node_fit(tree->root, tree->height, cursor, value);
}

/* Mend the summaries above a leaf in which a value went from @before to @after. */
static __always_inline void tree_refresh(struct tree *tree, struct tree_cursor *cursor,
					 u64 before, u64 after)
{
	const struct tree_node *child = cursor->path[0].node;

	for (int level = 1; level <= tree->height; level++) {
		const struct tree_step *step = &cursor->path[level];
		struct pair *summary = &step->node->summaries[step->index];
		struct pair fresh = child->pairs[0];

		if (tree->tracks_largest) {
			if (after >= summary->value)
				fresh.value = after;
			else if (before == summary->value)
				fresh.value = tree_node_largest(child);
			else
				fresh.value = summary->value;
		}
		if (fresh.key == summary->key && fresh.value == summary->value)
			return;
		before = summary->value;
		after = fresh.value;
		*summary = fresh;
		child = step->node;
	}
}

static __always_inline void tree_reweigh(struct tree *tree, struct tree_cursor *cursor, int change)
{
	tree->count += change;
	for (int level = 1; level <= tree->height; level++)
		cursor->path[level].node->weights[cursor->path[level].index] += change;
}

/* Change the pair at @cursor. It must keep its place in the order. */
static __always_inline void tree_update(struct tree *tree, struct tree_cursor *cursor,
					u64 key, u64 value)
{
	struct pair *pair = &cursor->path[0].node->pairs[cursor->path[0].index];
	u64 before = pair->value;

	*pair = (struct pair){ key, value };
	tree_refresh(tree, cursor, before, value);
}

/* Insert where tree_seek() left @cursor. There must be room reserved. */
static __always_inline void tree_insert_at(struct tree *tree, struct tree_cursor *cursor,
					   u64 key, u64 value)
{
	struct tree_node *leaf = cursor->path[0].node;
	struct pair *place = leaf->pairs + cursor->path[0].index;

	if (unlikely(leaf->count == TREE_LEAF_ROOM)) {
		tree_split_and_insert(tree, cursor, (struct pair){ key, value });
		return;
	}
	for (struct pair *pair = leaf->pairs + leaf->count++; pair > place; pair--)
		pair[0] = pair[-1];
	*place = (struct pair){ key, value };
	tree_reweigh(tree, cursor, 1);
	tree_refresh(tree, cursor, 0, value);
}

static __always_inline void tree_remove_at(struct tree *tree, struct tree_cursor *cursor)
{
	struct tree_node *leaf = cursor->path[0].node;
	struct pair *pair = leaf->pairs + cursor->path[0].index;
	const struct pair *last = leaf->pairs + --leaf->count;
	u64 before = pair->value;

	for (; pair < last; pair++)
		pair[0] = pair[1];
	tree_reweigh(tree, cursor, -1);
	if (unlikely(tree->height && leaf->count < TREE_LEAF_ROOM / 2))
		tree_rebalance(tree, cursor);
	else
		tree_refresh(tree, cursor, before, 0);
}

#endif
