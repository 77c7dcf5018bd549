// SPDX-License-Identifier: GPL-2.0
/* A pager: the textbook's table of a string, the frames or the clock, and the spaces. */
#include "grid.h"
#include "picture.h"

#define page_drawn(page) (spell_page(names, canvas->notation, page).text)

static void add_frame_row(struct grid *grid, const struct canvas *canvas,
			  const struct symbols *names, struct column column,
			  const struct outcomes *string, size_t count, u32 frame)
{
	grid_row(grid, "frame %u", frame);
	for (size_t i = 0; i < count; i++) {
		const struct v4mem_effect *effect = &string->effects[i];

		column_advance(&column, string, i);
		if (column.frames[frame].is_used)
			grid_cell(grid, "%s", page_drawn(column.frames[frame].page))->stands_out =
				is_fault(effect) && effect->frame == frame;
		else
			grid_cell(grid, ".");
	}
}

/* A column for each reference. @column has the frames as they were before the first. */
void picture_string(const struct canvas *canvas, const struct symbols *names, struct column column,
		    const struct outcomes *string)
{
	size_t count = min_t(size_t, string->count, MAX_REFERENCES_DRAWN);
	struct grid grid = {};

	grid_row(&grid, "page");
	for (size_t i = 0; i < count; i++)
		grid_cell(&grid, "%s",
			  spell_reference(names, canvas->notation, &string->references[i]).text);
	for (u32 frame = 0; frame < column.count; frame++)
		add_frame_row(&grid, canvas, names, column, string, count, frame);
	grid_row(&grid, "fault");
	for (size_t i = 0; i < count; i++)
		grid_cell(&grid, "%s", is_fault(&string->effects[i]) ? "F" : "");
	grid_row(&grid, "evicts");
	for (size_t i = 0; i < count; i++)
		grid_cell(&grid, "%s", is_eviction(&string->effects[i]) ?
					       page_drawn(string->effects[i].victim) : "");
	grid_finish(&grid, canvas);
	if (count < string->count)
		canvas_line(canvas, "and %zu more references", string->count - count);
}

enum field { HAND, FRAME, PAGE, R_BIT, M_BIT, AGE, LOADED, USED, USES, IN_TLB, FIELDS };

static const char *const field_names[FIELDS] = {
	"hand", "frame", "page", "R", "M", "age", "loaded", "used", "uses", "TLB",
};

static bool is_drawn(const struct v4mem_pager *settings, enum field field)
{
	bool is_clock = policy_has(settings->policy, V4MEM_POLICY_HAND);

	if (field == AGE)
		return *policy_numbered(settings->policy)->label;
	if (field == IN_TLB)
		return settings->tlb_entries;
	if (field == HAND)
		return is_clock;
	return field < LOADED || !is_clock;
}

static struct numeral spell_field(const struct canvas *canvas, const struct paging *paging,
				  const struct v4mem_entry *entry, enum field field, bool is_first)
{
	const u64 numbers[FIELDS] = {
		[FRAME] = entry->frame,
		[R_BIT] = !!(entry->state & V4MEM_ENTRY_R),
		[M_BIT] = !!(entry->state & V4MEM_ENTRY_M),
		[AGE] = entry->age,
		[LOADED] = entry->loaded,
		[USED] = entry->used,
		[USES] = entry->uses,
		[IN_TLB] = !!(entry->state & V4MEM_ENTRY_IN_TLB),
	};

	if (field == HAND)
		return is_first ? (struct numeral){ "v" } : (struct numeral){};
	if (field == PAGE)
		return spell_page(&paging->names, canvas->notation, entry->page);
	if (field == AGE && policy_has(paging->settings.policy, V4MEM_POLICY_AGES))
		return spell_bits(entry->age, 8);
	return spell(NOTATION_DECIMAL, numbers[field]);
}

/* A clock's pages come from its hand on. A whole clock is turned, so that it is the hand that moves. */
static void draw_frames(const struct canvas *canvas, struct session *session)
{
	const struct v4mem_pager *settings = &session->paging.settings;
	const struct table *resident = &session->table;
	size_t count, start = 0;
	struct grid grid = {};

	link_fetch(&session->link, V4MEM_TABLE_RESIDENT, 0, &session->table);
	count = min_t(size_t, resident->count, MAX_FRAMES_DRAWN);
	if (!count)
		return;
	for (size_t i = 0; count == resident->count && i < count; i++)
		if (resident->entries[i].frame < resident->entries[start].frame)
			start = i;
	canvas_line(canvas, "%s", is_drawn(settings, HAND) ?
		    "the clock now; its hand goes to the right, and round" : "the frames now");
	for (enum field field = 0; field < FIELDS; field++) {
		if (!is_drawn(settings, field))
			continue;
		grid_row(&grid, "%s", field == AGE ? policy_numbered(settings->policy)->label : field_names[field]);
		for (size_t i = 0; i < count; i++) {
			size_t row = (start + i) % count;

			grid_cell(&grid, "%s", spell_field(canvas, &session->paging,
							   &resident->entries[row], field, !row).text);
		}
	}
	grid_finish(&grid, canvas);
}

static void add_place(struct grid *grid, const struct v4mem_entry *entry)
{
	const char *shared = entry->users > 1 ? "+" : "";

	if (!entry->users)
		grid_cell(grid, ".");
	else if (entry->frame != V4MEM_NO_FRAME)
		grid_cell(grid, "%sframe %u", shared, entry->frame)->stands_out = *shared;
	else
		grid_cell(grid, "%s%s", shared, entry->state & V4MEM_ENTRY_ON_SWAP ? "swap" : "zeros");
}

static void draw_spaces(const struct canvas *canvas, struct session *session, u64 present)
{
	const struct symbols *names = &session->paging.names;
	struct sharing *sharing = sharing_now(session, present);
	struct grid grid = {};

	canvas_line(canvas, "where each space has its pages; > is the present one, and + is shared");
	grid_row(&grid, "  page");
	for (size_t page = 0; page < sharing->page_count; page++)
		grid_cell(&grid, "%s", page_drawn(sharing->pages[page]));
	for (size_t space = 0; space < sharing->space_count; space++) {
		grid_row(&grid, "%c space %llu", sharing->spaces[space] == present ? '>' : ' ',
			 sharing->spaces[space]);
		for (size_t page = 0; page < sharing->page_count; page++)
			add_place(&grid, &sharing->entries[space][page]);
	}
	grid_finish(&grid, canvas);
	if (!sharing->is_whole)
		canvas_line(canvas, "(only the first spaces and pages are drawn)");
	free(sharing);
}

int picture_pager(const struct canvas *canvas, struct session *session)
{
	const struct paging *paging = &session->paging;
	struct v4mem_pager_stats stats;
	int err = pager_stats(session, &stats);

	if (err)
		return err;
	canvas_line(canvas, "%s, %u frame%s: %llu fault%s in %llu reference%s",
		    policy_numbered(stats.settings.policy)->name, stats.settings.frames,
		    plural(stats.settings.frames), stats.counts.faults, plural(stats.counts.faults),
		    stats.counts.references, plural(stats.counts.references));
	if (stats.settings.frames > MAX_FRAMES_DRAWN)
		canvas_line(canvas, "(only %d frames are drawn)", MAX_FRAMES_DRAWN);
	if (paging->last_is_current && paging->last.count)
		picture_string(canvas, &paging->names, column_before_last_string(session),
			       &paging->last);
	draw_frames(canvas, session);
	if (stats.spaces > 1)
		draw_spaces(canvas, session, stats.space);
	return 0;
}
