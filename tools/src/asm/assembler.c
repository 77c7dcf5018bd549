// SPDX-License-Identifier: GPL-2.0
/*
 * The passes. The first finds the sizes of the sections, and so their origins. The next
 * two settle the labels, and the names that depend on those. Only the last one's bytes and
 * mistakes count.
 */
#include "assembler.h"
#include "assembly.h"
#include "unaligned.h"

#define PASSES			4
#define MAX_SOURCE_BYTES	(4 << 20)
#define MAX_MISTAKES_SHOWN	20
#define NO_RELOCATION		1	/* the header's last word */

struct source {
	const char *path;
	char **lines;
	size_t count;
};

/* What came of reading the source in one notation. */
struct attempt {
	struct assembly assembly;
	struct buffer errors;
	size_t mistakes;
	size_t doubts;
};

static bool read_source(struct source *source, struct reader *reader, struct buffer *errors)
{
	const char *line;

	reader->keeps_tabs = true;
	while ((line = reader_next(reader)) && reader->bytes_read <= MAX_SOURCE_BYTES) {
		source->lines = make_room(source->lines, source->count, sizeof(line));
		source->lines[source->count++] = duplicate(line);
	}
	if (!line && !reader->error)
		return true;
	buffer_add(errors, "%s:%zu: %s\n", reader->path, reader->line_number,
		   line ? "the file is larger than the limit of 4 MiB" : reader->error);
	return false;
}

static u32 rounded_up(u32 size, u32 unit)
{
	return DIV_ROUND_UP(size, unit) * unit;
}

static void start_pass(struct assembly *as)
{
	as->pass++;
	as->is_last_pass = as->pass == PASSES;
	as->section = SECTION_TEXT;
	as->named_labels = 0;
	as->ended = false;
	memset(as->sizes, 0, sizeof(as->sizes));
	memset(as->digit_labels, 0, sizeof(as->digit_labels));
	memset(as->bytes, 0, sizeof(as->bytes));
}

/* After a shared text, the data starts on a page of its own. */
static void lay_out(struct assembly *as)
{
	for (int i = 0; i < SECTIONS; i++)
		as->sizes[i] = rounded_up(as->sizes[i], sizeof(u16));
	as->origins[SECTION_DATA] =
		rounded_up(as->sizes[SECTION_TEXT], as->shared ? KT11_PAGE_BYTES : 1);
	as->origins[SECTION_BSS] = as->origins[SECTION_DATA] + as->sizes[SECTION_DATA];
}

static void note_mistake(struct attempt *attempt, const char *path, size_t line, const char *text)
{
	attempt->assembly.has_failed = true;
	if (attempt->mistakes++ < MAX_MISTAKES_SHOWN)
		buffer_add(&attempt->errors, "%s:%zu: %s\n", path, line, text);
	attempt->assembly.has_said_enough = attempt->mistakes >= MAX_MISTAKES_SHOWN;
}

static void note_doubt(struct attempt *attempt, const char *path, size_t line, const char *text)
{
	if (attempt->doubts++ < MAX_MISTAKES_SHOWN)
		buffer_add(&attempt->errors, "%s:%zu: note: %s\n", path, line, text);
}

/* Line @first is the one after an .end. */
static void doubt_the_rest(struct attempt *attempt, const struct source *source, size_t first)
{
	for (size_t i = first; i < source->count; i++) {
		if (!strchr(";/", source->lines[i][strspn(source->lines[i], " \t")])) {
			note_doubt(attempt, source->path, i + 1, "all from here on follows .end, and is left out");
			return;
		}
	}
}

static void make_pass(struct attempt *attempt, const struct source *source)
{
	struct assembly *as = &attempt->assembly;

	start_pass(as);
	for (size_t i = 0; i < source->count && !as->ended; i++) {
		assemble_line(as, source->lines[i]);
		if (!as->is_last_pass)
			continue;
		if (*as->mistake.text)
			note_mistake(attempt, source->path, i + 1, as->mistake.text);
		else if (*as->doubt.text)
			note_doubt(attempt, source->path, i + 1, as->doubt.text);
		if (as->ended)
			doubt_the_rest(attempt, source, i + 1);
	}
	lay_out(as);
}

static struct attempt *try_dialect(const struct source *source, enum dialect dialect)
{
	struct attempt *attempt = allocate_zeroed(sizeof(*attempt));
	struct assembly *as = &attempt->assembly;

	as->dialect = dialect;
	while (!as->is_last_pass)
		make_pass(attempt, source);
	if (!attempt->mistakes && !as->sizes[SECTION_TEXT])
		note_mistake(attempt, source->path, 1, "there is no instruction in this file");
	if (as->origins[SECTION_BSS] + as->sizes[SECTION_BSS] > KT11_ADDRESS_SPACE)
		note_mistake(attempt, source->path, source->count,
			     "the program does not fit in 64 KiB");
	return attempt;
}

static void attempt_free(struct attempt *attempt)
{
	symbols_clear(&attempt->assembly.symbols);
	symbols_clear(&attempt->assembly.constants);
	buffer_free(&attempt->errors);
	free(attempt);
}

static void write_aout(const struct assembly *as, struct buffer *aout)
{
	const u16 fields[AOUT_HEADER_BYTES / sizeof(u16)] = {
		as->shared ? AOUT_SHARED : AOUT_PLAIN,
		as->sizes[SECTION_TEXT], as->sizes[SECTION_DATA], as->sizes[SECTION_BSS],
		[7] = NO_RELOCATION,
	};
	char header[AOUT_HEADER_BYTES];

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		put_unaligned_le16(fields[i], header + i * sizeof(u16));
	buffer_append(aout, header, sizeof(header));
	for (int i = 0; i < SECTION_BSS; i++)
		buffer_append(aout, (const char *)as->bytes[i], as->sizes[i]);
}

/*
 * The two notations disagree on what a semicolon means. DEC's is taken only on some sign of it,
 * or a statement with a mistake in it could pass for a comment.
 */
static bool assemble_source(const struct source *source, struct buffer *aout, struct buffer *errors)
{
	struct attempt *as_unix = try_dialect(source, DIALECT_UNIX);
	struct attempt *as_dec = try_dialect(source, DIALECT_DEC);
	bool fits_dec = as_dec->mistakes <= as_unix->mistakes;
	const struct attempt *best = fits_dec && as_dec->assembly.looks_like_dec ? as_dec : as_unix;
	bool good = !best->mistakes;

	if (good)
		write_aout(&best->assembly, aout);
	buffer_add(errors, "%s", buffer_text(&best->errors));
	if (best->mistakes > MAX_MISTAKES_SHOWN)
		buffer_add(errors, "%s: and %zu more lines with mistakes\n", source->path,
			   best->mistakes - MAX_MISTAKES_SHOWN);
	if (!good && best == as_dec)
		buffer_add(errors, "%s: this was read in DEC's notation, that of MACRO-11\n", source->path);
	if (!good && !as_dec->mistakes)
		buffer_add(errors, "%s: if ';' is meant to start comments, begin a line with one\n",
			   source->path);
	attempt_free(as_unix);
	attempt_free(as_dec);
	return good;
}

bool assemble(struct reader *reader, struct buffer *aout, struct buffer *errors)
{
	struct source source = { reader->path };
	bool good = read_source(&source, reader, errors) && assemble_source(&source, aout, errors);

	for (size_t i = 0; i < source.count; i++)
		free(source.lines[i]);
	free(source.lines);
	return good;
}
