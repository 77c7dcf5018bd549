/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The B+tree under the maps and tables
 *
 * A tree is a sorted set of (key, value) pairs. They lie in the leaves, so a
 * small tree is one sorted array. A branch keeps a summary of each child: its
 * first pair, and the number of pairs below it.
 *
 * If the keys are unique, a summary can hold a digest of all the values below in
 * place of the first. With addresses for keys and sizes for values, first fit is
 * one walk down along the largest sizes, and best fit one along the sets of sizes.
 *
 * Every operation costs O(log n). Only tree_reserve() allocates: it sets aside
 * the nodes that so many pairs could need at worst, which is what lets a free
 * be certain to succeed. (The kernel's trees allocate as they go, or want a
 * node for every pair.) The caller locks. An insertion or removal spoils all
 * cursors.
 *
 * What the map's common paths need is inline, here; the rest is in tree.c.
 */
#ifndef V4MEM_TREE_H
#define V4MEM_TREE_H

#include "../portable.h"

/* As many as fit in 512 and in 1024 bytes. Nodes other than the root stay half full. */
#define TREE_LEAF_ROOM		31
#define TREE_BRANCH_ROOM	36
#define TREE_MAX_LEVELS		8

struct pair {
	u64 key;
	u64 value;
};

/* A leaf is allocated only as far as its TREE_LEAF_ROOM pairs. */
struct tree_node {
	int count;
	union {
		struct pair pairs[TREE_BRANCH_ROOM];	/* in a branch, the summaries */
		struct tree_node *next_spare;
	};
	struct tree_node *children[TREE_BRANCH_ROOM];
	u32 weights[TREE_BRANCH_ROOM];
};

/* Values from this one up share the last bit of a set. */
#define TREE_LARGE_VALUE	64

enum tree_digest {
	TREE_NO_DIGEST,
	TREE_LARGEST,
	TREE_VALUE_SET,		/* bit n - 1 says that the value n occurs */
};

struct tree {
	struct tree_node *root;
	int height;		/* the root's level; leaves are level 0 */
	u32 count;
	u32 room;		/* pairs that the nodes are sure to hold */
	enum tree_digest digest;
	struct tree_stock {
		struct tree_node *spare;
		u32 nodes;	/* in use and spare */
	} leaves, branches;
};

/* Hot paths declare theirs __uninitialized: clearing one costs as much as using it. */
struct tree_cursor {
	struct tree_step {
		struct tree_node *node;
		int index;
	} path[TREE_MAX_LEVELS];
};

void tree_init(struct tree *tree);
void tree_init_with_digest(struct tree *tree, enum tree_digest digest);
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
void tree_update(struct tree *tree, struct tree_cursor *cursor, u64 key, u64 value);
void tree_insert(struct tree *tree, u64 key, u64 value);
void tree_remove_at(struct tree *tree, struct tree_cursor *cursor);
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

static __always_inline u64 tree_value_bit(u64 value)
{
	return value ? BIT_ULL(min_t(u64, value, TREE_LARGE_VALUE) - 1) : 0;
}

/* @digest with the value of a pair at @level taken in. */
static __always_inline u64 tree_fold(enum tree_digest kind, int level, u64 digest, u64 value)
{
	if (kind == TREE_LARGEST)
		return max(digest, value);
	return digest | (level ? value : BIT_ULL(min_t(u64, value - 1, TREE_LARGE_VALUE - 1)));
}

static __always_inline u64 tree_node_digest(enum tree_digest kind, int level,
					    const struct tree_node *node)
{
	const struct pair *pair = node->pairs, *end = pair + node->count;
	u64 digest = 0;

	if (unlikely(node->count < 4)) {
		for (; pair < end; pair++)
			digest = tree_fold(kind, level, digest, pair->value);
		return digest;
	}
	/* Four to a turn. The last turn may take some again, which does no harm. */
	for (const struct pair *next = pair; next < end; next += 4) {
		pair = min(next, end - 4);
		digest = tree_fold(kind, level, digest, pair[0].value);
		digest = tree_fold(kind, level, digest, pair[1].value);
		digest = tree_fold(kind, level, digest, pair[2].value);
		digest = tree_fold(kind, level, digest, pair[3].value);
	}
	return digest;
}

static __always_inline u64 tree_node_largest(const struct tree_node *node)
{
	return tree_node_digest(TREE_LARGEST, 0, node);
}

static __always_inline u64 tree_node_value_set(const struct tree_node *node, int level)
{
	return level ? tree_node_digest(TREE_VALUE_SET, 1, node) :
		       tree_node_digest(TREE_VALUE_SET, 0, node);
}

static inline u64 tree_largest(const struct tree *tree)
{
	return tree_node_largest(tree->root);
}

/* Without branches, here and in the search: they could not be predicted. */
static __always_inline bool pair_is_after(const struct pair *pair, u64 key, u64 value)
{
	return (pair->key > key) | ((pair->key == key) & (pair->value > value));
}

