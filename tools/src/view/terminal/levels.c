// SPDX-License-Identifier: GPL-2.0
/* The last walk through a table of several levels: a column for each, and one for the page. */
#include "grid.h"
#include "picture.h"
#include "view/walk.h"

static void add_address(struct grid *grid, const struct v4mem_multilevel *shape,
			const struct v4mem_translation *answer)
{
	grid_row(grid, "%s", "");
	for (u32 i = 0; i < shape->levels; i++)
		grid_cell(grid, "level %u", i + 1);
	grid_cell(grid, "the page");
	grid_row(grid, "bits");
	for (u32 i = 0; i < shape->levels; i++)
		grid_cell(grid, "%s", index_bits(shape, answer, i).text);
	grid_cell(grid, "%s", offset_bits(shape, answer).text);
	grid_row(grid, "%s", "");
	for (u32 i = 0; i < shape->levels; i++)
		grid_cell(grid, "index %llu", index_at(shape, answer, i));
	grid_cell(grid, "offset %llu", answer->offset);
}

static void add_path(struct grid *grid, const struct canvas *canvas,
		     const struct v4mem_multilevel *shape, const struct v4mem_walk *walk)
{
	const struct v4mem_level *first = walk->levels, *end = first + walk->count;
	bool arrives = walk->translation.outcome == V4MEM_TRANSLATED;
	u64 physical = walk->translation.physical;

	grid_row(grid, "in");
	for (const struct v4mem_level *level = first; level < end; level++)
		grid_cell(grid, "%sframe %llu", level == first ? "" : "--> ", level->table);
	if (arrives)
		grid_cell(grid, "--> frame %llu", physical / shape->page_size);
	grid_row(grid, "at");
	for (const struct v4mem_level *level = first; level < end; level++)
		grid_cell(grid, "%s", drawn(canvas, level->address));
	if (arrives)
		grid_cell(grid, "%s", drawn(canvas, physical));
	grid_row(grid, "is");
	for (const struct v4mem_level *level = first; level < end; level++)
		grid_cell(grid, "%s", spell_entry(shape, level).text)->stands_out = true;
	if (arrives)
		grid_cell(grid, "0x%02x", walk->byte)->stands_out = true;
	grid_row(grid, "so");
	for (const struct v4mem_level *level = first; level < end; level++)
		if (entry_is_valid(shape, level))
			grid_cell(grid, "frame %llu", entry_frame(shape, level));
		else
			grid_cell(grid, "NOT VALID");
}

void picture_levels(const struct canvas *canvas, const struct exercise_table *table)
{
	const struct v4mem_translation *answer = &table->walk.translation;
	const struct v4mem_multilevel *shape = &table->shape;
	struct grid grid = {};

	canvas_line(canvas, "a table of %u level%s, from frame %llu, with pages of %llu bytes",
		    shape->levels, plural(shape->levels), shape->root, shape->page_size);
	if (!has_walk(table)) {
		canvas_line(canvas, "after 'translate' or 'fetch', this draws the walk through it");
		return;
	}
	canvas_line(canvas, "the walk for address %s",
		    drawn(canvas, answer->entry * shape->page_size + answer->offset));
	add_address(&grid, shape, answer);
	add_path(&grid, canvas, shape, &table->walk);
	grid_finish(&grid, canvas);
}
