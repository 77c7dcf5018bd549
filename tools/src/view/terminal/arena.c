// SPDX-License-Identifier: GPL-2.0
/* An arena: its blocks with their headers and waste, and what only some kinds have. */
#include "lib/kind_names.h"
#include "picture.h"

/* Of the names that stand for this block, the one that was given last; or else its address. */
static void label_block(struct bar *bar, const struct session *session, const struct v4mem_row *row)
{
	struct numeral address = spell(arena_addresses(session, shown_notation(session)), row->owner);
	const char *name = latest_name_for(&session->names, row->owner, 0, session->arena_began_at);

	bar_label(bar, row->extent, "%s", name ? name : address.text);
}

static void paint_busy(struct bar *bar, const struct session *session, const struct table *busy)
{
	for (size_t i = 0; i < busy->count; i++) {
		const struct v4mem_row *row = &busy->rows[i];
		bool is_job = row->role == V4MEM_ROLE_JOB;
		u64 start = is_job ? row->extent.address : row->owner;

		bar->owner = is_job ? row->owner : i;
		bar_paint(bar, row->extent, '-');
		bar_paint(bar, EXTENT(start, row->detail), i % 2 ? '=' : '#');
		bar_paint(bar, EXTENT(row->extent.address, start - row->extent.address), 'H');
		/* Looking a name up is slow, and the next block may take this one's only cell. */
		if (i + 1 < busy->count &&
		    bar_cell_at(bar, row[1].extent.address) == bar_cell_at(bar, row->extent.address))
			continue;
		if (is_job)
			bar_label(bar, row->extent, "%s", symbol_name(&session->jobs, row->owner));
		else
			label_block(bar, session, row);
	}
}

/* A map knows only its holes. In a heap they have headers, which are listed also after damage. */
static void paint_holes(struct bar *bar, struct session *session, const struct kind_traits *kind)
{
	const struct table *rows = &session->table;
	bool only_holes = kind->serves == SERVES_RANGES;

	link_fetch(&session->link, kind->is_heap ? V4MEM_TABLE_HEADERS : V4MEM_TABLE_HOLES,
		   session->heap_pid, &session->table);
	if (only_holes)
		bar_paint(bar, bar->range, '#');
	for (size_t i = 0; i < rows->count; i++) {
		struct v4mem_extent hole = rows->rows[i].extent;

		if (rows->rows[i].role != V4MEM_ROLE_FREE)
			continue;
		bar_paint(bar, hole, '.');
		bar_paint(bar, EXTENT(hole.address, rows->rows[i].detail), 'H');
		if (i && !kind->is_heap && end_of(rows->rows[i - 1].extent) == hole.address)
			bar_paint(bar, EXTENT(hole.address, 1), ':');
		if (only_holes)
			bar_label(bar, hole, "%s@%s", as_shown(session, hole.size),
				  as_shown(session, hole.address));
	}
}

static void list_queue(const struct canvas *canvas, struct session *session)
{
	struct buffer line = {};

	add_queue(&line, session, canvas->width);
	canvas_line(canvas, "waiting: %s", buffer_text(&line));
	buffer_free(&line);
}

static void list_bits(const struct canvas *canvas, struct session *session)
{
	const struct table *rows = &session->table;
	struct buffer line = {};

	link_fetch(&session->link, V4MEM_TABLE_BITS, 0, &session->table);
	for (size_t i = 0; i < rows->count && line.length < (size_t)canvas->width; i++)
		for (u64 bit = 0; bit < rows->rows[i].extent.size; bit++)
			buffer_add(&line, "%s%llu", bit % 8 ? "" : " ",
				   rows->rows[i].detail >> bit & 1);
	canvas_line(canvas, "bits:%s", buffer_text(&line));
	buffer_free(&line);
}

static void add_legend(const struct canvas *canvas, const struct bar *bar)
{
	static const char *const entries[] = { "H header", "- waste", ". free", ": next hole" };
	struct buffer line = {};

	for (size_t i = 0; i < ARRAY_SIZE(entries); i++)
		if (memchr(bar->cells, *entries[i], bar->width))
			buffer_add(&line, "  %s", entries[i]);
	canvas_line(canvas, "#= in use%s", buffer_text(&line));
	buffer_free(&line);
}

static void draw_blocks(const struct canvas *canvas, struct session *session,
			const struct v4mem_stats *stats, bool damaged)
{
	struct v4mem_extent span = { stats->span.address, stats->span.size - stats->untapped };
	struct table busy = {};
	struct bar bar;

	link_fetch(&session->link, V4MEM_TABLE_BUSY, session->heap_pid, &busy);
	bar_start_zoomed(&bar, canvas, span, damaged ? span : rows_in_use(&busy));
	bar.octal = session->heap_pid;
	paint_holes(&bar, session, kind_traits(stats->kind));
	paint_busy(&bar, session, &busy);
	if (damaged)
		bar_paint(&bar, EXTENT(stats->damage.address, sizeof(u32)), '!');
	bar_finish(&bar, canvas);
	add_legend(canvas, &bar);
	if (damaged)
		canvas_line(canvas, "! the header word at %s has been overwritten",
			    spell(arena_addresses(session, canvas->notation), stats->damage.address).text);
	free(busy.memory);
}

/* A damaged heap is drawn, and still gives EUCLEAN. */
int picture_arena(const struct canvas *canvas, struct session *session)
{
	int err = arena_op(session, &(struct v4mem_op){ .code = V4MEM_OP_CHECK });
	bool damaged = err == EUCLEAN;
	struct buffer figures = {};
	struct v4mem_stats stats;

	if (!err || damaged)
		err = arena_stats(session, &stats);
	if (err)
		return err;
	if (kind_traits(stats.kind)->serves == SERVES_PAGES) {
		picture_paging(canvas, &session->link, stats.span);
		return 0;
	}
	add_holes(&figures, (struct v4mem_usage){ .free = stats.free - stats.untapped,
						  .holes = stats.holes, .largest = stats.largest },
		  canvas->notation);
	canvas_line(canvas, "%s %s@%s: %s used, %s", kind_name(stats.kind),
		    drawn(canvas, stats.span.size), drawn(canvas, stats.span.address),
		    drawn(canvas, stats.used), figures.chars);
	buffer_free(&figures);
	if (stats.span.size > stats.untapped)
		draw_blocks(canvas, session, &stats, damaged);
	if (stats.waiting)
		list_queue(canvas, session);
	if (stats.kind == V4MEM_KIND_BITMAP)
		list_bits(canvas, session);
	return damaged ? EUCLEAN : 0;
}
