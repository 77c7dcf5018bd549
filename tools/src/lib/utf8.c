// SPDX-License-Identifier: GPL-2.0
/* Not by iconv, which C libraries do differently, and whose tables would weigh on the page. */
#include "utf8.h"

#define LAST_CHARACTER	0x10ffff
#define FIRST_SURROGATE	0xd800
#define LAST_SURROGATE	0xdfff

/* Each byte after the first holds six bits. */
#define BITS_PER_BYTE	6
#define LOW_BITS	0x3f

static size_t length_for(int code)
{
	return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/* The length of the character that @bytes start with, or 0 if they do not start with one. */
size_t utf8_decode(const void *bytes, size_t size, int *code)
{
	const u8 *byte = bytes;
	size_t length = *byte < 0x80 ? 1 : *byte < 0xe0 ? 2 : *byte < 0xf0 ? 3 : 4;

	if (!starts_character(*byte) || *byte >= 0xf8 || length > size)
		return 0;
	*code = length == 1 ? *byte : *byte & (0x7f >> length);
	for (size_t i = 1; i < length; i++) {
		if (starts_character(byte[i]))
			return 0;
		*code = *code << BITS_PER_BYTE | (byte[i] & LOW_BITS);
	}
	if (*code > LAST_CHARACTER || (*code >= FIRST_SURROGATE && *code <= LAST_SURROGATE))
		return 0;
	return length == length_for(*code) ? length : 0;
}

void utf8_append(struct buffer *buffer, int code)
{
	static const u8 first_marks[] = { [1] = 0, [2] = 0xc0, [3] = 0xe0, [4] = 0xf0 };
	size_t length = length_for(code);
	char bytes[UTF8_LONGEST];

	for (size_t i = length - 1; i; i--) {
		bytes[i] = 0x80 | (code & LOW_BITS);
		code >>= BITS_PER_BYTE;
	}
	bytes[0] = first_marks[length] | code;
	buffer_append(buffer, bytes, length);
}
