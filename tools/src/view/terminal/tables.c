// SPDX-License-Identifier: GPL-2.0
/* Virtual memory above physical memory, for a paged arena and for a given table. */
#include "picture.h"
#include "view/regions.h"

#define MAX_LISTED 16

/* Equals go by number, as C libraries leave them in different orders. */
static int compare_virtual(const void *first, const void *second)
{
	const struct region *a = first, *b = second;
	int order = compare_addresses(&a->virtual, &b->virtual);

	return order ? order : (a->number > b->number) - (a->number < b->number);
}

static int compare_physical(const void *first, const void *second)
{
	const struct region *a = first, *b = second;
	int order = compare_addresses(&a->physical, &b->physical);

	return order ? order : compare_virtual(a, b);
}

/* Each is labelled with its number, and has the same colour in both bars. */
static void paint_regions(struct bar *bar, struct regions *regions, bool physical)
{
	qsort(regions->each, regions->count, sizeof(*regions->each),
	      physical ? compare_physical : compare_virtual);
	for (size_t i = 0; i < regions->count; i++) {
		const struct region *region = &regions->each[i];
		struct v4mem_extent extent = physical ? region->physical : region->virtual;

		bar->owner = region->number;
		bar_paint(bar, extent, region->number % 2 ? '=' : '#');
		bar_label(bar, extent, "%llu", region->number);
	}
}

static void draw_regions(const struct canvas *canvas, struct regions *regions, bool physical)
{
	struct v4mem_extent all = physical ? regions->physical : regions->virtual;
	struct bar bar;

	if (!all.size)
		return;
	canvas_line(canvas, "%s addresses, with the number of each %s",
		    physical ? "physical" : "virtual", regions->unit);
	bar_start(&bar, all, canvas->width);
	bar_paint(&bar, all, '.');
	paint_regions(&bar, regions, physical);
	bar_finish(&bar, canvas);
}

void picture_table(const struct canvas *canvas, const struct exercise_table *table)
{
	struct regions regions = regions_of_table(table);

	draw_regions(canvas, &regions, false);
	draw_regions(canvas, &regions, true);
	add_table_lines(canvas->out, table, MAX_LISTED, canvas->notation);
	free(regions.each);
}

static struct regions mapped_pages(const struct link *link)
{
	struct regions regions = { .unit = "page" };
	struct table pages = {};

	link_fetch(link, V4MEM_TABLE_PAGES, 0, &pages);
	regions.each = reallocate(NULL, pages.count, sizeof(*regions.each));
	for (; regions.count < pages.count; regions.count++) {
		const struct v4mem_row *row = &pages.rows[regions.count];

		regions.each[regions.count] = (struct region){
			row->extent.address / V4MEM_FRAME, row->extent, { row->detail, V4MEM_FRAME }
		};
		regions.virtual = covering(regions.virtual, row->extent);
		regions.physical = covering(regions.physical, EXTENT(row->detail, V4MEM_FRAME));
	}
	free(pages.memory);
	return regions;
}

static void draw_frames(const struct canvas *canvas, const struct link *link, struct regions *pages,
			const struct table *taken)
{
	struct v4mem_extent busy = covering(pages->physical, rows_in_use(taken)), all = busy;
	struct table free_frames = {};
	struct bar bar;

	link_fetch(link, V4MEM_TABLE_FRAMES, 0, &free_frames);
	if (free_frames.count)
		all = covering(all, free_frames.rows[free_frames.count - 1].extent);
	free(free_frames.memory);
	canvas_line(canvas, "frames, with the number of each one's page");
	bar_start_zoomed(&bar, canvas, all, busy);
	bar_paint(&bar, all, '.');
	for (size_t i = 0; i < taken->count; i++) {
		static const char cells[] = {
			[V4MEM_ROLE_DIRECTORY] = 'D',
			[V4MEM_ROLE_PAGE_TABLE] = 'T',
			[V4MEM_ROLE_BLOCK] = 'K',
		};

		bar_paint(&bar, taken->rows[i].extent, cells[taken->rows[i].role]);
	}
	paint_regions(&bar, pages, true);
	bar_finish(&bar, canvas);
	canvas_line(canvas, "D directory  T page table  #= page  K from kalloc  . free");
}

/* Each page table, with the pages that it maps. @pages are in order of address. */
static void list_tables(const struct canvas *canvas, const struct regions *pages,
			const struct table *taken)
{
	size_t next = 0;

	for (size_t i = 0; i < min_t(size_t, taken->count, MAX_LISTED); i++) {
		const struct v4mem_row *row = &taken->rows[i];
		struct buffer line = {};

		if (row->role != V4MEM_ROLE_PAGE_TABLE)
			continue;
		for (; next < pages->count && pages->each[next].virtual.address <
		       row->owner + PAGE_TABLE_BYTES; next++)
			buffer_add(&line, " %llu:%llu", pages->each[next].number,
				   pages->each[next].physical.address / V4MEM_FRAME);
		canvas_line(canvas, "table %llu, in frame %llu, has PAGE:FRAME%s",
			    row->owner / PAGE_TABLE_BYTES, row->extent.address / V4MEM_FRAME,
			    buffer_text(&line));
		buffer_free(&line);
	}
}

void picture_paging(const struct canvas *canvas, const struct link *link,
		    struct v4mem_extent span)
{
	struct regions pages = mapped_pages(link);
	struct table taken = {};

	link_fetch(link, V4MEM_TABLE_TAKEN_FRAMES, 0, &taken);
	canvas_line(canvas, "paged %s@%s: %zu page%s mapped", drawn(canvas, span.size),
		    drawn(canvas, span.address), pages.count, plural(pages.count));
	draw_regions(canvas, &pages, false);
	list_tables(canvas, &pages, &taken);
	draw_frames(canvas, link, &pages, &taken);
	free(pages.each);
	free(taken.memory);
}
