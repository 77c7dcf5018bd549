/* SPDX-License-Identifier: GPL-2.0 */
/* The sizes of a paged machine: those that 'geometry' was given, and those that follow. */
#ifndef V4MEMCTL_GEOMETRY_H
#define V4MEMCTL_GEOMETRY_H

#include "lib/util.h"

#define MAX_ADDRESS_BITS 64

enum known {
	KNOWN_PAGE = 1 << 0,
	KNOWN_VIRTUAL = 1 << 1,
	KNOWN_PAGES = 1 << 2,
	KNOWN_PHYSICAL = 1 << 3,
	KNOWN_FRAMES = 1 << 4,
	KNOWN_ENTRY = 1 << 5,
	KNOWN_LEVELS = 1 << 6,
	KNOWN_SPLIT = 1 << 7,
	KNOWN_MAPPED = 1 << 8,
	KNOWN_TLB = 1 << 9,
	KNOWN_WAYS = 1 << 10,
};

/* A size may be 2^64, so this has the last of each. */
struct address_range {
	u64 last_address;
	u64 last_page;			/* or frame */
};

/* How a page's number is shared among the levels, from the top. */
struct split {
	u32 levels;
	u8 bits[MAX_ADDRESS_BITS];
};

struct geometry {
	u32 known;
	const char *unit;		/* what an address counts: "bytes" or "words" */
	u64 page;
	struct address_range virtual;
	struct address_range physical;
	u64 entry_bits;			/* as if that unit had 8 */
	bool entry_is_apart;		/* it is in bytes or bits, and a page in words */
	u64 levels;
	struct split split;
	u64 mapped;
	u64 tlb;
	u64 ways;
};

static inline bool knows(const struct geometry *geometry, u32 wanted)
{
	return (geometry->known & wanted) == wanted;
}

static inline u64 entries_in_a_page(const struct geometry *geometry)
{
	return geometry->page * 8 / geometry->entry_bits;
}

/* Of the levels from @first down. */
static inline u32 split_bits(const struct split *split, u32 first)
{
	u32 bits = 0;

	for (u32 level = first; level < split->levels; level++)
		bits += split->bits[level];
	return bits;
}

#endif
