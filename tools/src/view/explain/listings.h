/* SPDX-License-Identifier: GPL-2.0 */
/* Reasons for the commands that only list something. They cause no event, so these look at tables. */
#ifndef V4MEMCTL_EXPLAIN_LISTINGS_H
#define V4MEMCTL_EXPLAIN_LISTINGS_H

#include "session/session.h"

/* No reason names more things than this. */
#define MAX_LISTED_IN_REASON 20

/* holdings.c */
void explain_arena_holes(struct session *session);
void explain_machine_holes(struct session *session, enum v4mem_table map);
void explain_processes(struct session *session, const struct table *processes);

/* outcomes.c. The first three are about the pager's last string. */
void explain_outcomes(struct session *session);
void explain_evictions(struct session *session);
void explain_writebacks(struct session *session);
void explain_resident(struct session *session, const struct table *by_frame);

/* For a list with commas. Return whether the item at @index is to be added; the first too many is told. */
static inline bool begin_item(struct buffer *list, size_t index)
{
	if (index == MAX_LISTED_IN_REASON)
		buffer_add(list, ", and so on");
	else if (index && index < MAX_LISTED_IN_REASON)
		buffer_add(list, ", ");
	return index < MAX_LISTED_IN_REASON;
}

#endif
