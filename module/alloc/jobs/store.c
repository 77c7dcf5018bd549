// SPDX-License-Identifier: GPL-2.0
#include "lib/quota.h"
#include "store.h"

#define STORE_PAGE 4096

/* The part of a range that lies in one existing page. */
struct piece {
	u8 *page;
	u8 *bytes;
	u64 address;
	u32 size;
};

static bool find_piece(const struct store *store, u64 from, u64 end, struct piece *piece)
{
	struct tree_cursor cursor;
	const struct pair *pair = tree_ceiling(&store->pages, &cursor, from / STORE_PAGE);

	if (!pair || max(from, pair->key * STORE_PAGE) >= end)
		return false;
	piece->address = max(from, pair->key * STORE_PAGE);
	piece->size = min(end, (pair->key + 1) * STORE_PAGE) - piece->address;
	piece->page = pair_item(pair);
	piece->bytes = piece->page + piece->address % STORE_PAGE;
	cond_resched();
	return true;
}

/* The body may add and remove pages. */
#define for_each_piece(piece, store, range)						\
	for (piece = (struct piece){ .address = (range).address };			\
	     find_piece(store, (piece).address + (piece).size, extent_end(range), &(piece));)

/**
 * store_init() - make a store in which every byte is zero
 * @store: the store
 */
void store_init(struct store *store)
{
	tree_init(&store->pages);
}

/**
 * store_destroy() - free all of a store's pages
 * @store: the store
 */
void store_destroy(struct store *store)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &store->pages, &cursor) {
		quota_free(pair_item(pair), STORE_PAGE);
		cond_resched();
	}
	tree_destroy(&store->pages);
}

static int provide_pages(struct store *store, struct v4mem_extent range)
{
	for (u64 number = range.address / STORE_PAGE; number * STORE_PAGE < extent_end(range);
	     number++) {
		u8 *page;

		if (tree_lookup(&store->pages, number))
			continue;
		if (tree_reserve_more(&store->pages, 1))
			return -ENOMEM;
		page = quota_alloc(STORE_PAGE);
		if (!page)
			return -ENOMEM;
		tree_insert_item(&store->pages, number, page);
	}
	return 0;
}

/**
 * store_read() - copy bytes out
 * @store: the store
 * @range: where they are
 * @bytes: gets them
 */
void store_read(const struct store *store, struct v4mem_extent range, u8 *bytes)
{
	struct piece piece;

	memset(bytes, 0, range.size);
	for_each_piece(piece, store, range)
		memcpy(bytes + (piece.address - range.address), piece.bytes, piece.size);
}

/* @bytes may lie in the store, above @range. */
static void fill_pages(struct store *store, struct v4mem_extent range, const u8 *bytes)
{
	struct piece piece;

	for_each_piece(piece, store, range)
		memmove(piece.bytes, bytes + (piece.address - range.address), piece.size);
}

/**
 * store_write() - copy bytes in: all of them, or none
 * @store: the store
 * @range: where they go
 * @bytes: the bytes
 *
 * Return: 0, or -ENOMEM.
 */
int store_write(struct store *store, struct v4mem_extent range, const u8 *bytes)
{
	if (provide_pages(store, range))
		return -ENOMEM;
	fill_pages(store, range, bytes);
	return 0;
}

static void drop_blank_pages(struct store *store, struct v4mem_extent range)
{
	struct piece piece;

	for_each_piece(piece, store, range) {
		if (memchr_inv(piece.page, 0, STORE_PAGE))
			continue;
		tree_remove_key(&store->pages, piece.address / STORE_PAGE);
		quota_free(piece.page, STORE_PAGE);
	}
}

/**
 * store_clear() - set bytes to zero, and free the pages that this leaves blank
 * @store: the store
 * @range: which
 */
void store_clear(struct store *store, struct v4mem_extent range)
{
	struct piece piece;

	for_each_piece(piece, store, range)
		memset(piece.bytes, 0, piece.size);
	drop_blank_pages(store, range);
}

/**
 * store_move() - move bytes, all or none, and leave zeros behind
 * @store: the store
 * @to: the new place; it must be clear, except where it overlaps @from from below
 * @from: where they are
 *
 * Return: 0, or -ENOMEM, also if the caller is killed before a byte has moved.
 */
int store_move(struct store *store, u64 to, struct v4mem_extent from)
{
	u64 shift = to - from.address;
	struct piece piece;
	u32 turn = 0;

	for_each_piece(piece, store, from) {
		if (killed_by_now(turn++))
			return -ENOMEM;
		if (memchr_inv(piece.bytes, 0, piece.size) &&
		    provide_pages(store, EXTENT(piece.address + shift, piece.size)))
			return -ENOMEM;
	}

	for_each_piece(piece, store, from) {
		/* The part of the piece that its own move does not cover. */
		u32 vacated = to < from.address ? min_t(u64, -shift, piece.size) : piece.size;

		fill_pages(store, EXTENT(piece.address + shift, piece.size), piece.bytes);
		memset(piece.bytes + piece.size - vacated, 0, vacated);
	}
	drop_blank_pages(store, from);
	return 0;
}
