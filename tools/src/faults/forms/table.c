// SPDX-License-Identifier: GPL-2.0
/* Tables: one column of pages or addresses that the user has picked, or runs of pages. */
#include "forms.h"

#define ADDRESS_DIGITS 5		/* a shorter number in hex is taken for a page */

static const char *const reads[] = { "r", "read", "l", "load", NULL };
static const char *const writes[] = { "w", "write", "s", "store", NULL };

static bool find_cell(const char *line, char separator, size_t column, struct field *cell)
{
	while (next_cell(&line, separator, cell))
		if (!column--)
			return true;
	return false;
}

/* A semicolon goes before a comma, which may then be in a decimal fraction. */
static char find_separator(const struct head *head)
{
	for (const char *separator = "\t;,|"; *separator; separator++) {
		struct field cell;
		size_t rows = 0;

		for (size_t i = 0; i < head->count; i++)
			rows += find_cell(head->lines[i], *separator, 1, &cell);
		if (rows && 2 * rows >= head->count)
			return *separator;
	}
	return ' ';
}

static size_t count_numbers(const char *line, char separator)
{
	struct field cell;
	size_t count = 0;

	while (next_cell(&line, separator, &cell))
		count += field_is_decimal(cell) || (field_is_hex(cell) && cell.length >= ADDRESS_DIGITS);
	return count;
}

/* The lines at the top that have words, and fewer numbers than the last row has. */
static size_t title_of_table(const struct head *head, char separator)
{
	size_t numbers = head->count ? count_numbers(head->lines[head->count - 1], separator) : 0;
	size_t lines = 0;

	while (lines < min_t(size_t, head->count, MAX_TITLE) && could_be_title(head->lines[lines]) &&
	       count_numbers(head->lines[lines], separator) < numbers)
		lines++;
	return lines;
}

static bool find_heading(const char *line, const char *name, struct columns *columns)
{
	struct field cell;

	line += strspn(line, "# ");
	for (columns->of_pages = 0; next_cell(&line, columns->separator, &cell); columns->of_pages++)
		if (field_is(cell, name))
			return true;
	return false;
}

static bool find_named_column(struct reading *reading, struct head *head, const char *name)
{
	if (head->comment && find_heading(head->comment, name, &reading->columns))
		return true;
	for (size_t i = 0; i < min_t(size_t, head->count, MAX_TITLE); i++) {
		if (!find_heading(head->lines[i], name, &reading->columns))
			continue;
		head->title = max(head->title, i + 1);
		return true;
	}
	if (!head->title)
		return refuse_trace(reading, "the table has no heading '%.40s'; give the column's number", name);
	reading->line_number = head->numbers[head->title - 1];
	return refuse_trace(reading, "no column is called '%.40s'; the headings are '%.200s'", name,
			    head->lines[head->title - 1]);
}

static bool find_column(struct reading *reading, struct head *head)
{
	const char *given = reading->options->column;
	u64 number;

	if (!given)
		return refuse_trace(reading, "give %s, to say where the pages are", COLUMN_OPTION);
	if (!field_number((struct field){ given, strlen(given) }, 10, &number))
		return find_named_column(reading, head, given);
	reading->columns.of_pages = min_t(u64, number - 1, SIZE_MAX);
	return number || refuse_trace(reading, "columns are counted from 1");
}

/* How many of the first rows have a cell of each kind, in one column. */
struct census {
	size_t decimal, hex, long_hex, letters;
};

static struct census census_of(const struct head *head, char separator, size_t column)
{
	struct census census = {};
	struct field cell;
	u64 number;

	for (size_t i = head->title; i < head->count; i++) {
		if (!find_cell(head->lines[i], separator, column, &cell))
			continue;
		census.letters += field_is_one_of(cell, reads) || field_is_one_of(cell, writes);
		if (field_number(cell, 10, &number)) {
			census.decimal++;
		} else if (field_number(cell, 16, &number)) {
			census.hex += field_has_0x(cell) || cell.length >= ADDRESS_DIGITS;
			census.long_hex += cell.length >= ADDRESS_DIGITS + 2 * field_has_0x(cell);
		}
	}
	return census;
}

static void find_letters(struct columns *columns, const struct head *head)
{
	const char *rest = head->lines[head->count - 1];
	struct field cell;

	for (size_t column = 0; next_cell(&rest, columns->separator, &cell); column++) {
		if (column == columns->of_pages ||
		    census_of(head, columns->separator, column).letters < head->count - head->title)
			continue;
		columns->has_letters = true;
		columns->of_letters = column;
		return;
	}
}

