/* SPDX-License-Identifier: GPL-2.0 */
/* A pager's events, in plain words, one reference at a time. */
#ifndef V4MEMCTL_EXPLAIN_PAGER_H
#define V4MEMCTL_EXPLAIN_PAGER_H

#include "session/session.h"

static inline bool is_reference(const struct v4mem_event *event)
{
	return event->what == V4MEM_EVENT_HIT || event->what == V4MEM_EVENT_FAULT;
}

/* Return the first event that belongs to something later. */
const struct v4mem_event *explain_reference(struct session *session,
					    const struct v4mem_event *event,
					    const struct v4mem_event *end);

#endif
