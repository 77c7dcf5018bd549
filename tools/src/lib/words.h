/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_WORDS_H
#define V4MEMCTL_WORDS_H

#include "buffer.h"

int find_word(const char *const *words, const char *word);
void add_choices(struct buffer *buffer, const char *const *words);

/* Keeps the candidate that is fewest keystrokes from a mistyped word. */
struct suggestion {
	const char *typed;
	const char *best;
	size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *candidate);
bool suggestion_is_close(const struct suggestion *suggestion);

#endif
