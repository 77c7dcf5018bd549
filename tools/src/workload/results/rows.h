/* SPDX-License-Identifier: GPL-2.0 */
/* The figures of a scheme as text, for every form of output. */
#ifndef V4MEMCTL_ROWS_H
#define V4MEMCTL_ROWS_H

#include "workload/comparison.h"

enum column { SCHEME, POLICY, OPTIONS, FIRST_NUMBER, TIME = FIRST_NUMBER + 6, COLUMNS };

struct column_name {
	const char *key;
	const char *heading;
	int width;
};

struct cells {
	char text[COLUMNS][MAX_OPTIONS_TEXT];
};

extern const struct column_name columns[COLUMNS];

struct cells make_cells(const struct scheme *scheme);
void print_row(const struct cells *cells, bool csv);
bool is_first_of_kind(const struct comparison *comparison, const struct scheme *scheme);
const char *reason_to_tell(const struct comparison *comparison, const struct scheme *scheme);
void print_left_out(const struct comparison *comparison, FILE *file);

/* findings.c adds lines. */
void add_failures(struct buffer *lines, const struct comparison *comparison, const struct score *score);
void add_findings(struct buffer *lines, const struct comparison *comparison);

#endif
