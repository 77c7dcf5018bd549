// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <sys/stat.h>

#include "not_text.h"
#include "reader.h"
#include "utf8.h"

#define CHUNK		65536
#define END		(-1)

static const char file_too_large[] = "the file is larger than the limit of 1 GiB";

void reader_from(struct reader *reader, const char *path, FILE *file)
{
	*reader = (struct reader){ .path = path, .file = file, .start = ftell(file) };
}

/* @text is not empty, and must outlast the reader. */
void reader_from_text(struct reader *reader, const char *path, const char *text)
{
	FILE *file = fmemopen((char *)text, strlen(text), "r");

	if (!file)
		die(EXIT_TROUBLE, "out of memory");
	reader_from(reader, path, file);
}

static const char *try_to_open(struct reader *reader, const char *path, bool is_stream)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	struct stat status;

	*reader = (struct reader){ .path = path };
	if (!file)
		return strerror(errno);
	reader_from(reader, path, file);
	if (fstat(fileno(file), &status))
		return strerror(errno);
	reader->is_folder = S_ISDIR(status.st_mode);
	if (reader->is_folder)
		return "it is a directory";
	if (status.st_size > READER_MAX_FILE && !is_stream)
		return file_too_large;
	reader->is_regular = S_ISREG(status.st_mode);
	reader->is_stream = is_stream;
	return NULL;
}

/* For one reading only. "-" is standard input. Return NULL, or why it cannot be read. */
const char *reader_try(struct reader *reader, const char *path)
{
	return try_to_open(reader, path, false);
}

/* The same, with no limit on the size of the file or of its lines. */
const char *reader_try_stream(struct reader *reader, const char *path)
{
	return try_to_open(reader, path, true);
}

/* Many files can be ready at once, as only a pipe is kept open. */
void reader_open(struct reader *reader, const char *path)
{
	const char *problem = reader_try(reader, path);

	if (problem)
		die(EXIT_TROUBLE, "cannot read %s: %s", path, problem);
	reader->reopens = reader->is_regular && reader->file != stdin;
	if (reader->is_regular)
		return;
	reader->spool = tmpfile();
	if (!reader->spool)
		die(EXIT_TROUBLE, "cannot keep a copy of %s in /tmp: %s", path, strerror(errno));
}

static void drop_file(struct reader *reader)
{
	if (reader->file && reader->file != stdin)
		fclose(reader->file);
	reader->file = NULL;
}

static void drop_buffers(struct reader *reader)
{
	free(reader->chunk);
	buffer_free(&reader->line);
}

void reader_rewind(struct reader *reader)
{
	if (reader->spool || reader->reopens)
		drop_file(reader);
	if (reader->spool) {
		reader->file = reader->spool;
		reader->start = 0;
	}
	if (reader->file && fseek(reader->file, reader->start, SEEK_SET))
		die(EXIT_TROUBLE, "cannot read %s again: %s", reader->path, strerror(errno));
	drop_buffers(reader);
	*reader = (struct reader){
		.path = reader->path, .file = reader->file, .start = reader->start,
		.reopens = reader->reopens, .guessed = reader->guessed,
	};
}

void reader_close(struct reader *reader)
{
	drop_file(reader);
	if (reader->spool)
		fclose(reader->spool);
	drop_buffers(reader);
}

void reader_tell(const struct reader *reader, enum message_kind kind, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsend_message((struct message){ kind, reader->path, reader->line_number }, format, args);
	va_end(args);
}

/* As fread(), but it waits for no more than a line. */
static size_t read_one_line(u8 *bytes, size_t most, FILE *file)
{
	size_t count = 0;
	int byte = 0;

	while (count < most && byte != '\n' && byte != '\r' && (byte = getc(file)) != EOF)
		bytes[count++] = byte;
	return count;
}

/* The other encodings have no byte that is sure to end a line. */
static bool goes_by_lines(const struct reader *reader)
{
	return reader->is_dialogue && reader->encoding == ENCODING_UTF8;
}

