// SPDX-License-Identifier: GPL-2.0
#include "../quota.h"
#include "tree.h"

#define LEAF_MIN	(TREE_LEAF_ROOM / 2)
#define BRANCH_MIN	(TREE_BRANCH_ROOM / 2)

/* The root of every tree that has reserved nothing; never written. */
static struct tree_node no_pairs;

void tree_init(struct tree *tree)
{
	*tree = (struct tree){ .root = &no_pairs };
}

void tree_init_with_digest(struct tree *tree, enum tree_digest digest)
{
	tree_init(tree);
	tree->digest = digest;
}

static struct tree_stock *stock_of(struct tree *tree, int level)
{
	return level ? &tree->branches : &tree->leaves;
}

static size_t node_bytes(int level)
{
	return level ? sizeof(struct tree_node) :
		       offsetof(struct tree_node, pairs) + TREE_LEAF_ROOM * sizeof(struct pair);
}

static void put_spare(struct tree *tree, int level, struct tree_node *node)
{
	node->next_spare = stock_of(tree, level)->spare;
	stock_of(tree, level)->spare = node;
}

static struct tree_node *take_spare(struct tree *tree, int level)
{
	struct tree_node *node = stock_of(tree, level)->spare;

	stock_of(tree, level)->spare = node->next_spare;
	node->count = 0;
	return node;
}

static int stock_up(struct tree *tree, int level, u32 nodes)
{
	struct tree_stock *stock = stock_of(tree, level);

	while (stock->nodes < nodes) {
		struct tree_node *node = quota_alloc(node_bytes(level));

		if (!node)
			return -ENOMEM;
		if (tree->root == &no_pairs)
			tree->root = node;
		else
			put_spare(tree, level, node);
		yield_now_and_then(stock->nodes++);
	}
	return 0;
}

int tree_add_nodes(struct tree *tree, u32 pairs)
{
	u32 leaves = max(pairs / LEAF_MIN, 1U);
	/* The root may have just two children, the other branches BRANCH_MIN. */
	u32 branches = (leaves + BRANCH_MIN - 3) / (BRANCH_MIN - 1);

	if (stock_up(tree, 0, leaves) || stock_up(tree, 1, branches))
		return -ENOMEM;
	tree->room = (leaves + 1) * LEAF_MIN - 1;
	return 0;
}

static void spare_subtree(struct tree *tree, int level, struct tree_node *node)
{
	if (level > 1)
		cond_resched();
	for (int i = 0; level && i < node->count; i++)
		spare_subtree(tree, level - 1, node->children[i]);
	put_spare(tree, level, node);
}

/* Remove all pairs, and keep what is reserved. */
void tree_clear(struct tree *tree)
{
	if (!tree->count)
		return;
	spare_subtree(tree, tree->height, tree->root);
	tree->root = take_spare(tree, 0);
	tree->height = 0;
	tree->count = 0;
}

/* Safe also on a zeroed tree. */
void tree_destroy(struct tree *tree)
{
	if (tree->leaves.nodes)
		spare_subtree(tree, tree->height, tree->root);
	for (int level = 0; level <= 1; level++) {
		while (stock_of(tree, level)->spare) {
			quota_free(take_spare(tree, level), node_bytes(level));
			yield_now_and_then(--stock_of(tree, level)->nodes);
		}
	}
	tree_init_with_digest(tree, tree->digest);
}

/* Make @to, whatever it held, a copy of @from with as much reserved. */
int tree_copy(struct tree *to, const struct tree *from)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_init_with_digest(to, from->digest);
	if (tree_reserve(to, from->room))
		return -ENOMEM;
	tree_for_each(pair, from, &cursor)
		tree_insert(to, pair->key, pair->value);
	return 0;
}

/* Work out afresh what @branch, which is at @level, knows of its child @index. */
static void summarise(const struct tree *tree, struct tree_node *branch, int level, int index)
{
	const struct tree_node *child = branch->children[index];
	u32 weight = level == 1 ? child->count : 0;

	for (int i = 0; level > 1 && i < child->count; i++)
		weight += child->weights[i];
	branch->weights[index] = weight;
	branch->pairs[index] = child->pairs[0];
	if (tree->digest == TREE_LARGEST)
		branch->pairs[index].value = tree_node_largest(child);
	else if (tree->digest == TREE_VALUE_SET)
		branch->pairs[index].value = tree_node_value_set(child, level - 1);
}

