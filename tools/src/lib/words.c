// SPDX-License-Identifier: GPL-2.0
/* Words, as people type them. */
#include <ctype.h>

#include "words.h"

#define LONGEST_SUGGESTED 24

/* Its index in the list, which ends with NULL, or -1. Case does not matter. */
int find_word(const char *const *words, const char *word)
{
	for (int i = 0; words[i]; i++)
		if (!strcasecmp(words[i], word))
			return i;
	return -1;
}

void add_choices(struct buffer *buffer, const char *const *words)
{
	for (int i = 0; words[i]; i++) {
		if (i)
			buffer_add(buffer, words[i + 1] ? ", " : " or ");
		buffer_add(buffer, "%s", words[i]);
	}
}

/* Edits: a letter added, dropped or changed, or two neighbours exchanged. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, LONGEST_SUGGESTED), columns = strnlen(b, LONGEST_SUGGESTED);
	size_t cost[LONGEST_SUGGESTED + 1][LONGEST_SUGGESTED + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			cost[i][j] = min(cost[i - 1][j], cost[i][j - 1]) + 1;
			cost[i][j] = min(cost[i][j],
					 cost[i - 1][j - 1] + (tolower((u8)a[i - 1]) != b[j - 1]));
			if (i > 1 && j > 1 && tolower((u8)a[i - 1]) == b[j - 2] &&
			    tolower((u8)a[i - 2]) == b[j - 1])
				cost[i][j] = min(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

void suggestion_consider(struct suggestion *suggestion, const char *candidate)
{
	size_t distance = edit_distance(suggestion->typed, candidate);

	if (!suggestion->best || distance < suggestion->distance) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

/* If not, it would only mislead. */
bool suggestion_is_close(const struct suggestion *suggestion)
{
	return suggestion->best &&
	       2 * suggestion->distance < strnlen(suggestion->typed, LONGEST_SUGGESTED);
}
