// SPDX-License-Identifier: GPL-2.0
/* Finding out which format a text is in. */
#include <ctype.h>

#include "formats.h"
#include "lib/numbers.h"

/* Those who write one of the other formats name themselves within so many lines. */
#define HEAD_LINES 10

static bool has_suffix_of_trace(const char *path)
{
	const char *suffix = strrchr(path, '.');

	return suffix && !strcasecmp(suffix, ".rep");
}

/* "a 0 512", or "f -1". */
static bool is_request(const char *line)
{
	const char *id = line + 1 + strspn(line + 1, " ");

	return strchr("arf", tolower((u8)*line)) && id > line + 1 && (isdigit((u8)*id) || *id == '-');
}

/* Its lines begin as those of a malloc-lab trace do, but none of them is a request. */
static __noreturn void refuse_unknown(const char *path)
{
	die(EXIT_TROUBLE, "%s is in no form that compare knows: %s; record a log with '%s'", path,
	    "no line is a request such as 'a 0 512', or a call that mtrace, valgrind or ltrace has logged",
	    RECORD_WITH_VALGRIND);
}

static format_fn *format_of_first_line(const char *path, const char *line)
{
	bool one_letter = line[1] == ' ' && line[1 + strspn(line + 1, " ")] != '=';

	if (has_suffix_of_trace(path) || isdigit((u8)*line) || one_letter)
		return read_trace;
	return *line == '+' ? read_list : read_scenario;
}

static void finish_reading(struct reader *reader)
{
	if (reader->error)
		give_up(reader, "%s", reader->error);
}

static format_fn *format_of_log_line(const char *line)
{
	if (is_mtrace_line(line))
		return read_mtrace;
	if (is_valgrind_line(line) && !strstr(line, "=>"))
		return read_valgrind;
	return is_ltrace_line(line) ? read_ltrace : NULL;
}

/* heaptrack compresses what it writes. */
static void refuse_if_packed(const struct reader *reader)
{
	if (!reader->error || !strstr(reader->error, "compressed"))
		return;
	if (strstr(basename(reader->path), "heaptrack"))
		refuse_foreign(reader->path, "heaptrack");
	give_up(reader, "%s. If it is heaptrack's, record a log with '%s' instead", reader->error,
		RECORD_WITH_VALGRIND);
}

/* A log may begin with whatever its program printed, so any line of it can be the sign. */
static format_fn *choose_format(struct reader *reader)
{
	format_fn *format = NULL, *log = NULL;
	const char *line, *foreign = NULL;
	bool has_calls = false, has_requests = has_suffix_of_trace(reader->path);
	bool has_other_lines = false;	/* than the numbers that a trace may begin with */
	struct call call;

	for (size_t count = 0; (line = next_statement(reader)); count++) {
		if (!format)
			format = format_of_first_line(reader->path, line);
		if (!foreign && count < HEAD_LINES)
			foreign = foreign_format_of(line, !count);
		if (!log)
			log = format_of_log_line(line);
		has_calls = has_calls || (log && call_parse(line, &call));
		has_requests |= is_request(line);
		has_other_lines |= line[strspn(line, DIGITS ". ")] != '\0';
	}
	refuse_if_packed(reader);
	finish_reading(reader);
	if (foreign && !has_calls && log != read_mtrace)
		refuse_foreign(reader->path, foreign);
	if (!log && format == read_trace && has_other_lines && !has_requests)
		refuse_unknown(reader->path);
	reader_rewind(reader);
	return log ? log : format;
}

void read_text(struct blocks *blocks, struct reader *reader)
{
	format_fn *format = choose_format(reader);

	blocks->reader = reader;
	if (format)
		format(blocks, reader);
	finish_reading(reader);
}
