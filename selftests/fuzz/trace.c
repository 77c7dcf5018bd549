// SPDX-License-Identifier: GPL-2.0
/* Traces in any form. What has been read must come back, with as many writes. */
#include "faults/trace.h"
#include "fuzz.h"

/* A range can stand for billions of references. */
static bool has_a_long_range(const struct dice *dice)
{
	bool has_dots = memmem(dice->bytes, dice->left, "..", 2) ||
			memmem(dice->bytes, dice->left, ". .", 3);
	size_t digits = 0, most = 0;

	for (size_t i = 0; i < dice->left; i++) {
		u8 byte = dice->bytes[i];

		has_dots |= byte >= 0x80 || !byte;
		digits = byte == ' ' || byte == ',' || byte == '.' || byte == '\n' ? 0 : digits + 1;
		most = max(most, byte == '^' ? SIZE_MAX : digits);
	}
	return has_dots && most > 4;
}

void fuzz(struct dice *dice)
{
	struct trace trace = { .source = "fuzz" };
	static const char *const columns[] = { NULL, NULL, NULL, "2", "key" };
	struct trace_options options = {};
	struct v4mem_reference reference;
	struct trace_cursor cursor;
	u64 count = 0, writes = 0;
	struct reader reader;

	if (!dice->left || has_a_long_range(dice))
		return;
	options.column = columns[dice->left % ARRAY_SIZE(columns)];
	options.decimal = dice->left % 7 == 0;
	reader_from(&reader, "fuzz", fmemopen((void *)dice->bytes, dice->left, "r"));
	reader.is_stream = true;
	trace_read_file(&trace, &options, &reader);
	cursor = trace_open(&trace);
	for (; trace_fetch(&cursor, &reference, 1); count++)
		writes += is_write(&reference);
	check(count == trace.count && writes == trace.writes);
	trace_close(&cursor);
	trace_free(&trace);
	reader_close(&reader);
}
