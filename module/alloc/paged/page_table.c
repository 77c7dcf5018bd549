// SPDX-License-Identifier: GPL-2.0
#include "page_table.h"

/**
 * page_table_init() - make a directory with no tables
 * @table: the page table, all zero so far
 * @frames: how many frames there are, for it and for its pages
 *
 * Return: 0, or -ENOMEM.
 */
int page_table_init(struct page_table *table, u32 frames)
{
	int err = frames_init(&table->frames, frames);

	if (err)
		return err;
	return frames_get(&table->frames, 1, &table->directory);
}

/**
 * page_table_destroy() - free a page table with all its frames
 * @table: the page table
 */
void page_table_destroy(struct page_table *table)
{
	frames_destroy(&table->frames);
}

static int fill_entry(struct page_table *table, u32 *entry)
{
	u32 frame;
	int err = frames_get(&table->frames, 1, &frame);

	if (!err)
		*entry = frame * V4MEM_FRAME | ENTRY_PRESENT;
	return err;
}

static void empty_entry(struct page_table *table, u32 *entry)
{
	if (*entry)
		frames_put(&table->frames, entry_frame(*entry), 1);
	*entry = 0;
}

static void report(const struct page_table *table, enum v4mem_what what, enum v4mem_role role,
		   struct v4mem_extent frames, struct v4mem_extent pages)
{
	event_emit(table->log, &(struct v4mem_event){
		.what = what, .where = V4MEM_WHERE_ARENA, .role = role, .who = pages.address,
		.extent = frames, .other = pages,
	});
}

/* Of the page table that @page is in. */
static void report_table(const struct page_table *table, enum v4mem_what what, u32 page)
{
	report(table, what, V4MEM_ROLE_PAGE_TABLE,
	       frame_extent(entry_frame(*directory_entry(table, page)), 1),
	       frame_extent(page - page % TABLE_ENTRIES, TABLE_ENTRIES));
}

/* One event for each run of mapped pages whose frames follow each other too. */
static void report_pages(const struct page_table *table, enum v4mem_what what, u32 first, u32 end)
{
	if (!event_log_is_detailed(table->log))
		return;
	for (u32 page = first, run; page < end; page += run) {
		u32 entry = page_table_walk(table, page);

		run = 1;
		while (page + run < end &&
		       page_table_walk(table, page + run) == entry + run * V4MEM_FRAME)
			run++;
		if (entry)
			report(table, what, V4MEM_ROLE_PAGE, frame_extent(entry_frame(entry), run),
			       frame_extent(page, run));
	}
}

static int map_page(struct page_table *table, u32 page)
{
	u32 *upper = directory_entry(table, page);

	if (!*upper) {
		if (fill_entry(table, upper))
			return -ENOMEM;
		report_table(table, V4MEM_EVENT_MAP, page);
	}
	return fill_entry(table, &frame_entries(table, entry_frame(*upper))[page % TABLE_ENTRIES]);
}

static void unmap_pages(struct page_table *table, u32 first, u32 end)
{
	for (u32 page = first; page < end; page++) {
		u32 *upper = directory_entry(table, page), *entries;
		bool last_in_table = page + 1 == end || (page + 1) % TABLE_ENTRIES == 0;

		if (!*upper)
			continue;
		entries = frame_entries(table, entry_frame(*upper));
		empty_entry(table, &entries[page % TABLE_ENTRIES]);
		if (last_in_table && !memchr_inv(entries, 0, V4MEM_FRAME)) {
			report_table(table, V4MEM_EVENT_UNMAP, page);
			empty_entry(table, upper);
		}
	}
}

/**
 * page_table_map() - give cleared frames to unmapped pages: to all, or to none
 * @table: the page table
 * @first: the first page
 * @end: the page after the last
 *
 * Return: 0, or -ENOMEM.
 */
int page_table_map(struct page_table *table, u32 first, u32 end)
{
	if (first < end && !frames_available(&table->frames, end - first))
		return -ENOMEM;
	for (u32 page = first; page < end; page++) {
		if (map_page(table, page)) {
			unmap_pages(table, first, page + 1);
			return -ENOMEM;
		}
	}
	report_pages(table, V4MEM_EVENT_MAP, first, end);
	return 0;
}

/**
 * page_table_unmap() - free the frames of some pages, and the tables that this leaves
 *	empty
 * @table: the page table
 * @first: the first page
 * @end: the page after the last
 */
void page_table_unmap(struct page_table *table, u32 first, u32 end)
{
	report_pages(table, V4MEM_EVENT_UNMAP, first, end);
	unmap_pages(table, first, end);
}

/**
 * page_table_list() - list the frames of the directory and of the page tables
 * @table: the page table
 * @sink: gets the rows
 */
void page_table_list(const struct page_table *table, struct sink *sink)
{
	const u32 *entries = frame_entries(table, table->directory);

	sink_add_row(sink, frame_extent(table->directory, 1), V4MEM_ROLE_DIRECTORY, 0, 0);
	for (u32 i = 0; i < TABLE_ENTRIES; i++)
		if (entries[i])
			sink_add_row(sink, frame_extent(entry_frame(entries[i]), 1),
				     V4MEM_ROLE_PAGE_TABLE, i * TABLE_REACH, 0);
}
