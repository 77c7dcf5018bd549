/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lines of text, however they were saved: UTF-8, UTF-16 or Latin-1, with any
 * line ending. They come out as UTF-8, with every kind of space made a plain one.
 * A file is read twice, first to check it, and is never held in memory.
 */
#ifndef V4MEMCTL_READER_H
#define V4MEMCTL_READER_H

#include "buffer.h"

/* Long enough for 'ps' with 131072 processes to be read back. */
#define READER_MAX_LINE		(4 << 20)
#define READER_MAX_FILE		(1 << 30)

enum encoding {
	ENCODING_UNKNOWN,
	ENCODING_UTF8,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

struct reader {
	const char *path;
	size_t line_number;
	struct buffer line;
	const char *error;	/* why reader_next() stopped short */
	bool keeps_tabs;
	bool is_stream;		/* of any length; a long line comes in pieces, cut at a space or a comma */
	bool line_goes_on;
	bool is_dialogue;	/* the next line may not come until this one has been answered */

	FILE *file;		/* NULL while a named file is not being read */
	FILE *spool;		/* a copy of what came from a pipe, for the second reading */
	long start;
	bool is_regular;
	bool is_folder;
	bool reopens;
	enum encoding encoding;
	bool after_return;
	bool guessed;		/* at a byte that is not UTF-8, and said so */
	u64 bytes_read;
	u8 *chunk;
	size_t at;
	size_t filled;
};

const char *reader_try(struct reader *reader, const char *path);
const char *reader_try_stream(struct reader *reader, const char *path);
void reader_open(struct reader *reader, const char *path);
void reader_from(struct reader *reader, const char *path, FILE *file);
void reader_from_text(struct reader *reader, const char *path, const char *text);
char *reader_next(struct reader *reader);
const char *reader_look_ahead(const struct reader *reader, size_t *size);
void reader_skip(struct reader *reader, size_t size, size_t lines);
void reader_rewind(struct reader *reader);
void reader_close(struct reader *reader);

/* A message about the line that was read last. */
__printf(3, 4) void reader_tell(const struct reader *reader, enum message_kind kind,
				const char *format, ...);
#define reader_complain(reader, ...) reader_tell(reader, MESSAGE_PLAIN, __VA_ARGS__)

#endif