static void summarise_path(const struct tree *tree, const struct tree_cursor *cursor, int level)
{
	for (; level <= tree->height; level++)
		summarise(tree, cursor->path[level].node, level, cursor->path[level].index);
}

static void copy_slots(struct tree_node *to, int at, const struct tree_node *from, int first,
		       int count, int level)
{
	memmove(to->pairs + at, from->pairs + first, count * sizeof(*to->pairs));
	if (!level)
		return;
	memmove(to->children + at, from->children + first, count * sizeof(*to->children));
	memmove(to->weights + at, from->weights + first, count * sizeof(*to->weights));
}

/* Open @count slots at @index, or close as many before it if @count is negative. */
static void shift_slots(struct tree_node *node, int index, int count, int level)
{
	copy_slots(node, index + count, node, index, node->count - index, level);
	node->count += count;
}

/* Move slots between two neighbours until @left has @count of them. */
static void share_slots(struct tree_node *left, struct tree_node *right, int count, int level)
{
	int gain = count - left->count;

	if (gain > 0) {
		copy_slots(left, left->count, right, 0, gain, level);
		shift_slots(right, gain, -gain, level);
	} else {
		shift_slots(right, 0, -gain, level);
		copy_slots(right, 0, left, count, -gain, level);
	}
	left->count = count;
}

static int node_room(int level)
{
	return level ? TREE_BRANCH_ROOM : TREE_LEAF_ROOM;
}

/* Open a slot at @step. If that splits the node, return its new right half. */
static struct tree_node *open_slot(struct tree *tree, struct tree_step *step, int level)
{
	struct tree_node *right = NULL;

	if (step->node->count == node_room(level)) {
		int half = node_room(level) / 2;

		right = take_spare(tree, level);
		share_slots(step->node, right, half, level);
		if (step->index > half)
			*step = (struct tree_step){ right, step->index - half };
	}
	shift_slots(step->node, step->index, 1, level);
	return right;
}

static void add_root(struct tree *tree, struct tree_cursor *cursor)
{
	struct tree_node *root = take_spare(tree, 1);

	root->count = 1;
	root->children[0] = tree->root;
	tree->root = root;
	cursor->path[++tree->height] = (struct tree_step){ root, 0 };
}

void tree_split_and_insert(struct tree *tree, struct tree_cursor *cursor, struct pair pair)
{
	struct tree_step step = cursor->path[0];
	struct tree_node *right = open_slot(tree, &step, 0);
	int level;

	step.node->pairs[step.index] = pair;
	tree->count++;
	for (level = 1; right; level++) {
		struct tree_node *child = right;

		if (level > tree->height)
			add_root(tree, cursor);
		step = cursor->path[level];
		summarise(tree, step.node, level, step.index++);
		right = open_slot(tree, &step, level);
		step.node->children[step.index] = child;
		summarise(tree, step.node, level, step.index);
	}
	summarise_path(tree, cursor, level);
}

/* The leaf at @cursor is under half full: merge it with a neighbour, or even the two out. */
void tree_rebalance(struct tree *tree, struct tree_cursor *cursor)
{
	struct tree_node *root = tree->root;
	int level;

	for (level = 0; level < tree->height; level++) {
		struct tree_node *parent = cursor->path[level + 1].node;
		int index = max(cursor->path[level + 1].index - 1, 0);
		struct tree_node *left = parent->children[index];
		struct tree_node *right = parent->children[index + 1];
		int total = left->count + right->count;

		if (cursor->path[level].node->count >= node_room(level) / 2)
			break;
		if (total <= node_room(level)) {
			share_slots(left, right, total, level);
			shift_slots(parent, index + 2, -1, level + 1);
			put_spare(tree, level, right);
		} else {
			share_slots(left, right, total / 2, level);
			summarise(tree, parent, level + 1, index + 1);
		}
		summarise(tree, parent, level + 1, index);
	}
	summarise_path(tree, cursor, level + 1);
	if (root->count == 1) {
		tree->root = root->children[0];
		tree->height--;
		put_spare(tree, 1, root);
	}
}

