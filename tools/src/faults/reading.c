// SPDX-License-Identifier: GPL-2.0
/* Reading a trace from a file or a string, and saying how it was read. */
#include "forms/forms.h"
#include "lib/progress.h"

static void note_command(struct trace *trace, const char *line)
{
	const char *message = valgrind_message(line), *label = " Command: ";

	if (message && !strncmp(message, label, strlen(label)))
		trace_add_mark(trace, message + strlen(label));
}

/* valgrind's lines are kept only where they mark a time in the trace. */
static void read_head(struct head *head, struct reader *reader, struct trace *trace)
{
	const char *line;

	while (head->count < HEAD_LINES && (line = reader_next(reader))) {
		head->has_valgrinds_lines |= valgrind_message(line) != NULL;
		if (!head->count && valgrind_message(line)) {
			note_command(trace, line);
		} else if (!is_blank(line)) {
			head->numbers[head->count] = reader->line_number;
			head->lines[head->count++] = duplicate(line);
		} else if (!head->count && strchr(line, '#')) {
			free(head->comment);
			head->comment = duplicate(line);
		}
	}
}

static void free_head(struct head *head)
{
	for (size_t i = 0; i < head->count; i++)
		free(head->lines[i]);
	free(head->comment);
}

static bool read_line(struct reading *reading, char *line, size_t number)
{
	reading->line_number = number;
	note_command(reading->trace, line);
	return reading->form->read_line(reading, line);
}

static bool read_lines(struct reading *reading, struct reader *reader, const struct head *head)
{
	struct progress progress = progress_start();
	bool good = true;
	char *line;

	for (size_t i = head->title; good && i < head->count; i++)
		good = read_line(reading, head->lines[i], head->numbers[i]);
	for (u32 turn = 1; good && (line = reader_next(reader)); turn++) {
		u64 before = reading->trace->count;

		good = read_line(reading, line, reader->line_number);
		if (good)
			read_plain_lines(reading, reader);
		if (turn % TRACE_CHUNK == 0 || reading->trace->count - before > TRACE_CHUNK)
			progress_show(&progress, "reading: %llu references", reading->trace->count);
	}
	progress_end(&progress);
	return good && !reader->error && string_finish(&reading->string);
}

static void tell_form(struct buffer *notes, const struct reading *reading)
{
	const struct trace *trace = reading->trace;

	buffer_add(notes, "read in the form %s", reading->form->name);
	if (reading->options->column)
		buffer_add(notes, ", column %zu", reading->columns.of_pages + 1);
	buffer_add(notes, ": %llu reference%s, %llu write%s", trace->count, plural(trace->count),
		   trace->writes, plural(trace->writes));
	if (reading->columns.has_letters)
		buffer_add(notes, " by column %zu", reading->columns.of_letters + 1);
	if (trace->page_size)
		buffer_add(notes, ", addresses in %s, pages of %llu byte%s\n",
			   reading->base == 16 ? "hex" : "decimal", trace->page_size,
			   plural(trace->page_size));
	else if (reading->string.names || reading->form->parse || reading->options->column)
		buffer_add(notes, ", pages and not addresses (for those, give %s)\n", PAGE_OPTION);
	else
		buffer_add(notes, ", pages and not addresses\n");
}

static void tell_what_is_left_out(struct buffer *notes, const struct reading *reading,
				  const struct head *head)
{
	if (head->title == 1)
		buffer_add(notes, "line %zu is left out, as a title or a heading\n", head->numbers[0]);
	if (head->title > 1)
		buffer_add(notes, "lines %zu to %zu are left out, as a title or a heading\n",
			   head->numbers[0], head->numbers[head->title - 1]);
	if (reading->other_lines)
		buffer_add(notes, "left out, as the program's own output: %llu line%s\n",
			   reading->other_lines, plural(reading->other_lines));
	if (reading->has_more_numbers)
		buffer_add(notes, "the numbers after each address are left out; to pick another, give %s\n",
			   COLUMN_OPTION);
	if (reading->fetches && !reading->options->only_data)
		buffer_add(notes, "fetches of instructions count as reads (%llu of them); %s leaves them out\n",
			   reading->fetches, worded("--data", "'only data'"));
}

/* What a string and a file have in common. */
static void tell_doubts(struct buffer *notes, const struct reading *reading)
{
	if (reading->options->only_data && reading->fetches)
		buffer_add(notes, "fetches of instructions are left out: %llu\n", reading->fetches);
	else if (reading->options->only_data)
		buffer_add(notes, "nothing is left out, as the trace marks no fetches of instructions\n");
	if (reading->trace->page_size && !reading->base_is_certain && reading->base == 16)
		buffer_add(notes, "no address has 0x or a letter, so hex is a guess; if they are decimal, %s\n",
			   worded("give --decimal", "tick 'decimal addresses'"));
	if (string_doubt(&reading->string))
		buffer_add(notes, "%s\n", string_doubt(&reading->string));
	buffer_add(notes, "%s", buffer_text(&reading->guesses));
}

/* Numbers with no 0x and no letter could be pages, or the columns of any table. */
static void tell_other_forms(struct buffer *notes, const struct reading *reading)
{
	const struct form *form = reading->form;

	if (!reading->options->format && reading->trace->page_size && !reading->base_is_certain &&
	    (form->parse == parse_dinero || form->parse == parse_address_and_letter))
		buffer_add(notes, "the form is a guess too; if the numbers are pages, give %s or %s pages\n",
			   COLUMN_OPTION, FORMAT_OPTION);
}

bool trace_read_file(struct trace *trace, const struct trace_options *options, struct reader *reader)
{
	struct buffer error = {};
	struct reading reading = { trace, options, .error = &error, .base = 10 };
	struct head head = {};
	bool good;

	trace_start(trace);
	reader->keeps_tabs = true;
	read_head(&head, reader, trace);
	reading.form = form_choose(options, &head);
	reading.line_number = head.count ? head.numbers[0] : 1;
	good = !reader->error && reading.form->start(&reading, &head) &&
	       read_lines(&reading, reader, &head);
	trace->form = reading.form->name;
	trace->is_in_hex = reading.base == 16;
	if (good) {
		tell_form(&trace->notes, &reading);
		tell_what_is_left_out(&trace->notes, &reading, &head);
		tell_doubts(&trace->notes, &reading);
		tell_other_forms(&trace->notes, &reading);
	} else {
		if (error.length)
			reader->line_number = reading.line_number;
		reader_complain(reader, "%s", error.length ? error.chars : reader->error);
	}
	free_head(&head);
	buffer_free(&reading.guesses);
	buffer_free(&error);
	return good;
}

/* If this returns false, @error says why. */
bool trace_read_string(struct trace *trace, const struct trace_options *options, const char *text,
		       struct buffer *error)
{
	struct reading reading = { trace, options, .error = error, .base = 10 };

	trace_start(trace);
	trace->form = "pages";
	start_string(&reading);
	string_look_ahead(&reading.string, text);
	if (!(trace->page_size || string_is_clear(text, error)) || !string_read(&reading.string, text) ||
	    !string_finish(&reading.string) || error->length)
		return false;
	if (trace->page_size)
		buffer_add(&trace->notes, "the numbers are read as addresses, in pages of %llu byte%s\n",
			   trace->page_size, plural(trace->page_size));
	tell_doubts(&trace->notes, &reading);
	return true;
}
