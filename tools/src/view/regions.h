/* SPDX-License-Identifier: GPL-2.0 */
/* What a table of segments, pages or registers maps, in one form for all the pictures. */
#ifndef V4MEMCTL_REGIONS_H
#define V4MEMCTL_REGIONS_H

#include "lib/extents.h"
#include "session/session.h"

struct region {
	u64 number;
	struct v4mem_extent virtual;	/* empty if no plain address leads to it */
	struct v4mem_extent physical;
};

struct regions {
	const char *unit;		/* "segment" or "page" */
	struct region *each;		/* the caller frees it */
	size_t count;
	struct v4mem_extent virtual;	/* all that is worth drawing */
	struct v4mem_extent physical;
};

struct regions regions_of_table(const struct exercise_table *table);
struct regions regions_of_registers(const struct v4mem_page pages[V4MEM_PAGES]);
void add_table_lines(struct buffer *buffer, const struct exercise_table *table, size_t most,
		     enum notation notation);

#endif
