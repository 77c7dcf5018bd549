// SPDX-License-Identifier: GPL-2.0
#include "given_memory.h"
#include "given_pages.h"
#include "lib/quota.h"

static bool has_key(const struct tree *tree, u64 key)
{
	struct tree_cursor cursor;

	return tree_find(tree, &cursor, key);
}

static bool mapping_fits(const struct given_pages *table, u64 page, u64 frame)
{
	return frame_fits(table->page_size, page) && frame_fits(table->page_size, frame);
}

/**
 * given_pages_init() - make a page table, with no TLB and no free frames
 * @table: the table
 * @page_size: in bytes
 * @pages: the valid pages, in any order
 * @count: how many
 *
 * Return: 0; -ENOMEM; or -EINVAL if a page is given twice, or does not end below 2^64. Either way
 * it needs given_pages_destroy().
 */
int given_pages_init(struct given_pages *table, u64 page_size, const struct v4mem_mapping *pages,
		     u32 count)
{
	*table = (struct given_pages){ .page_size = page_size };
	tree_init(&table->valid);
	tree_init(&table->tlb.pages);
	if (!page_size)
		return -EINVAL;
	if (tree_reserve(&table->valid, count))
		return -ENOMEM;
	for (u32 i = 0; i < count; i++) {
		if (!mapping_fits(table, pages[i].page, pages[i].frame) || has_key(&table->valid, pages[i].page))
			return -EINVAL;
		tree_insert(&table->valid, pages[i].page, pages[i].frame);
		yield_now_and_then(i);
	}
	return 0;
}

/**
 * given_pages_destroy() - free a table's memory
 * @table: the table
 */
void given_pages_destroy(struct given_pages *table)
{
	tree_destroy(&table->valid);
	tree_destroy(&table->tlb.pages);
	quota_free(table->tlb.used, table->tlb.sets * sizeof(*table->tlb.used));
	quota_free(table->free_frames, table->free_count * sizeof(*table->free_frames));
}

/**
 * given_pages_add_tlb() - put an empty TLB in front of a new table
 * @table: the table
 * @entries: how many the TLB has
 * @ways: the entries in a set, which divides @entries; or 0 for all of them
 *
 * Return: 0, -EINVAL, -E2BIG or -ENOMEM.
 */
int given_pages_add_tlb(struct given_pages *table, u32 entries, u32 ways)
{
	struct given_tlb *tlb = &table->tlb;

	if (!entries || (ways && entries % ways))
		return -EINVAL;
	if (entries > V4MEM_MAX_TLB)
		return -E2BIG;
	tlb->ways = ways ? ways : entries;
	tlb->sets = entries / tlb->ways;
	tlb->used = quota_alloc(tlb->sets * sizeof(*tlb->used));
	return tlb->used ? 0 : -ENOMEM;
}

static bool can_be_cached(const struct given_pages *table, u32 set, const struct pair *entry)
{
	u64 page;

	if (check_mul_overflow(entry->key, (u64)table->tlb.sets, &page) ||
	    check_add_overflow(page, (u64)set, &page))
		return false;
	return mapping_fits(table, page, entry->value) && !has_key(&table->tlb.pages, page);
}

/**
 * given_pages_cache() - add entries to a set of the TLB
 * @table: the table
 * @set: the set
 * @entries: pairs of a tag and a frame
 *
 * Return: 0; -EOPNOTSUPP if there is no TLB; -ENOMEM; or -EINVAL if there is no such set, if it has
 * one of the tags already or too little room, or if a page would not end below 2^64.
 */
int given_pages_cache(struct given_pages *table, u64 set, const struct tree *entries)
{
	struct given_tlb *tlb = &table->tlb;
	struct tree_cursor cursor;
	const struct pair *entry;
	u32 *used, turn = 0;

	if (!tlb->sets)
		return -EOPNOTSUPP;
	if (set >= tlb->sets)
		return -EINVAL;
	used = &tlb->used[array_index_nospec((u32)set, tlb->sets)];
	if (entries->count > tlb->ways - *used)
		return -EINVAL;
	tree_for_each(entry, entries, &cursor) {
		if (!can_be_cached(table, set, entry))
			return -EINVAL;
		yield_now_and_then(turn++);
	}
	if (tree_reserve_more(&tlb->pages, entries->count))
		return -ENOMEM;
	tree_for_each(entry, entries, &cursor) {
		tree_insert(&tlb->pages, entry->key * tlb->sets + set, entry->value);
		yield_now_and_then(turn++);
	}
	*used += entries->count;
	return 0;
}

