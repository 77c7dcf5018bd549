/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_CSV_H
#define V4MEMCTL_CSV_H

/* One field, to the standard output. A spreadsheet takes it for text, and a terminal obeys none of it. */
void csv_print_text(const char *text);

#endif
