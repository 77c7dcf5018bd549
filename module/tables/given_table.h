/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Given tables
 *
 * An exercise gives a table of segments or of pages, and asks where addresses
 * lead. No memory stands behind such a table. Both kinds translate in two steps:
 * split the address into an entry's number and an offset, and look the entry up.
 * A table of several levels is in multilevel.c.
 */
#ifndef V4MEM_GIVEN_TABLE_H
#define V4MEM_GIVEN_TABLE_H

#include "multilevel.h"

enum given_kind {
	GIVEN_NOTHING,
	GIVEN_SEGMENTS,
	GIVEN_PAGES,
	GIVEN_LEVELS,
};

/* One that is all zero is empty. */
struct given_table {
	enum given_kind kind;

	struct v4mem_segment *segments;
	u32 segment_count;
	u64 space;			/* 0 if an address is just an offset in segment 0 */
	unsigned int offset_bits;	/* the low bits of an address */

	struct tree pages;		/* (page, frame) */
	u64 page_size;			/* any, as some books use 100 */

	struct multilevel levels;
};

int given_segments_init(struct given_table *table, u64 space, const struct v4mem_segment *segments,
			u32 count);
int given_pages_init(struct given_table *table, u64 page_size, const struct v4mem_mapping *pages,
		     u32 count);
void given_table_destroy(struct given_table *table);
void given_table_translate(const struct given_table *table, struct v4mem_translation *answer);

#endif
