/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Two-level page tables
 *
 * As on the 80386, a 32-bit address is an index into the directory (10 bits),
 * an index into a page table (10 bits) and an offset (12 bits). The directory
 * and the tables lie in frames. A table exists only while it maps a page.
 */
#ifndef V4MEM_PAGE_TABLE_H
#define V4MEM_PAGE_TABLE_H

#include "frames.h"
#include "lib/event.h"

#define TABLE_ENTRIES	1024
#define TABLE_REACH	((u64)TABLE_ENTRIES * V4MEM_FRAME)
#define ENTRY_PRESENT	0x1

struct page_table {
	struct frames frames;
	u32 directory;		/* its frame */
	struct event_log *log;
};

int page_table_init(struct page_table *table, u32 frames);
void page_table_destroy(struct page_table *table);
int page_table_map(struct page_table *table, u32 first, u32 end);
void page_table_unmap(struct page_table *table, u32 first, u32 end);
void page_table_list(const struct page_table *table, struct sink *sink);

/* An entry is a frame's physical address with flags in the low bits, or 0. */
static inline u32 entry_frame(u32 entry)
{
	return entry / V4MEM_FRAME;
}

/* The bytes of @count frames, or of so many pages. */
static inline struct v4mem_extent frame_extent(u64 first, u64 count)
{
	return EXTENT(first * V4MEM_FRAME, count * V4MEM_FRAME);
}

static inline u32 *frame_entries(const struct page_table *table, u32 frame)
{
	return (u32 *)table->frames.bytes[frame];
}

static inline u32 *directory_entry(const struct page_table *table, u32 page)
{
	return &frame_entries(table, table->directory)[page / TABLE_ENTRIES];
}

/* The entry that maps @page, or 0. */
static inline u32 page_table_walk(const struct page_table *table, u32 page)
{
	u32 upper = *directory_entry(table, page);

	return upper ? frame_entries(table, entry_frame(upper))[page % TABLE_ENTRIES] : 0;
}

#endif
