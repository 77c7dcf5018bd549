// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>
#include <linux/sizes.h>

#include "lib/hash_table.h"

#define KEYS 4096

/* No search takes more steps than this. */
static u32 longest_run(const struct hash_table *table)
{
	u32 longest = 0, run = 0;

	for (u32 i = 0; i < table->size; i++) {
		run = table->cells[i].value ? run + 1 : 0;
		longest = max(longest, run);
	}
	return longest;
}

static void keys_at_even_distances_are_spread_and_found(struct kunit *test)
{
	/* Powers of two, and then Fibonacci's numbers, which are the worst for hash_64(). */
	static const u64 strides[] = { 1, SZ_4K, SZ_64K, BIT_ULL(48), 46368, 832040, 1134903170 };

	for (int i = 0; i < ARRAY_SIZE(strides); i++) {
		struct hash_table table = {};

		for (u32 n = 0; n < KEYS; n++) {
			KUNIT_ASSERT_EQ(test, hash_table_reserve(&table, n + 1), 0);
			hash_table_set(&table, n * strides[i], n + 1);
		}
		for (u32 n = 0; n < KEYS; n++) {
			const struct pair *pair = hash_table_find(&table, n * strides[i]);

			KUNIT_ASSERT_NOT_NULL(test, pair);
			KUNIT_ASSERT_EQ(test, pair->value, n + 1);
		}
		KUNIT_EXPECT_NULL(test, hash_table_find(&table, KEYS * strides[i]));
		KUNIT_EXPECT_LT_MSG(test, longest_run(&table), KEYS / 8, "stride %llu", strides[i]);
		hash_table_destroy(&table);
	}
}

static bool is_spread_in_a_new_table(struct kunit *test, const struct hash_table *table)
{
	struct hash_table copy = {};
	const struct pair *pair;
	bool is_spread;

	KUNIT_ASSERT_EQ(test, hash_table_reserve(&copy, KEYS), 0);
	hash_table_for_each(pair, table)
		hash_table_set(&copy, pair->key, 1);
	is_spread = longest_run(&copy) < KEYS / 8;
	hash_table_destroy(&copy);
	return is_spread;
}

/* About one secret in a hundred is so like the first table's that the keys stay close together. */
static void keys_that_crowd_one_table_are_spread_in_most_others(struct kunit *test)
{
	const int others = 16;
	struct hash_table first = {};
	int spread = 0;

	KUNIT_ASSERT_EQ(test, hash_table_reserve(&first, KEYS), 0);
	for (u64 key = 0; first.count < KEYS; key++)
		if (hash_first_cell(&first, key) < first.cells + 16)
			hash_table_set(&first, key, 1);
	KUNIT_EXPECT_GE(test, longest_run(&first), KEYS);
	for (int i = 0; i < others; i++)
		spread += is_spread_in_a_new_table(test, &first);
	KUNIT_EXPECT_GT(test, spread, others / 2);
	hash_table_destroy(&first);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(keys_that_crowd_one_table_are_spread_in_most_others),
	KUNIT_CASE(keys_at_even_distances_are_spread_and_found),
	{}
};

static struct kunit_suite hash_table_suite = { .name = "v4mem-hash-table", .test_cases = cases };

kunit_test_suite(hash_table_suite);
