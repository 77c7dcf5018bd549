/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: A given multi-level table
 *
 * An address is an index for each level, and then an offset. The tables lie in frames
 * whose bytes the exercise gives. Each entry names the frame of the next table, and an
 * entry of the last level that of the page itself.
 */
#ifndef V4MEM_MULTILEVEL_H
#define V4MEM_MULTILEVEL_H

#include "lib/tree.h"

struct multilevel {
	struct v4mem_multilevel shape;
	unsigned int page_bits;		/* of all the indexes together */
	struct tree frames;		/* those that have been given, by number */
};

int multilevel_init(struct multilevel *table, const struct v4mem_multilevel *shape);
void multilevel_destroy(struct multilevel *table);
int multilevel_set_frame(struct multilevel *table, u64 number, const u8 *bytes, u32 size);
void multilevel_walk(const struct multilevel *table, struct v4mem_walk *walk);

#endif