/* Each must be given only once, and hold no valid page. @seen is empty, and has room for them. */
static bool are_free(const struct given_pages *table, const u64 *frames, u32 count, struct tree *seen)
{
	struct tree_cursor cursor;
	const struct pair *page;
	u32 turn = 0;

	for (u32 i = 0; i < count; i++) {
		if (!frame_fits(table->page_size, frames[i]) || has_key(seen, frames[i]))
			return false;
		tree_insert(seen, frames[i], 0);
		yield_now_and_then(i);
	}
	tree_for_each(page, &table->valid, &cursor) {
		if (has_key(seen, page->value))
			return false;
		yield_now_and_then(turn++);
	}
	return true;
}

static int check_free_frames(const struct given_pages *table, const u64 *frames, u32 count)
{
	struct tree seen;
	int err;

	tree_init(&seen);
	err = tree_reserve(&seen, count);
	if (!err && !are_free(table, frames, count, &seen))
		err = -EINVAL;
	tree_destroy(&seen);
	return err;
}

/**
 * given_pages_set_free() - give the free frames, in place of any that are left
 * @table: the table
 * @frames: in the order in which faults are to take them
 * @count: how many
 *
 * Return: 0; -EINVAL if one is given twice, holds a valid page or does not end below 2^64; -E2BIG if
 * the table could come to have too many pages; or -ENOMEM.
 */
int given_pages_set_free(struct given_pages *table, const u64 *frames, u32 count)
{
	u64 *copy = NULL;
	int err;

	if (count > V4MEM_MAX_EXTENTS - table->valid.count)
		return -E2BIG;
	err = check_free_frames(table, frames, count);
	if (err)
		return err;
	if (tree_reserve_more(&table->valid, count))
		return -ENOMEM;
	if (count) {
		copy = quota_alloc(count * sizeof(*frames));
		if (!copy)
			return -ENOMEM;
		memcpy(copy, frames, count * sizeof(*frames));
	}
	quota_free(table->free_frames, table->free_count * sizeof(*frames));
	table->free_frames = copy;
	table->free_count = count;
	table->taken = 0;
	return 0;
}

static bool can_serve_fault(const struct given_pages *table, const struct v4mem_translation *answer)
{
	return table->taken < table->free_count && !(answer->flags & V4MEM_TRANSLATE_PEEK) &&
	       frame_fits(table->page_size, answer->entry) && answer->offset < table->page_size;
}

/* NULL if the page has no frame, and gets none. */
static const struct pair *find_mapping(struct given_pages *table, struct v4mem_lookup *lookup)
{
	u64 page = lookup->translation.entry;
	struct tree_cursor cursor;
	const struct pair *mapping = tree_find(&table->tlb.pages, &cursor, page);

	if (mapping) {
		lookup->source = V4MEM_FROM_TLB;
		return mapping;
	}
	if (!has_key(&table->valid, page) && can_serve_fault(table, &lookup->translation)) {
		lookup->source = V4MEM_FROM_FREE_FRAME;
		tree_insert(&table->valid, page, table->free_frames[table->taken++]);
	}
	return tree_find(&table->valid, &cursor, page);
}

/**
 * given_pages_look_up() - find where an address leads; a fault takes a free frame, if there is one
 * @table: the table
 * @lookup: has the address or its parts, and is otherwise zero; it gets the rest
 */
void given_pages_look_up(struct given_pages *table, struct v4mem_lookup *lookup)
{
	struct v4mem_translation *answer = &lookup->translation;
	const struct pair *mapping;
	u64 set = 0;

	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		answer->entry = div64_u64_rem(answer->address, table->page_size, &answer->offset);
	if (table->tlb.sets)
		lookup->tag = div64_u64_rem(answer->entry, table->tlb.sets, &set);
	lookup->set = set;

	mapping = find_mapping(table, lookup);
	answer->physical = V4MEM_NO_ADDRESS;
	if (!mapping) {
		answer->outcome = V4MEM_NO_ENTRY;
	} else if (answer->offset >= table->page_size) {
		answer->outcome = V4MEM_OUTSIDE_LIMIT;
	} else {
		answer->outcome = V4MEM_TRANSLATED;
		answer->physical = mapping->value * table->page_size + answer->offset;
	}
}
