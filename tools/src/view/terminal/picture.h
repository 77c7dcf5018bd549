/* SPDX-License-Identifier: GPL-2.0 */
/* Memory as labelled bars on a terminal. */
#ifndef V4MEMCTL_PICTURE_H
#define V4MEMCTL_PICTURE_H

#include "canvas.h"
#include "session/session.h"
#include "view/frames.h"

/* The least extent that covers all rows but the holes. */
static inline struct v4mem_extent rows_in_use(const struct table *table)
{
	struct v4mem_extent used = {};

	for (size_t i = 0; i < table->count; i++)
		if (table->rows[i].role != V4MEM_ROLE_FREE)
			used = covering(used, table->rows[i].extent);
	return used;
}

/* machine.c */
void add_holes(struct buffer *buffer, struct v4mem_usage usage, enum notation notation);
void add_usage(struct buffer *buffer, struct v4mem_usage usage, const char *unit);
void picture_machine(const struct canvas *canvas, const struct link *link);

/* arena.c */
int picture_arena(const struct canvas *canvas, struct session *session);

/* tables.c */
void picture_paging(const struct canvas *canvas, const struct link *link,
		    struct v4mem_extent span);
void picture_table(const struct canvas *canvas, const struct exercise_table *table);

/* levels.c */
void picture_levels(const struct canvas *canvas, const struct exercise_table *table);

/* pager.c */
void picture_string(const struct canvas *canvas, const struct symbols *names, struct column column,
		    const struct outcomes *string);
int picture_pager(const struct canvas *canvas, struct session *session);

#endif
