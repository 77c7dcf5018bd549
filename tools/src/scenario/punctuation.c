// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/util.h"
#include "punctuation.h"

#define BRACKETS	"()[]{}<>"
#define ELLIPSIS	"\u2026"

static const char *const wide_brackets[] = {
	"\u27e8", "\u27e9", "\u2329", "\u232a", "\u3008", "\u3009", NULL
};
static const char *const wide_separators[] = { "->", "\u2192", "\uff0c", NULL };
static const char *const quotes[] = { "\"", "'", "\u201c", "\u201d", "\u2018", "\u2019", NULL };

/* The length of the one of @marks that @text begins with, or 0. */
static size_t length_of_mark(const char *text, const char *const *marks)
{
	for (; *marks; marks++)
		if (**marks == *text && !strncmp(text, *marks, strlen(*marks)))
			return strlen(*marks);
	return 0;
}

size_t length_of_quote(const char *text)
{
	return length_of_mark(text, quotes);
}

size_t length_of_blank(const char *text)
{
	return *text && strchr(" " BRACKETS, *text) ? 1 : length_of_mark(text, wide_brackets);
}

/* A full stop may end a string, too. */
size_t length_of_separator(const char *text)
{
	if (*text == ',' || *text == ';' || (*text == '.' && (!text[1] || text[1] == ' ')))
		return 1;
	return length_of_blank(text) + length_of_mark(text, wide_separators);
}

size_t length_of_dots(const char *text)
{
	static const char *const wide_dots[] = { ELLIPSIS, "\u22ef", ". . .", NULL };
	size_t dots = strspn(text, ".");

	return dots > 1 ? dots : length_of_mark(text, wide_dots);
}

size_t length_of_word(const char *text)
{
	size_t length = 0;

	for (;; length++) {
		const char *at = text + length;

		if (isalnum((u8)*at))
			continue;
		if (!*at || *at == ' ' || length_of_dots(at) || length_of_separator(at) ||
		    length_of_quote(at))
			return length;
	}
}
