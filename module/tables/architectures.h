/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The page tables of real processors, as data for the one walker in multilevel.c.
 * v4memctl reads the names here too, so this needs nothing of the kernel.
 */
#ifndef V4MEM_ARCHITECTURES_H
#define V4MEM_ARCHITECTURES_H

#ifndef __KERNEL__
#include <stdbool.h>
#endif

#include "uapi/v4mem.h"

#define ARCHITECTURE_LEVELS	4
#define KINDS_OF_RIGHT		4

/* An entry gives a right if it has all of @needs, and none of @forbids. */
struct right_bits {
	__u64 needs;
	__u64 forbids;
};

/**
 * struct entry_format - what the bits of an entry mean; each __u64 is a mask
 * @valid: without this, the others mean nothing
 * @frame: the number of a frame
 * @leaf: with any of these, it names a page and not a table
 * @last_is_leaf: on the last level, it names a page whatever its bits
 * @high_frame: in the entry of a large page, these are the top bits of the frame, not its low ones
 * @not_frame: in the entry of a large page, these are no part of the frame
 * @reserved: no entry may have these
 * @reserved_in_table: nor one that names a table these
 * @rights: for each V4MEM_MAY, from the lowest
 * @every_level_allows: a right is needed on every level, and not only in the leaf
 */
struct entry_format {
	__u64 valid;
	__u64 frame;
	__u64 leaf;
	bool last_is_leaf;
	__u64 high_frame;
	__u64 not_frame;
	__u64 reserved;
	__u64 reserved_in_table;
	struct right_bits rights[KINDS_OF_RIGHT];
	bool every_level_allows;
};

/* Where an entry can be, for the bits whose name depends on that. */
#define IN_TABLE_ENTRY	0x1
#define IN_LARGE_ENTRY	0x2
#define IN_LAST_ENTRY	0x4

struct bit_name {
	unsigned int bit;
	const char *name;
	unsigned int only;	/* IN_*_ENTRY; 0 for all */
};

/**
 * struct architecture - one processor's page tables, which have pages of 4096 bytes
 * @name: as in a scenario
 * @levels: how many
 * @index_bits: of each
 * @entry_size: in bytes
 * @is_sign_extended: the unused top bits of an address must be copies of the highest that is used
 * @small_levels: so many levels, from the top, cannot have a leaf
 * @format: of an entry
 * @level_names: in the words of the processor's manual, from the top
 * @bit_names: likewise; the list ends with an empty entry
 */
struct architecture {
	const char *name;
	unsigned int levels;
	unsigned int index_bits;
	unsigned int entry_size;
	bool is_sign_extended;
	unsigned int small_levels;
	struct entry_format format;
	const char *level_names[ARCHITECTURE_LEVELS];
	const struct bit_name *bit_names;
};

const struct architecture *architecture_numbered(__u32 number);

#endif
