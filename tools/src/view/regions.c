// SPDX-License-Identifier: GPL-2.0
#include "pdp11/constants.h"
#include "regions.h"

static void add_region(struct regions *regions, struct region region)
{
	regions->each[regions->count++] = region;
	regions->virtual.size = max(regions->virtual.size, end_of(region.virtual));
	regions->physical.size = max(regions->physical.size, end_of(region.physical));
}

static struct region segment_region(const struct exercise_table *table, u32 number)
{
	const struct v4mem_segment *segment = &table->segments[number];
	struct region region = { number, .physical = { segment->base, segment->limit } };
	u64 share = segment_share(table), reached = min(segment->limit, share);

	region.virtual = EXTENT(number * share, reached);
	if (segment->flags & V4MEM_SEGMENT_DOWN) {
		region.virtual.address += share - reached;
		region.physical.address -= segment->limit;
	} else if (!table->size && table->count == 1) {
		region.virtual.size = segment->limit;
	}
	return region;
}

static struct region page_region(const struct exercise_table *table, u32 index)
{
	const struct v4mem_mapping *mapping = &table->pages[index];

	return (struct region){ mapping->page, { mapping->page * table->size, table->size },
				{ mapping->frame * table->size, table->size } };
}

struct regions regions_of_table(const struct exercise_table *table)
{
	struct regions regions = {
		.unit = table->pages ? "page" : "segment",
		.each = reallocate(NULL, table->count, sizeof(struct region)),
		.virtual.size = table->size,
	};

	for (u32 i = 0; i < table->count; i++)
		add_region(&regions,
			   table->pages ? page_region(table, i) : segment_region(table, i));
	return regions;
}

struct regions regions_of_registers(const struct v4mem_page pages[V4MEM_PAGES])
{
	struct regions regions = {
		.unit = "page",
		.each = reallocate(NULL, V4MEM_PAGES, sizeof(struct region)),
		.virtual.size = V4MEM_PAGES * KT11_PAGE_BYTES,
	};

	for (u32 i = 0; i < V4MEM_PAGES; i++) {
		u64 length = pdr_length(pages[i].pdr);
		bool down = pages[i].pdr & V4MEM_PDR_DOWN;
		u64 skipped = down ? length * V4MEM_CLICK : 0;
		u64 size = down ? KT11_PAGE_BYTES - skipped : (length + 1) * V4MEM_CLICK;
		u64 base = (u64)pages[i].par * V4MEM_CLICK;

		if (pages[i].pdr & V4MEM_PDR_ACCESS)
			add_region(&regions,
				   (struct region){ i,
						    { i * KT11_PAGE_BYTES + skipped, size },
						    { base + skipped, size } });
	}
	return regions;
}

static void add_tlb_lines(struct buffer *buffer, const struct exercise_table *table, size_t most,
			  enum notation notation)
{
	enum notation of_tags = notation == NOTATION_HEX ? NOTATION_HEX : NOTATION_DECIMAL;

	buffer_add(buffer, "a TLB of %u set%s, with %u way%s\n", table->tlb_sets, plural(table->tlb_sets),
		   table->tlb_ways, plural(table->tlb_ways));
	for (u32 i = 0; i < min_t(size_t, table->cached_count, most); i++)
		buffer_add(buffer, "set %llu, tag %s: frame %llu\n", table->cached[i].set,
			   spell(of_tags, table->cached[i].tag).text, table->cached[i].frame);
	if (table->cached_count > most)
		buffer_add(buffer, "and %zu more\n", table->cached_count - most);
}

static void add_free_frames(struct buffer *buffer, const struct exercise_table *table, size_t most)
{
	u32 left = table->free_count - table->frames_taken;

	buffer_add(buffer, "free frames:%s", left ? "" : " none");
	for (u32 i = 0; i < min_t(size_t, left, most); i++)
		buffer_add(buffer, " %llu", table->free_frames[table->frames_taken + i]);
	buffer_add(buffer, "%s\n", left > most ? " ..." : "");
}

/* A line for each entry, up to @most of them. */
void add_table_lines(struct buffer *buffer, const struct exercise_table *table, size_t most,
		     enum notation notation)
{
	for (u32 i = 0; i < min_t(size_t, table->count, most); i++) {
		if (table->pages)
			buffer_add(buffer, "page %llu: frame %llu\n", table->pages[i].page,
				   table->pages[i].frame);
		else
			buffer_add(buffer, "segment %u: base %s, limit %s%s\n", i,
				   spell(notation, table->segments[i].base).text,
				   spell(notation, table->segments[i].limit).text,
				   table->segments[i].flags ? ", grows down" : "");
	}
	if (table->count > most)
		buffer_add(buffer, "and %zu more\n", table->count - most);
	if (table->tlb_sets)
		add_tlb_lines(buffer, table, most, notation);
	if (table->free_count)
		add_free_frames(buffer, table, most);
}
