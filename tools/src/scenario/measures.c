// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "measures.h"

static const struct {
	const char *name;
	enum measure measure;
} measures[] = {
	{ "word", IN_WORDS }, { "words", IN_WORDS }, { "bit", IN_BITS }, { "bits", IN_BITS },
	{ "page", IN_PAGES }, { "pages", IN_PAGES }, { "frame", IN_PAGES }, { "frames", IN_PAGES },
};

/* IN_ADDRESSES if @word names none. */
enum measure measure_named(const char *word, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(measures); i++)
		if (strlen(measures[i].name) == length && !strncasecmp(measures[i].name, word, length))
			return measures[i].measure;
	return IN_ADDRESSES;
}

/* If the number at @text ends with a measure, this takes that off its @length. */
enum measure cut_measure(const char *text, size_t *length)
{
	for (size_t start = 1; start < *length && isdigit((u8)*text); start++) {
		enum measure measure = measure_named(text + start, *length - start);

		if (measure) {
			*length = strchr(" -", text[start - 1]) ? start - 1 : start;
			return measure;
		}
	}
	return IN_ADDRESSES;
}