/*
 * From @cursor's place at @level onward, the first pair whose value is at least
 * @value. If there is none, the cursor stays where it is.
 */
static const struct pair *climb_to_fit(const struct tree *tree, struct tree_cursor *cursor,
				       int level, u64 value)
{
	for (; level <= tree->height; level++) {
		const struct tree_step *step = &cursor->path[level];
		struct tree_node *node = step->node;

		/* Above the leaf, the child on the path has been searched already. */
		for (int i = step->index + !!level; i < node->count; i++)
			if (node->pairs[i].value >= value)
				return tree_descend(node, level, &node->pairs[i], cursor, value);
	}
	return NULL;
}

const struct pair *tree_next_leaf(const struct tree *tree, struct tree_cursor *cursor)
{
	return climb_to_fit(tree, cursor, 1, 0);
}

/* The first pair at or after @cursor whose value is at least @value. */
const struct pair *tree_next_fit(const struct tree *tree, struct tree_cursor *cursor, u64 value)
{
	return climb_to_fit(tree, cursor, 0, value);
}

/* The last pair whose key is at most @key. */
const struct pair *tree_floor(const struct tree *tree, struct tree_cursor *cursor, u64 key)
{
	struct tree_step *leaf = &cursor->path[0];

	tree_seek(tree, cursor, key, U64_MAX);
	return leaf->index ? &leaf->node->pairs[--leaf->index] : NULL;
}

/* The first pair whose key is at least @key. */
const struct pair *tree_ceiling(const struct tree *tree, struct tree_cursor *cursor, u64 key)
{
	if (!key)
		return tree_first_fit(tree, cursor, 0);
	tree_seek(tree, cursor, key - 1, U64_MAX);
	return tree_at(tree, cursor);
}

const struct pair *tree_find(const struct tree *tree, struct tree_cursor *cursor, u64 key)
{
	const struct pair *pair = tree_floor(tree, cursor, key);

	return pair && pair->key == key ? pair : NULL;
}

void *tree_lookup(const struct tree *tree, u64 key)
{
	struct tree_cursor cursor __uninitialized;

	return pair_item(tree_find(tree, &cursor, key));
}

/* Change the pair at @cursor. It must keep its place in the order. */
void tree_update(struct tree *tree, struct tree_cursor *cursor, u64 key, u64 value)
{
	struct pair *pair = tree_place(cursor);
	u64 before = pair->value;

	*pair = (struct pair){ key, value };
	tree_refresh(tree, tree->digest, cursor, before, value);
}

/* There must be room reserved. */
void tree_insert(struct tree *tree, u64 key, u64 value)
{
	struct tree_cursor cursor __uninitialized;

	tree_seek(tree, &cursor, key, value);
	if (cursor.path[0].node->count == TREE_LEAF_ROOM) {
		tree_split_and_insert(tree, &cursor, (struct pair){ key, value });
		return;
	}
	tree_leaf_insert(cursor.path[0].node, tree_place(&cursor), key, value);
	tree_leaf_changed(tree, tree->digest, &cursor, 1, 0, value);
}

void tree_remove_at(struct tree *tree, struct tree_cursor *cursor)
{
	u64 before = tree_place(cursor)->value;

	tree_leaf_remove(cursor->path[0].node, tree_place(cursor));
	tree_leaf_changed(tree, tree->digest, cursor, -1, before, 0);
}

/* Remove the last pair that is not after (@key, @value). There must be one. */
void tree_remove(struct tree *tree, u64 key, u64 value)
{
	struct tree_cursor cursor __uninitialized;

	tree_seek(tree, &cursor, key, value);
	cursor.path[0].index--;
	tree_remove_at(tree, &cursor);
}

void tree_remove_key(struct tree *tree, u64 key)
{
	tree_remove(tree, key, U64_MAX);
}

/* How many pairs come before @cursor. */
u32 tree_rank(const struct tree *tree, const struct tree_cursor *cursor)
{
	u32 rank = cursor->path[0].index;

	for (int level = 1; level <= tree->height; level++)
		for (int i = 0; i < cursor->path[level].index; i++)
			rank += cursor->path[level].node->weights[i];
	return rank;
}
