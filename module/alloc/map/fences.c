// SPDX-License-Identifier: GPL-2.0
#include "fences.h"

/**
 * is_fence() - whether a fence stands at an address
 * @fences: a pair (address, 0) for each fence
 * @address: the address
 *
 * Return: true if one does.
 */
bool is_fence(const struct tree *fences, u64 address)
{
	struct tree_cursor cursor;

	return tree_find(fences, &cursor, address);
}

/**
 * crosses_fence() - whether an extent has units on both sides of a fence
 * @fences: a pair (address, 0) for each fence
 * @extent: the units, at least one
 *
 * Return: true if it has.
 */
bool crosses_fence(const struct tree *fences, struct v4mem_extent extent)
{
	struct tree_cursor cursor;
	const struct pair *last = tree_floor(fences, &cursor, extent_end(extent) - 1);

	return last && last->key > extent.address;
}
