/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Given tables
 *
 * An exercise gives a table of segments or of pages, and asks where addresses
 * lead. No memory stands behind such a table. Both kinds translate in two steps:
 * split the address into an entry's number and an offset, and look the entry up.
 * Pages are in given_pages.c, and a table of several levels in multilevel.c.
 */
#ifndef V4MEM_GIVEN_TABLE_H
#define V4MEM_GIVEN_TABLE_H

#include "given_pages.h"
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

	struct given_pages pages;
	struct multilevel levels;
};

int given_segments_init(struct given_table *table, u64 space, const struct v4mem_segment *segments,
			u32 count);
void given_table_destroy(struct given_table *table);
void given_table_translate(struct given_table *table, struct v4mem_translation *answer);

#endif