/* How many of @node's pairs are not after (@key, @value). */
static __always_inline int tree_node_search(const struct tree_node *node, u64 key, u64 value)
{
	const struct pair *low = node->pairs;
	unsigned long left = node->count;

	if (unlikely(!left))
		return 0;
	for (; left > 1; left -= left / 2) {
		const struct pair *middle = low + left / 2;

		low = pair_is_after(middle, key, value) ? low : middle;
	}
	return low - node->pairs + !pair_is_after(low, key, value);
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

/* Go down from @pair, in @node at @level, to the first pair whose value is at least @value. */
static __always_inline const struct pair *tree_descend(struct tree_node *node, int level,
						       const struct pair *pair,
						       struct tree_cursor *cursor, u64 value)
{
	for (;; level--) {
		cursor->path[level] = (struct tree_step){ node, pair - node->pairs };
		if (!level)
			return pair;
		node = node->children[pair - node->pairs];
		/* The summary promised one, so this needs no bound. */
		for (pair = node->pairs; pair->value < value;)
			pair++;
	}
}

static __always_inline const struct pair *tree_first_fit(const struct tree *tree,
							 struct tree_cursor *cursor, u64 value)
{
	const struct pair *pair = tree->root->pairs, *end = pair + tree->root->count;

	/* Two to a turn, which halves the tests of the bound. */
	while (pair + 1 < end && max(pair[0].value, pair[1].value) < value)
		pair += 2;
	if (pair < end)
		pair += pair->value < value;
	return pair < end ? tree_descend(tree->root, tree->height, pair, cursor, value) : NULL;
}

/* The first pair with @value, which is below TREE_LARGE_VALUE and in the tree's set. */
static __always_inline const struct pair *tree_first_with(const struct tree *tree,
							  struct tree_cursor *cursor, u64 value)
{
	struct tree_node *node = tree->root;
	const struct pair *pair;

	for (int level = tree->height; level > 0; level--) {
		for (pair = node->pairs; !(pair->value & tree_value_bit(value));)
			pair++;
		cursor->path[level] = (struct tree_step){ node, pair - node->pairs };
		node = node->children[pair - node->pairs];
	}
	for (pair = node->pairs; pair->value != value;)
		pair++;
	cursor->path[0] = (struct tree_step){ node, pair - node->pairs };
	return pair;
}

/* Mend the summaries above a leaf in which a value went from @before to @after. */
static __always_inline void tree_refresh(struct tree *tree, enum tree_digest digest,
					 struct tree_cursor *cursor, u64 before, u64 after)
{
	const struct tree_node *child = cursor->path[0].node;

	if (digest == TREE_VALUE_SET) {
		before = tree_value_bit(before);
		after = tree_value_bit(after);
	}
	for (int level = 1, height = tree->height; level <= height; level++) {
		const struct tree_step *step = &cursor->path[level];
		struct pair *summary = &step->node->pairs[step->index];
		struct pair fresh = child->pairs[0];

		/* The child is searched only if the digest may have lost something. */
		if (digest == TREE_LARGEST)
			fresh.value = before == summary->value && after < before ?
				      tree_node_largest(child) : max(summary->value, after);
		else if (digest == TREE_VALUE_SET)
			fresh.value = before & ~after ? tree_node_value_set(child, level - 1) :
							summary->value | after;
		if (fresh.key == summary->key && fresh.value == summary->value)
			return;
		before = summary->value;
		after = fresh.value;
		*summary = fresh;
		child = step->node;
	}
}

/*
 * The caller has changed the leaf at @cursor: it has @added more pairs, which may
 * be negative, and a value went from @before to @after, where 0 is no value.
 * @digest is the tree's; a caller that knows it gets code for that kind alone.
 */
static __always_inline void tree_leaf_changed(struct tree *tree, enum tree_digest digest,
					      struct tree_cursor *cursor, int added, u64 before,
					      u64 after)
{
	int height = tree->height;

	tree->count += added;
	for (int level = 1; added && level <= height; level++)
		cursor->path[level].node->weights[cursor->path[level].index] += added;
	if (unlikely(added < 0 && height && cursor->path[0].node->count < TREE_LEAF_ROOM / 2))
		tree_rebalance(tree, cursor);
	else
		tree_refresh(tree, digest, cursor, before, after);
}

static __always_inline struct pair *tree_place(const struct tree_cursor *cursor)
{
	return cursor->path[0].node->pairs + cursor->path[0].index;
}

/* The barriers keep these few moves from becoming a call of memmove(), which costs more. */
static __always_inline void tree_leaf_insert(struct tree_node *leaf, struct pair *place,
					     u64 key, u64 value)
{
	for (struct pair *pair = leaf->pairs + leaf->count++; pair > place; pair--) {
		pair[0] = pair[-1];
		barrier();
	}
	*place = (struct pair){ key, value };
}

static __always_inline void tree_leaf_remove(struct tree_node *leaf, struct pair *pair)
{
	for (const struct pair *last = leaf->pairs + --leaf->count; pair < last; pair++) {
		pair[0] = pair[1];
		barrier();
	}
}

#endif
