// SPDX-License-Identifier: GPL-2.0
/* A list of pages, as 'refer' takes it, on any number of lines. */
#include "forms.h"

static void add_pages(struct string_reader *string, struct page_run run)
{
	struct reading *reading = container_of(string, struct reading, string);

	if (!reading->error->length)
		add_run_of_pages(reading, run);
}

void start_string(struct reading *reading)
{
	if (reading->options->decimal)
		expect_addresses(reading, 10);
	reading->string = (struct string_reader){
		.names = reading->trace->page_size ? NULL : &reading->trace->names,
		.add = add_pages,
		.error = reading->error,
		.skips_checkpoints = true,
	};
}

static bool is_lone_heading(const char *line)
{
	struct field word;

	return count_fields(line) == 1 && next_field(&line, &word) && field_is(word, "page");
}

/* Pages may have names too. Then a title is known only by the heading "page" under it. */
static size_t title_of_list(const struct head *head)
{
	size_t leading = 0, with_words = 0, headings = 0, heading = 0;

	for (size_t i = 0; i < head->count; i++) {
		with_words += could_be_title(head->lines[i]);
		leading += with_words == i + 1;
		if (is_lone_heading(head->lines[i]) && !headings++)
			heading = i;
	}
	if (leading == with_words && leading < min_t(size_t, head->count, MAX_TITLE))
		return leading;
	if (headings == 1 && heading < leading)
		return heading + 1;
	return 0;
}

/*
 * A book puts a whole string into quotes, and each character is a page. A spreadsheet puts each
 * page into quotes of its own.
 */
static bool quotes_are_a_spreadsheets(const struct head *head)
{
	size_t count = 0, shortest = SIZE_MAX;

	for (size_t i = head->title; i < head->count; i++) {
		for (const char *at = strchr(head->lines[i], '"'); at; at = strchr(at + 1, '"')) {
			size_t length = strcspn(++at, "\" ,;");

			at += length;
			if (*at != '"')
				return false;
			shortest = min(shortest, length);
			count++;
		}
	}
	return count > MOST_UNCLEAR || (count > 1 && shortest < LEAST_UNCLEAR);
}

static void make_plain(const struct reading *reading, char *line)
{
	while ((line = strpbrk(line, reading->drops_quotes ? "\t\"" : "\t")))
		*line = ' ';
}

bool start_list(struct reading *reading, struct head *head)
{
	start_string(reading);
	head->title = title_of_list(head);
	if (head->title == head->count)
		return true;
	reading->drops_quotes = quotes_are_a_spreadsheets(head);
	reading->line_number = head->numbers[head->title];
	for (size_t i = head->title; i < head->count; i++) {
		make_plain(reading, head->lines[i]);
		string_look_ahead(&reading->string, head->lines[i]);
	}
	if (head->count == head->title + 1 && reading->string.names)
		return string_is_clear(head->lines[head->title], reading->error);
	return reading->options->format || check_shape(reading, head);
}

bool read_list_line(struct reading *reading, char *line)
{
	make_plain(reading, line);
	if (!string_read(&reading->string, line) || reading->error->length)
		return false;
	if (!reading->string.has_long_name)
		return true;
	if (!reading->line_with_name)
		reading->line_with_name = reading->line_number;
	if (!reading->string.has_numbers)
		return true;
	reading->line_number = reading->line_with_name;
	return refuse_trace(reading, "this line has a word, but other pages are numbers; %s",
			    "put # before a line to leave it out");
}

/*
 * Nearly all of a long list is lines with one plain number. This reads as many as are at hand,
 * several times faster than they could be read one by one.
 */
void read_plain_lines(struct reading *reading, struct reader *reader)
{
	size_t size, lines = 0;
	const char *start = reader_look_ahead(reader, &size), *line = start;
	u64 last = 0, before_last = 0;

	if (!reading->string.has_numbers || reading->string.dots || reading->string.letters)
		return;
	for (const char *at; line < start + size; line = at + 1, lines++) {
		u64 number = 0;

		for (at = line; *at >= '0' && *at <= '9'; at++)
			number = 10 * number + (*at - '0');
		if (*at != '\n' || at == line || at - line > SAFE_DIGITS)
			break;
		add_reference(reading->trace, number, false);
		before_last = last;
		last = number;
	}
	reader_skip(reader, line - start, lines);
	if (lines > 1)
		string_note_number(&reading->string, before_last);
	if (lines)
		string_note_number(&reading->string, last);
}
