/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: A given multi-level table
 *
 * An address is an index for each level, and then an offset. The tables lie in frames
 * whose bytes the exercise gives. Each entry names the frame of the next table, or is a
 * leaf, which names the page itself. A leaf above the last level names a large page.
 *
 * One walker serves every layout, be it a book's own or a row of architectures.c.
 */
#ifndef V4MEM_MULTILEVEL_H
#define V4MEM_MULTILEVEL_H

#include "entry_format.h"
#include "given_memory.h"

struct multilevel {
	struct v4mem_multilevel shape;
	const struct architecture *architecture;	/* NULL for a book's own layout */
	struct entry_format format;
	unsigned int page_bits;		/* of all the indexes together */
	struct given_memory memory;
};

int multilevel_init(struct multilevel *table, struct v4mem_multilevel *shape);
int multilevel_set_entries(struct multilevel *table, u64 frame, const struct tree *entries);
void multilevel_walk(const struct multilevel *table, struct v4mem_decoded_walk *decoded);

#endif
