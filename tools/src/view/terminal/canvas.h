/* SPDX-License-Identifier: GPL-2.0 */
/* Lines and bars that keep within the width of a terminal. */
#ifndef V4MEMCTL_CANVAS_H
#define V4MEMCTL_CANVAS_H

#include "lib/buffer.h"
#include "lib/extents.h"
#include "lib/notation.h"

#define CANVAS_MAX_WIDTH 400

struct canvas {
	struct buffer *out;
	int width;
	int max_rows;		/* for a list under the bars */
	bool colour;
	enum notation notation;	/* of sizes and addresses */
};

struct bar {
	struct v4mem_extent range;
	int width;
	bool octal;		/* for the addresses on its axis, whatever the canvas has */
	char cells[CANVAS_MAX_WIDTH];
	u8 hues[CANVAS_MAX_WIDTH];
	u64 owner;		/* of what is painted next; it chooses the colour */
	char *labels[CANVAS_MAX_WIDTH];	/* of what starts in each cell, or NULL */
};

#define drawn(canvas, value) (spell((canvas)->notation, value).text)

struct canvas canvas_for_output(struct buffer *out, int margin);
int terminal_rows(void);
int terminal_columns(void);
__printf(2, 3) void canvas_line(const struct canvas *canvas, const char *format, ...);
void bar_start(struct bar *bar, struct v4mem_extent range, int width);
void bar_start_zoomed(struct bar *bar, const struct canvas *canvas, struct v4mem_extent all,
		      struct v4mem_extent busy);
void bar_paint(struct bar *bar, struct v4mem_extent extent, char cell);
int bar_cell_at(const struct bar *bar, u64 address);
__printf(3, 4) void bar_label(struct bar *bar, struct v4mem_extent extent, const char *format, ...);
void bar_finish(struct bar *bar, const struct canvas *canvas);

#endif