/* Have a whole character in the chunk, unless the file ends first. Return the bytes there. */
static size_t refill(struct reader *reader)
{
	size_t left = reader->filled - reader->at, got;

	if (left >= UTF8_LONGEST || feof(reader->file))
		return left;
	if (left && goes_by_lines(reader) && iscntrl(reader->chunk[reader->filled - 1]))
		return left;
	memmove(reader->chunk, reader->chunk + reader->at, left);
	if (goes_by_lines(reader))
		got = read_one_line(reader->chunk + left, CHUNK - left, reader->file);
	else
		got = fread(reader->chunk + left, 1, CHUNK - left, reader->file);
	reader->bytes_read += got;
	if (ferror(reader->file) ||
	    (reader->spool && fwrite(reader->chunk + left, 1, got, reader->spool) != got))
		reader->error = strerror(errno);
	if (reader->bytes_read > READER_MAX_FILE && !reader->is_stream)
		reader->error = file_too_large;
	reader->at = 0;
	reader->filled = left + got;
	return reader->filled;
}

/* By the byte-order mark, or else by the zero half of a first character in UTF-16. */
static void start_reading(struct reader *reader)
{
	const u8 *bytes;

	if (!reader->file) {
		bool guessed = reader->guessed;

		reader_open(reader, reader->path);
		reader->guessed = guessed;
	}
	reader->chunk = reallocate(NULL, CHUNK, 1);
	reader->encoding = ENCODING_UTF8;
	bytes = reader->chunk;
	if (refill(reader) < 2)
		return;
	if (!reader->error)
		reader->error = why_not_text(bytes, reader->filled);
	if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
		reader->encoding = ENCODING_UTF16_LE;
	else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
		reader->encoding = ENCODING_UTF16_BE;
}

static int next_utf16_unit(struct reader *reader)
{
	const u8 *bytes = reader->chunk + reader->at;

	if (reader->filled - reader->at < 2) {
		reader->error = "the UTF-16 text ends in the middle of a character";
		return END;
	}
	reader->at += 2;
	return reader->encoding == ENCODING_UTF16_LE ? bytes[0] | bytes[1] << 8 :
						       bytes[0] << 8 | bytes[1];
}

static int next_utf16(struct reader *reader)
{
	int high = next_utf16_unit(reader), low;

	if (high < 0xd800 || high > 0xdfff)
		return high;
	low = next_utf16_unit(reader);
	if (high < 0xdc00 && low >= 0xdc00 && low <= 0xdfff)
		return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
	reader->error = "the UTF-16 text has half of a character";
	return END;
}

/* Another code page would garble only names and comments, but that should not pass unsaid. */
static int as_latin1(struct reader *reader, u8 byte)
{
	if (byte >= 0x80 && !reader->guessed) {
		reader_tell(reader, MESSAGE_NOTE, "this is not UTF-8, so it is read as Latin-1");
		reader->guessed = true;
	}
	return byte;
}

static int next_utf8(struct reader *reader, size_t left)
{
	const u8 *bytes = reader->chunk + reader->at;
	size_t length = 1;
	int code = *bytes;

	if (!isascii(code))
		length = utf8_decode(bytes, left, &code);
	if (!length)
		return as_latin1(reader, reader->chunk[reader->at++]);
	reader->at += length;
	return code;
}

static int next_char(struct reader *reader)
{
	size_t left = refill(reader);

	if (!left || reader->error)
		return END;
	return reader->encoding == ENCODING_UTF8 ? next_utf8(reader, left) : next_utf16(reader);
}

