/* SPDX-License-Identifier: GPL-2.0 */
/* The last walk through the levels of a table, in words, for its explanation and its pictures. */
#ifndef V4MEMCTL_WALK_H
#define V4MEMCTL_WALK_H

#include "session/session.h"

/* One level of a walk; or the page at its end, whose index is the offset. */
struct walk_part {
	struct numeral name;
	struct numeral bits;		/* of the address; empty for an offset that is no whole bits */
	u64 index;

	bool is_reached;		/* if not, the rest is empty */
	struct numeral frame;		/* of its table */
	u64 address;			/* of its entry, or of the byte */
	struct numeral value;
	struct numeral flags;		/* the names of the entry's bits that are set */
	struct numeral meaning;		/* where the entry leads, or why it does not */
	bool stops;
};

struct walk_parts {
	u64 address;
	u32 levels;			/* each[levels] is the page */
	struct walk_part each[V4MEM_MAX_LEVELS + 1];
};

/* walk.c */
void take_walk_apart(struct walk_parts *parts, const struct exercise_table *table);
struct numeral spell_frame(const struct exercise_table *table, u64 frame);
struct numeral spell_rights(u32 rights);

/* explain/walk.c */
void explain_levels(struct session *session);
void explain_rights(struct session *session);

/* Of a page's number, those that the levels from @first down take. */
static inline u32 bits_from(const struct v4mem_multilevel *shape, u32 first)
{
	u32 bits = 0;

	for (u32 level = first; level < shape->levels; level++)
		bits += shape->bits[level];
	return bits;
}

/* Whether there is a walk to draw: one that has got as far as splitting its address. */
static inline bool has_walk(const struct exercise_table *table)
{
	return table->has_walked && table->last.walk.count;
}

#endif
