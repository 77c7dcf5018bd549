// SPDX-License-Identifier: GPL-2.0
/* Reading a trace in any of its three forms: pages, addresses, or the log of valgrind's lackey. */
#include <ctype.h>

#include "lib/progress.h"
#include "scenario/reference_string.h"
#include "trace.h"

#define DEFAULT_PAGE	4096
#define HEAD_LINES	100		/* the form must show within so many */
#define LACKEY_DIGITS	8		/* it pads its addresses to so many */
#define MAX_RANGE	(1ULL << 32)
#define BETWEEN_FIELDS	" ,;\""

struct reading {
	struct trace *trace;
	struct string_reader string;
	struct buffer *error;
	size_t line_with_name;		/* the first that has a long one, or 0 */
};

static __printf(2, 3) bool refuse(struct reading *reading, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!reading->error->length)
		buffer_vadd(reading->error, format, args);
	va_end(args);
	return false;
}

static void add_access(struct trace *trace, u64 place, bool write)
{
	trace_add(trace, trace->page_size ? place / trace->page_size : place, write);
}

static void add_pages(struct string_reader *string, struct page_run run)
{
	struct reading *reading = container_of(string, struct reading, string);

	if (run.count > MAX_RANGE)
		refuse(reading, "a range has at most 2^32 references");
	for (u64 i = 0; i < run.count && !reading->error->length; i++)
		add_access(reading->trace, run.first + i * run.step, run.write);
}

/* In hex. Return what follows it, or NULL. */
static const char *read_address(const char *text, u64 *address)
{
	const char *digits = text[0] == '0' && tolower((u8)text[1]) == 'x' ? text + 2 : text, *at;

	*address = 0;
	for (at = digits; isxdigit((u8)*at); at++) {
		if (*address >> 60)
			return NULL;
		*address = 16 * *address + (isdigit((u8)*at) ? *at - '0' : tolower((u8)*at) - 'a' + 10);
	}
	return at > digits ? at : NULL;
}

static const char *read_direction(const char *text, bool *write)
{
	*write = tolower((u8)*text) == 'w';
	return *write || tolower((u8)*text) == 'r' ? text + 1 : NULL;
}

static const char *skip_between(const char *text)
{
	size_t length = text ? strspn(text, BETWEEN_FIELDS) : 0;

	return length ? text + length : NULL;
}

static bool is_blank(const char *text)
{
	text += strspn(text, BETWEEN_FIELDS);
	return !*text || *text == '#';
}

/* "0041f7a0 R", or "W 0x41f7a0". */
static bool parse_access(const char *line, u64 *address, bool *write)
{
	const char *first = line + strspn(line, BETWEEN_FIELDS);
	const char *rest = skip_between(read_address(first, address));

	if (rest) {
		rest = read_direction(rest, write);
	} else {
		rest = skip_between(read_direction(first, write));
		rest = rest ? read_address(rest, address) : NULL;
	}
	return rest && is_blank(rest);
}

static bool read_address_line(struct reading *reading, const char *line)
{
	u64 address;
	bool write;

	if (parse_access(line, &address, &write))
		add_access(reading->trace, address, write);
	else if (!is_blank(line))
		return refuse(reading, "'%.40s' is not an address in hex and R or W; %s", line,
			      "if it is a heading, put # before it");
	return true;
}

static bool is_size_and_no_more(const char *text)
{
	size_t digits = *text == ',' ? strspn(text + 1, "0123456789") : 0;

	return digits && !text[1 + digits + strspn(text + 1 + digits, " ")];
}

struct lackey_access {
	u64 address;
	bool write;
	bool is_whole;
};

/* "I  04001100,3" or " S 1ffefff8,8". With all its digits, one that is cut short is known too. */
static bool parse_lackey(const char *line, struct lackey_access *access)
{
	const char *letter = line + strspn(line, " "), *digits, *rest;

	if (!*letter || !strchr("ILSM", *letter) || letter[1] != ' ')
		return false;
	digits = letter + 1 + strspn(letter + 1, " ");
	rest = read_address(digits, &access->address);
	access->write = *letter == 'S' || *letter == 'M';
	access->is_whole = rest && is_size_and_no_more(rest);
	return access->is_whole || strspn(digits, HEX_DIGITS) >= LACKEY_DIGITS;
}

/* The program's own output stands before an access, if that did not end its line. */
static bool parse_lackey_after_output(const char *line, struct lackey_access *access)
{
	const char *comma = strrchr(line, ','), *digits = comma;

	while (digits && digits > line && isxdigit((u8)digits[-1]))
		digits--;
	return digits && comma - digits >= LACKEY_DIGITS && digits >= line + strlen("I  ") &&
	       parse_lackey(digits - strlen("I  "), access) && access->is_whole;
}

/* What follows the "==1234==" of one of valgrind's own lines, or NULL. */
static const char *valgrind_message(const char *line)
{
	size_t digits = strncmp(line, "==", 2) ? 0 : strspn(line + 2, "0123456789");

	return digits && !strncmp(line + 2 + digits, "==", 2) ? line + 2 + digits + 2 : NULL;
}

static void note_command(struct reading *reading, const char *line)
{
	const char *message = valgrind_message(line), *label = " Command: ";

	if (message && !strncmp(message, label, strlen(label)))
		trace_add_mark(reading->trace, message + strlen(label));
}

