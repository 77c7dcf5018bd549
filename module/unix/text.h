/* SPDX-License-Identifier: GPL-2.0 */
/* Shared text: on swap while it has any user, and in core while a user is. */
#ifndef V4MEM_TEXT_H
#define V4MEM_TEXT_H

#include "../pdp11/aout.h"
#include "machine.h"

struct text {
	struct residence home;
	char name[V4MEM_NAME_SIZE];
	u64 hash;		/* of the program's name and contents */
	u32 size;
	u32 users;		/* V4's x_count */
	u32 users_in_core;	/* V4's x_ccount */
	bool damaged;
};

static inline u64 text_id(const struct text *text)
{
	return text->home.swap.owner.id;
}

struct text *text_find(const struct machine *machine, const char *name,
		       const struct program *program);
void text_add(struct machine *machine, struct text *text, const char *name,
	      const struct program *program);
void text_leave_core(struct machine *machine, struct text *text);
void text_put(struct machine *machine, struct text *text);
bool text_next_row(const struct machine *machine, u64 *from, struct v4mem_text *row);

#endif
