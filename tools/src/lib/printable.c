// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "base.h"
#include "printable.h"

/* The C1 controls, and the marks that make the rest of a line read backwards. */
static bool is_wide_control(const u8 *bytes)
{
	return (bytes[0] == 0xc2 && bytes[1] < 0xa0) ||
	       (!memcmp(bytes, "\xe2\x80", 2) && bytes[2] >= 0xaa && bytes[2] <= 0xae) ||
	       (!memcmp(bytes, "\xe2\x81", 2) && bytes[2] >= 0xa6 && bytes[2] <= 0xa9);
}

/* The length of the UTF-8 character at @bytes, or 0 for a control or a stray byte. */
static size_t printable_length(const u8 *bytes)
{
	size_t length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;

	if (*bytes < 0x80)
		return (*bytes >= ' ' && *bytes != 0x7f) || *bytes == '\t';
	if (*bytes < 0xc2 || *bytes > 0xf4)
		return 0;
	for (size_t i = 1; i < length; i++)
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
	return is_wide_control(bytes) ? 0 : length;
}

static void put_text(const char *text, FILE *file, bool has_lines)
{
	const u8 *start = (const u8 *)text, *at = start;

	while (*at) {
		size_t length = has_lines && *at == '\n' ? 1 : printable_length(at);

		if (length) {
			at += length;
			continue;
		}
		fwrite(start, 1, at - start, file);
		fprintf(file, "\\x%02x", *at);
		start = ++at;
	}
	fwrite(start, 1, at - start, file);
}

void put_printable(const char *text, FILE *file)
{
	put_text(text, file, false);
}

/* The same, but a newline stays one. */
void put_printable_lines(const char *text, FILE *file)
{
	put_text(text, file, true);
}
