// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "buffer.h"
#include "csv.h"

/* A spreadsheet would take it for a formula, a number or a date. */
static bool needs_apostrophe(const char *text)
{
	return *text &&
	       (strchr("=+-@'", *text) || isspace((u8)*text) ||
		(strpbrk(text, "0123456789") && !text[strspn(text, "0123456789.,:/-eE% ")]));
}

void csv_print_text(const char *text)
{
	struct buffer printable = {};
	bool quoted;

	buffer_add_printable(&printable, text);
	text = buffer_text(&printable);
	quoted = strpbrk(text, "\",;\t\r\n");
	printf("%s%s", quoted ? "\"" : "", needs_apostrophe(text) ? "'" : "");
	for (; *text; text++) {
		if (*text == '"')
			putchar('"');
		putchar(*text);
	}
	printf("%s", quoted ? "\"" : "");
	buffer_free(&printable);
}
