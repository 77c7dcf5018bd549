/* SPDX-License-Identifier: GPL-2.0 */
/* The forms that a file of references can have. Each is a row of the table in forms.c. */
#ifndef V4MEMCTL_FORMS_H
#define V4MEMCTL_FORMS_H

#include "faults/trace.h"
#include "fields.h"
#include "scenario/reference_string.h"

#define DEFAULT_PAGE	4096
#define HEAD_LINES	100
#define MAX_TITLE	20		/* lines */

/* The options, as a message names them. */
#define FORMAT_OPTION	worded("--format", "the form")
#define COLUMN_OPTION	worded("--column", "the column")
#define PAGE_OPTION	worded("--page", "the size of a page")

/* The first lines that are not blank. They are held until the form is known. */
struct head {
	char *lines[HEAD_LINES];
	size_t numbers[HEAD_LINES];
	size_t count;
	size_t title;			/* so many of them are a title or a heading */
	char *comment;			/* the last before them, which may be a heading too; or NULL */
	bool has_valgrinds_lines;
};

enum access_kind { ACCESS_READ, ACCESS_WRITE, ACCESS_FETCH };

/* A line of a form that has one address on each. */
struct access {
	enum access_kind kind;
	struct field address;
	bool has_more;			/* numbers, which are left out */
	bool is_typical;		/* the line is unlikely to be of another form */
};

/* Counted from 0. */
struct columns {
	char separator;
	size_t of_pages;
	size_t of_letters;
	bool has_letters;		/* R and W */
	bool has_names;			/* for pages, in place of numbers */
};

struct reading {
	struct trace *trace;
	const struct trace_options *options;
	const struct form *form;
	struct buffer *error;
	size_t line_number;		/* that an error is about */
	struct buffer guesses;		/* a line for each, with the option that settles it */

	unsigned int base;		/* of the numbers */
	bool base_is_certain;
	bool has_more_numbers;
	u64 fetches;
	u64 other_lines;		/* of a lackey log */
	struct columns columns;

	/* Only for a list. */
	struct string_reader string;
	bool drops_quotes;
	size_t line_with_name;		/* the first that has a long one, or 0 */
};

/**
 * struct form - one way to write a trace. Its functions return false after refuse_trace().
 * @name: for --format
 * @summary: what its lines have
 * @parse: only if they have one address each; false for a line of another form
 * @start: find the title, and whatever else the first lines show
 * @read_line: add a line's references
 */
struct form {
	const char *name;
	const char *summary;
	bool (*parse)(const char *line, struct access *access);
	bool (*start)(struct reading *reading, struct head *head);
	bool (*read_line)(struct reading *reading, char *line);
};

/* forms.c */
const struct form *form_choose(const struct trace_options *options, const struct head *head);

/* accesses.c */
bool parse_address_and_letter(const char *line, struct access *access);
bool parse_load_or_store(const char *line, struct access *access);
bool parse_pin(const char *line, struct access *access);
bool parse_dinero(const char *line, struct access *access);
bool parse_lone_address(const char *line, struct access *access);
size_t title_of_accesses(const struct form *form, const struct head *head);
bool start_addresses(struct reading *reading, struct head *head);
bool start_addresses_or_pages(struct reading *reading, struct head *head);
bool read_access(struct reading *reading, char *line);

/* lackey.c */
const char *valgrind_message(const char *line);
bool parse_lackey(const char *line, struct access *access);
bool start_lackey(struct reading *reading, struct head *head);
bool read_lackey(struct reading *reading, char *line);

/* list.c */
void start_string(struct reading *reading);
bool start_list(struct reading *reading, struct head *head);
bool read_list_line(struct reading *reading, char *line);
void read_plain_lines(struct reading *reading, struct reader *reader);

/* shape.c */
bool check_shape(struct reading *reading, const struct head *head);

/* table.c */
bool start_table(struct reading *reading, struct head *head);
bool read_row(struct reading *reading, char *line);
bool start_runs(struct reading *reading, struct head *head);
bool read_run(struct reading *reading, char *line);

/* references.c */
__printf(2, 3) bool refuse_trace(struct reading *reading, const char *format, ...);
void expect_addresses(struct reading *reading, unsigned int base);
void add_reference(struct trace *trace, u64 number, bool write);
bool add_run_of_pages(struct reading *reading, struct page_run run);
bool add_access(struct reading *reading, const struct access *access);

#endif
