/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a walk through the levels of a table, for its explanation and its pictures. */
#ifndef V4MEMCTL_WALK_H
#define V4MEMCTL_WALK_H

#include "session/session.h"

/* Of a page's number, those below the index of @level. */
static inline u32 bits_below(const struct v4mem_multilevel *shape, u32 level)
{
	u32 bits = 0;

	while (++level < shape->levels)
		bits += shape->bits[level];
	return bits;
}

/* Also of a level that the walk did not reach. */
static inline u64 index_at(const struct v4mem_multilevel *shape,
			   const struct v4mem_translation *answer, u32 level)
{
	return (answer->entry >> bits_below(shape, level)) % (1ULL << shape->bits[level]);
}

static inline struct numeral index_bits(const struct v4mem_multilevel *shape,
					const struct v4mem_translation *answer, u32 level)
{
	return spell_bits(index_at(shape, answer, level), shape->bits[level]);
}

/* Empty unless the size of a page is a power of two. */
static inline struct numeral offset_bits(const struct v4mem_multilevel *shape,
					 const struct v4mem_translation *answer)
{
	u64 size = shape->page_size;

	return spell_bits(answer->offset, size & (size - 1) ? 0 : __builtin_ctzll(size));
}

static inline u64 valid_bit(const struct v4mem_multilevel *shape)
{
	return 1ULL << (8 * shape->entry_size - 1);
}

static inline bool entry_is_valid(const struct v4mem_multilevel *shape,
				  const struct v4mem_level *level)
{
	return level->entry & valid_bit(shape);
}

static inline u64 entry_frame(const struct v4mem_multilevel *shape, const struct v4mem_level *level)
{
	return level->entry & ~valid_bit(shape);
}

static inline struct numeral spell_entry(const struct v4mem_multilevel *shape,
					 const struct v4mem_level *level)
{
	struct numeral numeral;

	snprintf(numeral.text, sizeof(numeral.text), "0x%0*llx", 2 * (int)min(shape->entry_size, 8U),
		 level->entry);
	return numeral;
}

/* Whether there is a walk to draw: one that has got as far as splitting its address. */
static inline bool has_walk(const struct exercise_table *table)
{
	return table->has_walked && table->walk.count;
}

#endif
