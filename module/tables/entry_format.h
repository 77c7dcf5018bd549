/* SPDX-License-Identifier: GPL-2.0 */
/* Taking one entry of a multi-level table apart. */
#ifndef V4MEM_ENTRY_FORMAT_H
#define V4MEM_ENTRY_FORMAT_H

#include "architectures.h"
#include "lib/portable.h"

/* Where an entry stands in its table. */
struct entry_place {
	unsigned int bits_below;	/* of a page's number, that the lower levels take */
	bool can_be_leaf;
};

int entry_format_of_book(struct entry_format *format, const struct v4mem_multilevel *shape);
enum v4mem_outcome entry_decode(const struct entry_format *format, u64 entry, struct entry_place place,
				struct v4mem_meaning *meaning);

#endif