static bool is_space(int code)
{
	return code == '\t' || code == '\v' || code == '\f' || code == 0xa0 ||
	       (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000;
}

/* Byte-order marks (also of files joined by cat), zero-width spaces, and DOS's end of file. */
static bool is_invisible(int code)
{
	return code == 0xfeff || code == 0x200b || code == 0x1a;
}

static void add_char(struct reader *reader, int code)
{
	char plain = is_space(code) && !(code == '\t' && reader->keeps_tabs) ? ' ' : code;

	if (is_invisible(code))
		return;
	if (isascii(code) || is_space(code))
		buffer_append(&reader->line, &plain, 1);
	else
		utf8_append(&reader->line, code);
}

/* Most text is plain ASCII, which needs no decoding. */
static size_t length_of_plain_run(const struct reader *reader)
{
	const u8 *start = reader->chunk + reader->at, *end = reader->chunk + reader->filled;
	const u8 *byte = start;

	if (reader->encoding != ENCODING_UTF8)
		return 0;
	while (byte < end && *byte >= ' ' && isascii(*byte))
		byte++;
	return byte - start;
}

static void add_plain_run(struct reader *reader)
{
	size_t length = length_of_plain_run(reader);

	buffer_append(&reader->line, (const char *)reader->chunk + reader->at, length);
	reader->at += length;
}

static bool comes_next(const struct reader *reader, size_t ahead, u8 byte)
{
	return reader->at + ahead < reader->filled && reader->chunk[reader->at + ahead] == byte;
}

/* A whole line of it needs no copy either, which makes a long trace several times faster. */
static char *next_plain_line(struct reader *reader)
{
	size_t length;
	char *line;

	if (reader->error || reader->encoding != ENCODING_UTF8)
		return NULL;
	if (reader->after_return && comes_next(reader, 0, '\n')) {
		reader->after_return = false;
		reader->at++;
	}
	length = length_of_plain_run(reader);
	if (!comes_next(reader, length, '\n') && !comes_next(reader, length, '\r'))
		return NULL;
	line = (char *)reader->chunk + reader->at;
	reader->after_return = line[length] == '\r';
	reader->at += length + 1;
	line[length] = '\0';
	return line;
}

static char *next_decoded_line(struct reader *reader)
{
	int code = next_char(reader);

	buffer_clear(&reader->line);
	if (code == '\n' && reader->after_return)
		code = next_char(reader);
	if (code == END)
		return NULL;

	for (; code != END && code != '\n' && code != '\r'; code = next_char(reader)) {
		bool seeks_a_cut = reader->is_stream && reader->line.length > CHUNK;

		if (!code)
			reader->error = "this is not text: it has a NUL byte";
		add_char(reader, code);
		reader->line_goes_on = seeks_a_cut && (is_space(code) || code == ' ' || code == ',');
		if (reader->line_goes_on)
			break;
		if (!seeks_a_cut)
			add_plain_run(reader);
		if (reader->line.length > READER_MAX_LINE)
			reader->error = "the line is longer than the limit of 4 MiB";
	}
	reader->after_return = code == '\r';
	return reader->error ? NULL : reader->line.chars;
}

/* The next line, which the caller may change; NULL at the end, or with @reader->error set. */
char *reader_next(struct reader *reader)
{
	char *line;

	if (!reader->encoding)
		start_reading(reader);
	if (!reader->line_goes_on)
		reader->line_number++;
	reader->line_goes_on = false;
	line = next_plain_line(reader);
	return line ? line : next_decoded_line(reader);
}

/*
 * The next whole lines as they stand in the file, as far as they are at hand, for a caller that
 * can take some faster than one by one. There are none unless the file is in UTF-8.
 */
const char *reader_look_ahead(const struct reader *reader, size_t *size)
{
	const char *start = (const char *)reader->chunk + reader->at;
	const char *last_newline = NULL;

	if (reader->encoding == ENCODING_UTF8 && !reader->after_return && !reader->line_goes_on)
		last_newline = memrchr(start, '\n', reader->filled - reader->at);
	*size = last_newline ? last_newline + 1 - start : 0;
	return start;
}

/* Pass over some of those. */
void reader_skip(struct reader *reader, size_t size, size_t lines)
{
	reader->at += size;
	reader->line_number += lines;
}
