/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A trace: the pages that a program has referred to, in order. It is read once, and kept so
 * that it can be played many times. All but its end is in a temporary file, so the memory that
 * it needs does not grow with its length.
 */
#ifndef V4MEMCTL_TRACE_H
#define V4MEMCTL_TRACE_H

#include "lib/buffer.h"
#include "lib/reader.h"
#include "session/paging.h"

#define TRACE_CHUNK 4096	/* references that are worth fetching at once */

/* What the user has said about a file. */
struct trace_options {
	const char *format;		/* NULL if the lines are to show it */
	const char *column;		/* a number or a heading; or NULL */
	bool decimal;
	bool only_data;
};

/* Where a program began, as valgrind or 'v4memctl unix' says. */
struct trace_mark {
	u64 time;
	char *program;
};

struct trace {
	const char *source;
	const char *form;
	bool is_in_hex;
	u64 page_size;			/* 0 if the trace has pages, and not addresses */
	u64 count;
	u64 writes;
	struct buffer notes;		/* lines that say how it was read */
	struct symbols names;
	struct trace_mark *marks;
	size_t mark_count;

	u64 lowest, highest;		/* of its pages */
	u32 extremes;			/* the pages that were either, when they came */
	FILE *spool;			/* the blocks that are full, or NULL */
	u64 spooled;			/* how many */
	struct trace_block *last;
};

/* A place in a trace. */
struct trace_cursor {
	const struct trace *trace;
	const struct trace_block *block;
	struct trace_block *copy;	/* of one from the file */
	u64 next_block;
	u32 at;
};

/* trace.c */
void trace_start(struct trace *trace);
void trace_add(struct trace *trace, u64 page, bool write);
void trace_add_mark(struct trace *trace, const char *program);
void trace_free(struct trace *trace);
struct trace_cursor trace_open(const struct trace *trace);
size_t trace_fetch(struct trace_cursor *cursor, struct v4mem_reference *references, size_t most);
void trace_close(struct trace_cursor *cursor);

/* reading.c. @trace has its source, and a page size if one was given. False after a complaint. */
bool trace_read_file(struct trace *trace, const struct trace_options *options, struct reader *reader);
bool trace_read_string(struct trace *trace, const struct trace_options *options, const char *text,
		       struct buffer *error);

/* forms/forms.c */
void trace_check_options(const struct trace_options *options);
void trace_print_forms(void);

#endif
