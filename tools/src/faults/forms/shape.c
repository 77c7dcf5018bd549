// SPDX-License-Identifier: GPL-2.0
/*
 * Lines that all have the same number of words may be a long list that has been wrapped. They may
 * also be a table, of whose columns only one has pages.
 */
#include "forms.h"

#define MAX_COLUMNS	32
#define ROWS_OF_PROOF	4		/* with fewer, a column can look like a clock by chance */

struct column {
	size_t numbers;			/* of its cells */
	u64 last;
	bool has_risen;
	bool has_stayed;
	bool has_fallen;
};

struct shape {
	size_t width;
	size_t rows;			/* that have this width */
	struct column columns[MAX_COLUMNS];
};

static void add_row(struct shape *shape, const char *line)
{
	struct field word;
	u64 number;

	for (size_t i = 0; i < MAX_COLUMNS && next_field(&line, &word); i++) {
		struct column *column = &shape->columns[i];

		if (!field_number(word, field_has_0x(word) ? 16 : 10, &number))
			continue;
		column->has_risen |= column->numbers && number > column->last;
		column->has_stayed |= column->numbers && number == column->last;
		column->has_fallen |= column->numbers && number < column->last;
		column->last = number;
		column->numbers++;
	}
	shape->rows++;
}

/* Of the lines that are as wide as the middle one. */
static struct shape shape_of(const struct head *head)
{
	struct shape shape = { count_fields(head->lines[(head->title + head->count - 1) / 2]) };

	for (size_t i = head->title; i < head->count; i++)
		if (count_fields(head->lines[i]) == shape.width)
			add_row(&shape, head->lines[i]);
	return shape;
}

/* A clock or a constant beside a column that goes up and down, or words beside numbers. */
static bool columns_differ(const struct shape *shape)
{
	size_t steady = 0, unsteady = 0, of_words = 0;

	for (size_t i = 0; i < min_t(size_t, shape->width, MAX_COLUMNS); i++) {
		const struct column *column = &shape->columns[i];

		of_words += !column->numbers;
		if (column->numbers < shape->rows)
			continue;
		steady += !column->has_fallen && column->has_risen != column->has_stayed;
		unsteady += column->has_fallen && column->has_risen;
	}
	return shape->rows >= ROWS_OF_PROOF && ((steady && unsteady) || (of_words && steady + unsteady));
}

/* "time,page" is one, and "Week 6" is not. */
static bool has_heading_for_each(const struct head *head, size_t width)
{
	const char *heading = head->title ? head->lines[head->title - 1] : "";

	return count_fields(heading) == width && !strpbrk(heading, DIGITS);
}

/* Refuse what is surely a table, and speak of what may be one. */
bool check_shape(struct reading *reading, const struct head *head)
{
	const struct words_ahead *words = &reading->string.ahead;
	struct shape shape = shape_of(head);

	/* As in "5 R, 6 W", which no table has. */
	if (reading->string.letters && words->letters == words->pages)
		return true;
	if (shape.width < 2 || shape.rows < 2 || 2 * shape.rows <= head->count - head->title)
		return true;
	if (columns_differ(&shape) || has_heading_for_each(head, shape.width))
		return refuse_trace(reading, "this is a table of %zu columns. Give %s, %s. %s %s runs; %s %s pages",
				    shape.width, COLUMN_OPTION, "as the number or name of that which has the pages",
				    "If a line is a first page and a count, give", FORMAT_OPTION,
				    "if every number is a page,", FORMAT_OPTION);
	buffer_add(&reading->guesses, "each of a line's %zu words is taken for a reference, which %s pages confirms; ",
		   shape.width, FORMAT_OPTION);
	buffer_add(&reading->guesses, "for a table, give %s, or else %s runs or dinero\n", COLUMN_OPTION,
		   FORMAT_OPTION);
	return true;
}
