// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "canvas.h"
#include "lib/system.h"
#include "lib/utf8.h"

#define HUES 5

int terminal_rows(void)
{
	int rows = system_terminal_size().rows;

	return rows ? rows : 24;
}

int terminal_columns(void)
{
	int columns = atoi(getenv_or("COLUMNS", ""));

	if (!columns)
		columns = system_terminal_size().columns;
	return columns ? columns : 80;
}

struct canvas canvas_for_output(struct buffer *out, int margin)
{
	return (struct canvas){
		.out = out,
		.width = clamp(terminal_columns() - margin, 10, CANVAS_MAX_WIDTH),
		.max_rows = 50,
		.colour = isatty(STDOUT_FILENO) && !*getenv_or("NO_COLOR", "") &&
			  strcmp(getenv_or("TERM", ""), "dumb"),
	};
}

/* Cut off at the width. Names may hold anything, so control characters become text. */
void canvas_line(const struct canvas *canvas, const char *format, ...)
{
	struct buffer raw = {}, line = {};
	va_list args;
	int column = 0;

	va_start(args, format);
	buffer_vadd(&raw, format, args);
	va_end(args);
	buffer_add_printable(&line, raw.chars);
	for (const char *c = line.chars; *c; c++) {
		column += starts_character(*c);
		if (column > canvas->width)
			break;
		buffer_append(canvas->out, c, 1);
	}
	buffer_add(canvas->out, "\n");
	buffer_free(&raw);
	buffer_free(&line);
}

void bar_start(struct bar *bar, struct v4mem_extent range, int width)
{
	*bar = (struct bar){ .range = range, .width = width - 2 };
	memset(bar->cells, ' ', bar->width);
}

/* A little in use of a great deal would be a speck, so then only that part is drawn. */
void bar_start_zoomed(struct bar *bar, const struct canvas *canvas, struct v4mem_extent all,
		      struct v4mem_extent busy)
{
	if (busy.size && busy.size < all.size / 3 && all.size > 4U * canvas->width) {
		u64 margin = busy.size / 4 + 1;
		u64 below = min(margin, busy.address - all.address);
		u64 above = min(margin, end_of(all) - end_of(busy));

		all = EXTENT(busy.address - below, below + busy.size + above);
		canvas_line(canvas, "(only the part that is in use is drawn)");
	}
	bar_start(bar, all, canvas->width);
}

int bar_cell_at(const struct bar *bar, u64 address)
{
	u64 offset = clamp(address, bar->range.address, bar->range.address + bar->range.size) -
		     bar->range.address;

	return (long double)offset * bar->width / bar->range.size;
}

static bool shows(const struct bar *bar, struct v4mem_extent extent)
{
	return extent.size && bar_cell_at(bar, extent.address) < bar->width &&
	       end_of(extent) > bar->range.address;
}

/* However small an extent is, it gets a cell, unless a later one takes that over with its label. */
void bar_paint(struct bar *bar, struct v4mem_extent extent, char cell)
{
	int first = bar_cell_at(bar, extent.address), end = bar_cell_at(bar, end_of(extent));

	if (!shows(bar, extent))
		return;
	for (int at = first; at < max(end, first + 1); at++) {
		bar->cells[at] = cell;
		bar->hues[at] = bar->owner % HUES;
		free(bar->labels[at]);
		bar->labels[at] = NULL;
	}
}

/* Of an extent that has just been painted. */
void bar_label(struct bar *bar, struct v4mem_extent extent, const char *format, ...)
{
	int at = bar_cell_at(bar, extent.address);
	struct buffer raw = {}, label = {};
	va_list args;

	if (!shows(bar, extent))
		return;
	va_start(args, format);
	buffer_vadd(&raw, format, args);
	va_end(args);
	buffer_add_printable(&label, raw.chars);
	free(bar->labels[at]);
	bar->labels[at] = duplicate(label.chars);
	buffer_free(&raw);
	buffer_free(&label);
}

/* A label is left out if the one before is in its way, or if it would be cut short and mislead. */
static void add_labels(struct bar *bar, const struct canvas *canvas)
{
	struct buffer line = {};
	int used = 0;

	for (int at = 0; at < bar->width; at++) {
		int column = at + 1, width = bar->labels[at] ? count_characters(bar->labels[at]) : 0;

		if (width && column > used && column + width <= canvas->width) {
			buffer_add(&line, "%*s%s", column - used, "", bar->labels[at]);
			used = column + width;
		}
		free(bar->labels[at]);
	}
	if (used)
		canvas_line(canvas, "%s", line.chars);
	buffer_free(&line);
}

/* The colour is the owner's. A user block or a header is dim, and a stack or waste is light. */
static void add_cells(struct buffer *out, const struct bar *bar, int at, int end, bool colour)
{
	char cell = bar->cells[at];
	int code = (strchr("S-", cell) ? 92 : 32) + bar->hues[at];

	if (cell == '.' || cell == ' ')
		colour = false;
	if (colour)
		buffer_add(out, "\033[7;%s%dm", strchr("UH", cell) ? "2;" : "",
			   cell == '!' ? 31 : code);
	buffer_append(out, bar->cells + at, end - at);
	if (colour)
		buffer_add(out, "\033[0m");
}

static void add_axis(const struct bar *bar, const struct canvas *canvas)
{
	enum notation notation = bar->octal ? NOTATION_OCTAL : canvas->notation;
	struct numeral first = spell(notation, bar->range.address);

	canvas_line(canvas, "%s %*s", first.text, max(canvas->width - (int)strlen(first.text) - 1, 0),
		    spell(notation, end_of(bar->range)).text);
}

void bar_finish(struct bar *bar, const struct canvas *canvas)
{
	add_axis(bar, canvas);
	buffer_add(canvas->out, "[");
	for (int at = 0, end = 0; at < bar->width; at = end) {
		while (end < bar->width && bar->cells[end] == bar->cells[at] &&
		       bar->hues[end] == bar->hues[at])
			end++;
		add_cells(canvas->out, bar, at, end, canvas->colour);
	}
	buffer_add(canvas->out, "]\n");
	add_labels(bar, canvas);
}
