/* SPDX-License-Identifier: GPL-2.0 */
/* Text from outside may hold bytes that a terminal would obey. These show them as \x1b. */
#ifndef V4MEMCTL_PRINTABLE_H
#define V4MEMCTL_PRINTABLE_H

#include <stdio.h>

void put_printable(const char *text, FILE *file);
void put_printable_lines(const char *text, FILE *file);

#endif
