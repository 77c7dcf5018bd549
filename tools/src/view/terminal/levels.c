// SPDX-License-Identifier: GPL-2.0
/* The last walk through a table of several levels: a column for each, and one for the page. */
#include <ctype.h>

#include "grid.h"
#include "picture.h"
#include "tables/architectures.h"
#include "view/walk.h"

#define for_each_part(part, parts) \
	for (part = (parts)->each; part <= &(parts)->each[(parts)->levels]; part++)

static void add_address(struct grid *grid, const struct walk_parts *parts)
{
	const struct walk_part *part, *page = &parts->each[parts->levels];

	grid_row(grid, "%s", "");
	for_each_part(part, parts)
		grid_cell(grid, "%s", part->name.text);
	grid_row(grid, "bits");
	for_each_part(part, parts)
		grid_cell(grid, "%s", part->bits.text);
	grid_row(grid, "%s", "");
	for_each_part(part, parts)
		grid_cell(grid, "%s %llu", part == page ? "offset" : "index", part->index);
}

static void add_meaning(struct grid *grid, const struct walk_part *part)
{
	char *text = grid_cell(grid, "%s", part->meaning.text)->text;

	for (; part->stops && *text; text++)
		*text = toupper(*text);
}

static void add_path(struct grid *grid, const struct canvas *canvas, const struct walk_parts *parts,
		     bool has_flags)
{
	const struct walk_part *part, *end = parts->each;

	while (end <= &parts->each[parts->levels] && end->is_reached)
		end++;
	grid_row(grid, "in");
	for (part = parts->each; part < end; part++)
		grid_cell(grid, "%sframe %s", part == parts->each ? "" : "--> ", part->frame.text);
	grid_row(grid, "at");
	for (part = parts->each; part < end; part++)
		grid_cell(grid, "%s", drawn(canvas, part->address));
	grid_row(grid, "is");
	for (part = parts->each; part < end; part++)
		grid_cell(grid, "%s", part->value.text)->stands_out = true;
	if (has_flags)
		grid_row(grid, "has");
	for (part = parts->each; has_flags && part < end; part++)
		grid_cell(grid, "%s", part->flags.text);
	grid_row(grid, "so");
	for (part = parts->each; part < end; part++)
		add_meaning(grid, part);
}

void picture_levels(const struct canvas *canvas, const struct exercise_table *table)
{
	const struct v4mem_multilevel *shape = &table->shape;
	const struct architecture *architecture = architecture_numbered(shape->architecture);
	struct walk_parts parts;
	struct grid grid = {};

	canvas_line(canvas, "%s%s table of %u level%s, from frame %s, with pages of %llu bytes",
		    architecture ? architecture->name : "a", architecture ? "'s" : "", shape->levels,
		    plural(shape->levels), spell_frame(table, shape->root).text, shape->page_size);
	if (!has_walk(table)) {
		canvas_line(canvas, table->has_walked ? "the last address was refused before any table was read" :
							"after 'translate' or 'fetch', this draws the walk through it");
		return;
	}
	take_walk_apart(&parts, table);
	canvas_line(canvas, "the walk for address %s", drawn(canvas, parts.address));
	add_address(&grid, &parts);
	add_path(&grid, canvas, &parts, architecture);
	grid_finish(&grid, canvas);
}
