/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a reference string. Each gives the length of the one that @text begins with, or 0. */
#ifndef V4MEMCTL_PUNCTUATION_H
#define V4MEMCTL_PUNCTUATION_H

#include <stddef.h>

size_t length_of_quote(const char *text);
size_t length_of_blank(const char *text);
size_t length_of_separator(const char *text);
size_t length_of_dots(const char *text);
size_t length_of_word(const char *text);

#endif
