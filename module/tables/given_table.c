// SPDX-License-Identifier: GPL-2.0
#include "given_table.h"
#include "lib/quota.h"

static bool grows_down(const struct v4mem_segment *segment)
{
	return segment->flags & V4MEM_SEGMENT_DOWN;
}

/* Offsets are signed, so a limit must leave the top bit alone. */
static bool segment_is_valid(const struct v4mem_segment *segment)
{
	if (segment->flags & ~V4MEM_SEGMENT_DOWN || segment->reserved || (s64)segment->limit < 0)
		return false;
	if (grows_down(segment))
		return segment->limit <= segment->base;
	return segment->limit <= U64_MAX - segment->base;
}

/**
 * given_segments_init() - make a segment table
 * @table: the table
 * @space: the size of the address space, a power of two; or 0
 * @segments: segments 0, 1 and so on
 * @count: how many
 *
 * Return: 0; -ENOMEM; or -EINVAL if there is no segment, if one wraps around, or if
 * @space is too small to number them.
 */
int given_segments_init(struct given_table *table, u64 space, const struct v4mem_segment *segments,
			u32 count)
{
	if (!count || (space && (!is_power_of_two(space) || space < count)))
		return -EINVAL;
	for (u32 i = 0; i < count; i++)
		if (!segment_is_valid(&segments[i]))
			return -EINVAL;

	*table = (struct given_table){ .kind = GIVEN_SEGMENTS, .space = space };
	if (space)
		table->offset_bits = bits_to_count(space) - bits_to_count(count);
	table->segments = quota_alloc(count * sizeof(*segments));
	if (!table->segments)
		return -ENOMEM;
	memcpy(table->segments, segments, count * sizeof(*segments));
	table->segment_count = count;
	return 0;
}

/**
 * given_table_destroy() - free a table's memory, and leave it empty
 * @table: the table
 */
void given_table_destroy(struct given_table *table)
{
	quota_free(table->segments, table->segment_count * sizeof(*table->segments));
	if (table->kind == GIVEN_PAGES)
		given_pages_destroy(&table->pages);
	if (table->kind == GIVEN_LEVELS)
		given_memory_destroy(&table->levels.memory);
	*table = (struct given_table){};
}

static void split_address(const struct given_table *table, struct v4mem_translation *answer)
{
	answer->entry = answer->address >> table->offset_bits;
	answer->offset = answer->address & (BIT_ULL(table->offset_bits) - 1);
}

static enum v4mem_outcome through_segments(const struct given_table *table,
					   struct v4mem_translation *answer)
{
	bool has_parts = answer->flags & V4MEM_TRANSLATE_PARTS;
	bool splits = !has_parts && table->space;
	const struct v4mem_segment *segment;
	u32 number;
	u64 depth;

	/* Choose the segment. */
	if (splits) {
		split_address(table, answer);
		if (answer->address >= table->space)
			return V4MEM_OUTSIDE_SPACE;
	} else if (!has_parts) {
		answer->entry = 0;
		answer->offset = answer->address;
	}
	if (answer->entry >= table->segment_count)
		return V4MEM_NO_ENTRY;
	number = answer->entry;
	segment = &table->segments[array_index_nospec(number, table->segment_count)];

	/* One that grows down is counted back from the end of its share of the space. */
	if (splits && grows_down(segment))
		answer->offset -= BIT_ULL(table->offset_bits);

	/* Check the limit. Downward, the first offset is -1. */
	depth = grows_down(segment) ? -1 - answer->offset : answer->offset;
	if (depth >= segment->limit)
		return V4MEM_OUTSIDE_LIMIT;
	answer->physical = segment->base + answer->offset;
	return V4MEM_TRANSLATED;
}

static void through_pages(struct given_pages *table, struct v4mem_translation *answer)
{
	struct v4mem_lookup lookup = { .translation = *answer };

	given_pages_look_up(table, &lookup);
	*answer = lookup.translation;
}

static void through_levels(const struct multilevel *table, struct v4mem_translation *answer)
{
	struct v4mem_decoded_walk decoded = { .walk.translation = *answer };

	multilevel_walk(table, &decoded);
	*answer = decoded.walk.translation;
}

/**
 * given_table_translate() - find where an address leads
 * @table: a table that is not empty
 * @answer: has the address or its parts, and gets the rest
 */
void given_table_translate(struct given_table *table, struct v4mem_translation *answer)
{
	answer->physical = V4MEM_NO_ADDRESS;
	if (table->kind == GIVEN_PAGES)
		through_pages(&table->pages, answer);
	else if (table->kind == GIVEN_LEVELS)
		through_levels(&table->levels, answer);
	else
		answer->outcome = through_segments(table, answer);
}