static bool read_lackey_line(struct reading *reading, const char *line)
{
	struct lackey_access access;

	if (!parse_lackey(line, &access) && !parse_lackey_after_output(line, &access)) {
		note_command(reading, line);
		return true;
	}
	if (!access.is_whole)
		return refuse(reading, "'%.40s' is not a whole access, such as ' L 04001100,4'", line);
	add_access(reading->trace, access.address, access.write);
	return true;
}

/* Among numbers, a word such as "page" is far more likely a heading than a page. */
static bool read_pages_line(struct reading *reading, const char *line, size_t *line_number)
{
	if (!string_read(&reading->string, line) || reading->error->length)
		return false;
	if (!reading->string.has_long_name)
		return true;
	if (!reading->line_with_name)
		reading->line_with_name = *line_number;
	if (!reading->string.has_numbers)
		return true;
	*line_number = reading->line_with_name;
	return refuse(reading, "this line has a word, but other pages are numbers; %s",
		      "if it is a heading, put # before it");
}

/* If this fails, @line_number is that of the line to blame. */
static bool read_line(struct reading *reading, const char *line, size_t *line_number)
{
	if (reading->trace->form == FORM_LACKEY)
		return read_lackey_line(reading, line);
	if (reading->trace->form == FORM_ADDRESSES)
		return read_address_line(reading, line);
	return read_pages_line(reading, line, line_number);
}

/* The first lines, which are held until the form is known. */
struct head {
	char *lines[HEAD_LINES];
	size_t numbers[HEAD_LINES];
	size_t count;
};

static enum trace_form read_head(struct head *head, struct reader *reader)
{
	bool has_access = false, write;
	struct lackey_access access;
	const char *line;
	u64 address;

	while (head->count < HEAD_LINES && (line = reader_next(reader))) {
		if (is_blank(line))
			continue;
		head->numbers[head->count] = reader->line_number;
		head->lines[head->count++] = duplicate(line);
		if (valgrind_message(line) || (parse_lackey(line, &access) && access.is_whole))
			return FORM_LACKEY;
		has_access |= parse_access(line, &address, &write);
	}
	return has_access ? FORM_ADDRESSES : FORM_PAGES;
}

static void start_reading(struct reading *reading, struct trace *trace, struct buffer *error)
{
	trace_start(trace);
	*reading = (struct reading){ .trace = trace, .error = error };
	reading->string = (struct string_reader){
		.names = trace->page_size ? NULL : &trace->names, .add = add_pages, .error = error,
	};
}

/*
 * Nearly all of a long trace of pages is lines with one plain number. This reads as many as
 * are at hand, several times faster than they could be read one by one.
 */
static void read_plain_lines(struct reading *reading, struct reader *reader)
{
	size_t size, lines = 0;
	const char *start = reader_look_ahead(reader, &size), *line = start;
	u64 last = 0, before_last = 0;

	for (const char *at; line < start + size; line = at + 1, lines++) {
		u64 number = 0;

		for (at = line; *at >= '0' && *at <= '9'; at++)
			number = 10 * number + (*at - '0');
		if (*at != '\n' || at == line || at - line > SAFE_DIGITS)
			break;
		add_access(reading->trace, number, false);
		before_last = last;
		last = number;
	}
	reader_skip(reader, line - start, lines);
	if (lines > 1)
		string_note_number(&reading->string, before_last);
	if (lines)
		string_note_number(&reading->string, last);
}

static bool read_lines(struct reading *reading, struct reader *reader, struct head *head)
{
	struct progress progress = progress_start();
	const char *line;
	bool good = true;

	if (head->count == 1 && reading->trace->form == FORM_PAGES && reading->string.names)
		good = string_is_clear(head->lines[0], reading->error);
	if (!good)
		reader->line_number = head->numbers[0];
	for (size_t i = 0; good && i < head->count; i++) {
		good = read_line(reading, head->lines[i], &head->numbers[i]);
		if (!good)
			reader->line_number = head->numbers[i];
	}
	for (u32 turn = 1; good && (line = reader_next(reader)); turn++) {
		u64 before = reading->trace->count;

		good = read_line(reading, line, &reader->line_number);
		if (good && reading->string.has_numbers && !reading->string.dots)
			read_plain_lines(reading, reader);
		if (turn % TRACE_CHUNK == 0 || reading->trace->count - before > TRACE_CHUNK)
			progress_show(&progress, "reading: %llu references", reading->trace->count);
	}
	progress_end(&progress);
	return good && !reader->error && string_finish(&reading->string);
}

bool trace_read_file(struct trace *trace, struct reader *reader)
{
	struct buffer error = {};
	struct reading reading;
	struct head head = {};
	bool good;

	trace->form = read_head(&head, reader);
	if (trace->form != FORM_PAGES && !trace->page_size)
		trace->page_size = DEFAULT_PAGE;
	start_reading(&reading, trace, &error);
	good = !reader->error && read_lines(&reading, reader, &head);
	trace->doubt = string_doubt(&reading.string);
	if (!good)
		reader_complain(reader, "%s", error.length ? error.chars : reader->error);
	for (size_t i = 0; i < head.count; i++)
		free(head.lines[i]);
	buffer_free(&error);
	return good;
}

/* If this returns false, @error says why. */
bool trace_read_string(struct trace *trace, const char *text, struct buffer *error)
{
	struct reading reading;
	bool good;

	start_reading(&reading, trace, error);
	good = (trace->page_size || string_is_clear(text, error)) &&
	       string_read(&reading.string, text) && !error->length && string_finish(&reading.string);
	trace->doubt = string_doubt(&reading.string);
	return good;
}
