// SPDX-License-Identifier: GPL-2.0
#include "hash_table.h"
#include "quota.h"

#define LEAST_BITS 4U

/**
 * hash_table_set() - add a key, or give it a new value
 * @table: the table, which must have room reserved for a key that is new
 * @key: the key
 * @value: not 0
 */
void hash_table_set(struct hash_table *table, u64 key, u64 value)
{
	struct pair *pair = hash_cell_for(table, key);

	if (!pair->value)
		table->count++;
	*pair = (struct pair){ key, value };
}

/**
 * hash_table_next() - go through the pairs; this may sleep
 * @table: the table
 * @cell: where to look from, 0 at first; it moves past the pair
 *
 * Return: the pair, or NULL at the end.
 */
const struct pair *hash_table_next(const struct hash_table *table, u32 *cell)
{
	while (*cell < table->size) {
		const struct pair *pair = &table->cells[*cell];

		yield_now_and_then((*cell)++);
		if (pair->value)
			return pair;
	}
	return NULL;
}

/**
 * hash_table_destroy() - free a table's memory, and leave it empty
 * @table: the table
 */
void hash_table_destroy(struct hash_table *table)
{
	quota_free(table->cells, table->size * sizeof(*table->cells));
	*table = (struct hash_table){};
}

/**
 * hash_table_reserve() - make sure that a table has room
 * @table: the table
 * @count: how many keys it must be able to hold in all; at most 2^25
 *
 * Return: 0, or -ENOMEM.
 */
int hash_table_reserve(struct hash_table *table, u32 count)
{
	struct hash_table larger = {};
	const struct pair *pair;

	if (count <= table->size / 2)
		return 0;
	larger.bits = max(bits_to_count(count) + 1, LEAST_BITS);
	larger.size = BIT(larger.bits);
	larger.secret = get_random_u64();
	larger.cells = quota_alloc(larger.size * sizeof(*larger.cells));
	if (!larger.cells)
		return -ENOMEM;
	hash_table_for_each(pair, table)
		hash_table_set(&larger, pair->key, pair->value);
	hash_table_destroy(table);
	*table = larger;
	return 0;
}
