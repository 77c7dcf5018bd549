// SPDX-License-Identifier: GPL-2.0
#include "grid.h"
#include "lib/utf8.h"

#define GAP 2

static __printf(1, 0) char *printable_text(const char *format, va_list args)
{
	struct buffer raw = {}, printable = {};
	char *text;

	buffer_vadd(&raw, format, args);
	buffer_add_printable(&printable, buffer_text(&raw));
	text = duplicate(buffer_text(&printable));
	buffer_free(&raw);
	buffer_free(&printable);
	return text;
}

/* Begin a row, with this label. */
void grid_row(struct grid *grid, const char *format, ...)
{
	va_list args;

	grid->rows = make_room(grid->rows, grid->count, sizeof(*grid->rows));
	va_start(args, format);
	grid->rows[grid->count++] = (struct grid_row){ .label = printable_text(format, args) };
	va_end(args);
}

/* Add a cell to the last row. */
struct grid_cell *grid_cell(struct grid *grid, const char *format, ...)
{
	struct grid_row *row = &grid->rows[grid->count - 1];
	va_list args;

	row->cells = make_room(row->cells, row->count, sizeof(*row->cells));
	va_start(args, format);
	row->cells[row->count] = (struct grid_cell){ .text = printable_text(format, args) };
	va_end(args);
	return &row->cells[row->count++];
}

/* 0 past the last column. */
static int width_of_column(const struct grid *grid, size_t column)
{
	int width = 0;

	for (const struct grid_row *row = grid->rows; row < grid->rows + grid->count; row++)
		if (column < row->count)
			width = max(width, max(count_characters(row->cells[column].text), 1) + GAP);
	return width;
}

static void draw_row(const struct grid *grid, const struct grid_row *row, int margin, size_t first,
		     size_t end, const struct canvas *canvas)
{
	int blanks = margin - count_characters(row->label);

	buffer_add(canvas->out, "%s", row->label);
	for (size_t column = first; column < min(end, row->count); column++) {
		const struct grid_cell *cell = &row->cells[column];
		bool marked = cell->stands_out && canvas->colour;

		blanks += width_of_column(grid, column) - count_characters(cell->text);
		if (!*cell->text)
			continue;
		buffer_add(canvas->out, marked ? "%*s\033[7m%s\033[0m" : "%*s%s", blanks, "",
			   cell->text);
		blanks = 0;
	}
	buffer_add(canvas->out, "\n");
}

static void grid_free(struct grid *grid)
{
	for (struct grid_row *row = grid->rows; row < grid->rows + grid->count; row++) {
		for (size_t column = 0; column < row->count; column++)
			free(row->cells[column].text);
		free(row->cells);
		free(row->label);
	}
	free(grid->rows);
	*grid = (struct grid){};
}

/* Draw it, and leave it empty. It has a row. */
void grid_finish(struct grid *grid, const struct canvas *canvas)
{
	int margin = 0;

	for (size_t i = 0; i < grid->count; i++)
		margin = max(margin, count_characters(grid->rows[i].label));
	for (size_t first = 0, end; width_of_column(grid, first); first = end) {
		int width = margin + width_of_column(grid, first);

		for (end = first + 1; width_of_column(grid, end); end++) {
			width += width_of_column(grid, end);
			if (width > canvas->width)
				break;
		}
		if (first)
			buffer_add(canvas->out, "\n");
		for (size_t i = 0; i < grid->count; i++)
			if (!first || grid->rows[i].count > first)
				draw_row(grid, &grid->rows[i], margin, first, end, canvas);
	}
	grid_free(grid);
}
