/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A table from keys to values that are not 0. It finds a key in one or two steps, where a tree
 * takes log n, but it keeps no order and never loses a key. Only hash_table_reserve() allocates.
 */
#ifndef V4MEM_HASH_TABLE_H
#define V4MEM_HASH_TABLE_H

#include "tree.h"

/* One that is all zero is empty. */
struct hash_table {
	struct pair *cells;	/* at least half of them are vacant, with a value of 0 */
	u32 size;		/* 2^@bits */
	u32 bits;
	u32 count;
	u64 secret;		/* so that nobody can tell which keys will share a cell */
};

int hash_table_reserve(struct hash_table *table, u32 count);
void hash_table_set(struct hash_table *table, u64 key, u64 value);
const struct pair *hash_table_next(const struct hash_table *table, u32 *cell);
void hash_table_destroy(struct hash_table *table);

#define hash_table_for_each(pair, table) \
	for (u32 cell_ = 0; (pair = hash_table_next(table, &cell_));)

/*
 * Where the search for @key begins, in a table that is not empty. hash_64() spreads neighbours
 * well, but heaps up keys at some even distances, such as 46368. So the high bits are stirred in,
 * and the secret with them.
 */
static inline struct pair *hash_first_cell(const struct hash_table *table, u64 key)
{
	u64 stirred = key ^ hash_64((key >> 20) ^ table->secret, 32);

	return &table->cells[hash_64(stirred, table->bits)];
}

/* The cell that has @key, or else the vacant one where it belongs. */
static inline struct pair *hash_cell_for(const struct hash_table *table, u64 key)
{
	struct pair *cell = hash_first_cell(table, key);

	while (cell->value && cell->key != key)
		cell = cell + 1 < table->cells + table->size ? cell + 1 : table->cells;
	return cell;
}

/* NULL if it is not there. */
static inline const struct pair *hash_table_find(const struct hash_table *table, u64 key)
{
	const struct pair *pair = table->count ? hash_cell_for(table, key) : NULL;

	return pair && pair->value ? pair : NULL;
}

#endif
