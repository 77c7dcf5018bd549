// SPDX-License-Identifier: GPL-2.0
#include "frames.h"

static void put_page(struct column *column, u32 frame, bool is_used, u64 page)
{
	if (frame >= column->count)
		return;
	column->frames[frame].is_used = is_used;
	column->frames[frame].page = page;
}

/* From the frames as they are now, back through each fault of that string. */
struct column column_before_last_string(struct session *session)
{
	struct column column = column_of_free_frames(session->paging.settings.frames);
	const struct outcomes *string = &session->paging.last;
	const struct table *resident = &session->table;

	link_fetch(&session->link, V4MEM_TABLE_RESIDENT, 0, &session->table);
	for (size_t i = 0; i < resident->count; i++)
		put_page(&column, resident->entries[i].frame, true, resident->entries[i].page);
	for (size_t i = string->count; i--;) {
		const struct v4mem_effect *effect = &string->effects[i];

		if (is_fault(effect))
			put_page(&column, effect->frame, is_eviction(effect), effect->victim);
	}
	return column;
}

/* To just after the reference at @index. */
void column_advance(struct column *column, const struct outcomes *string, size_t index)
{
	put_page(column, string->effects[index].frame, true, string->references[index].page);
}

/* The place of @number among the first @count, or @count. */
static size_t place_of(const u64 *numbers, size_t count, u64 number)
{
	size_t place = 0;

	while (place < count && numbers[place] != number)
		place++;
	return place;
}

/* Keep the lowest so many in order. Return whether none has had to be left out. */
static bool keep_lowest(const struct symbols *names, u64 *numbers, size_t *count, size_t most,
			u64 number)
{
	bool has_room = *count < most;

	if (place_of(numbers, *count, number) < *count)
		return true;
	if (!has_room && compare_pages(names, number, numbers[most - 1]) > 0)
		return false;
	numbers[has_room ? (*count)++ : most - 1] = number;
	sort_pages(names, numbers, *count);
	return has_room;
}

/* The caller frees it. */
struct sharing *sharing_now(struct session *session, u64 present_space)
{
	struct sharing *sharing = allocate_zeroed(sizeof(*sharing));
	const struct symbols *names = &session->paging.names, none = {};
	const struct v4mem_entry *first, *end;

	link_fetch(&session->link, V4MEM_TABLE_SPACES, 0, &session->table);
	first = session->table.entries;
	end = first + session->table.count;
	sharing->is_whole = true;
	sharing->spaces[sharing->space_count++] = present_space;
	for (const struct v4mem_entry *entry = first; entry < end; entry++) {
		sharing->is_whole &= keep_lowest(&none, sharing->spaces, &sharing->space_count,
						 MAX_SPACES_DRAWN, entry->space);
		sharing->is_whole &= keep_lowest(names, sharing->pages, &sharing->page_count,
						 MAX_PAGES_DRAWN, entry->page);
	}
	for (const struct v4mem_entry *entry = first; entry < end; entry++) {
		size_t row = place_of(sharing->spaces, sharing->space_count, entry->space);
		size_t column = place_of(sharing->pages, sharing->page_count, entry->page);

		if (row < sharing->space_count && column < sharing->page_count)
			sharing->entries[row][column] = *entry;
	}
	return sharing;
}
