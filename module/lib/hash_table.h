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
	u32 size;		/* a power of two */
	u32 count;
};

int hash_table_reserve(struct hash_table *table, u32 count);
const struct pair *hash_table_find(const struct hash_table *table, u64 key);
void hash_table_set(struct hash_table *table, u64 key, u64 value);
const struct pair *hash_table_next(const struct hash_table *table, u32 *cell);
void hash_table_destroy(struct hash_table *table);

#define hash_table_for_each(pair, table) \
	for (u32 cell_ = 0; (pair = hash_table_next(table, &cell_));)

#endif
