/* SPDX-License-Identifier: GPL-2.0 */
/* Rows of short texts in columns, each row with a label. A wide one goes on in further blocks. */
#ifndef V4MEMCTL_GRID_H
#define V4MEMCTL_GRID_H

#include "canvas.h"

struct grid_cell {
	char *text;
	bool stands_out;
};

/* A zeroed one is empty. */
struct grid {
	struct grid_row {
		char *label;
		struct grid_cell *cells;
		size_t count;
	} *rows;
	size_t count;
};

__printf(2, 3) void grid_row(struct grid *grid, const char *format, ...);
__printf(2, 3) struct grid_cell *grid_cell(struct grid *grid, const char *format, ...);
void grid_finish(struct grid *grid, const struct canvas *canvas);

#endif