/* Whether the column has names, pages or addresses, and in which base. */
static void judge_column(struct reading *reading, const struct head *head)
{
	struct columns *columns = &reading->columns;
	struct census census = census_of(head, columns->separator, columns->of_pages);
	struct field heading = { "" };

	if (head->title)
		find_cell(head->lines[head->title - 1], columns->separator, columns->of_pages, &heading);
	reading->base = census.hex ? 16 : 10;
	if (reading->trace->page_size || reading->options->decimal) {
		expect_addresses(reading, reading->base);
	} else if (2 * (census.decimal + census.hex) <= head->count - head->title) {
		columns->has_names = true;
	} else if (!strncasecmp(heading.text, "addr", strlen("addr")) ||
		   (census.long_hex && !heads_pages(heading))) {
		expect_addresses(reading, reading->base);
		buffer_add(&reading->guesses, "the column is taken for addresses; if it has pages, give %s as 1\n",
			   PAGE_OPTION);
	}
}

/* It is no title for having a word in another column. */
static bool is_a_row(const char *line, const struct head *head, const struct columns *columns)
{
	struct field cell;

	return count_fields(line) == count_fields(head->lines[head->count - 1]) &&
	       find_cell(line, columns->separator, columns->of_pages, &cell) &&
	       (field_is_decimal(cell) || field_has_0x(cell));
}

static void keep_rows_with_a_page(struct head *head, const struct columns *columns)
{
	while (head->title && is_a_row(head->lines[head->title - 1], head, columns))
		head->title--;
}

bool start_table(struct reading *reading, struct head *head)
{
	reading->columns.separator = find_separator(head);
	head->title = title_of_table(head, reading->columns.separator);
	if (!find_column(reading, head))
		return false;
	keep_rows_with_a_page(head, &reading->columns);
	if (head->title < head->count) {
		judge_column(reading, head);
		find_letters(&reading->columns, head);
	}
	return true;
}

static void add_named_page(struct trace *trace, struct field cell, bool write)
{
	char *name = duplicate_part(cell.text, cell.length);

	trace_add(trace, FIRST_NAMED_PAGE + symbol_get(&trace->names, name)->number, write);
	free(name);
}

bool read_row(struct reading *reading, char *line)
{
	const struct columns *columns = &reading->columns;
	struct field letter = { "r", 1 };
	struct access access = {};

	if (is_blank(line))
		return true;
	if (!find_cell(line, columns->separator, columns->of_pages, &access.address) ||
	    !access.address.length)
		return refuse_trace(reading, "'%.40s' has nothing in column %zu", line,
				    columns->of_pages + 1);
	if (columns->has_letters && (!find_cell(line, columns->separator, columns->of_letters, &letter) ||
				     !(field_is_one_of(letter, reads) || field_is_one_of(letter, writes))))
		return refuse_trace(reading, "'%.40s' has no R or W in column %zu, as the first rows have",
				    line, columns->of_letters + 1);
	access.kind = field_is_one_of(letter, writes) ? ACCESS_WRITE : ACCESS_READ;
	if (!columns->has_names)
		return add_access(reading, &access);
	add_named_page(reading->trace, access.address, access.kind == ACCESS_WRITE);
	return true;
}

bool start_runs(struct reading *reading, struct head *head)
{
	reading->columns.separator = find_separator(head);
	head->title = title_of_table(head, reading->columns.separator);
	keep_rows_with_a_page(head, &reading->columns);
	return (!reading->trace->page_size && !reading->options->decimal) ||
	       refuse_trace(reading, "the form runs has pages, so the options for addresses do not go with it");
}

/* Any further columns are left out. */
bool read_run(struct reading *reading, char *line)
{
	struct page_run run = { .step = 1 };
	struct field first, count;
	const char *rest = line;

	if (is_blank(line))
		return true;
	if (!next_field(&rest, &first) || !field_number(first, 10, &run.first) ||
	    !next_field(&rest, &count) || !field_number(count, 10, &run.count) ||
	    run.first + run.count < run.first)
		return refuse_trace(reading, "'%.40s' is not a first page and a count, in decimal", line);
	return add_run_of_pages(reading, run);
}
