/* SPDX-License-Identifier: GPL-2.0 */
/* The word that says what a size counts, as in "1024 words", "32-bit" or "64 pages". */
#ifndef V4MEMCTL_MEASURES_H
#define V4MEMCTL_MEASURES_H

#include "command.h"

enum measure measure_named(const char *word, size_t length);
enum measure cut_measure(const char *text, size_t *length);

#endif
