/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Each step holds only what changed, so the page grows in proportion to the run. The
 * strokes come from the module's events, and from its tables when a step starts afresh.
 */
#ifndef V4MEMCTL_STROKES_H
#define V4MEMCTL_STROKES_H

#include "script.h"
#include "view/regions.h"

/* Among the events of the last command. */
static inline bool has_event(const struct session *session, enum v4mem_what what)
{
	for (size_t i = 0; i < session->events.count; i++)
		if (session->events.events[i].what == what)
			return true;
	return false;
}

static inline bool lost_events(const struct session *session)
{
	return has_event(session, V4MEM_EVENT_LOST);
}

static inline bool is_in_machine(const struct v4mem_event *event)
{
	return event->where == V4MEM_WHERE_CORE || event->where == V4MEM_WHERE_SWAP;
}

/* machine_strokes.c */
void draw_machine_events(struct script *script, const struct link *link,
			 const struct v4mem_event *first, const struct v4mem_event *end);
void draw_lack_of_room(struct script *script, const struct v4mem_event *first,
		       const struct v4mem_event *end);
void draw_machine(struct script *script, struct session *session);
void draw_machine_changes(struct script *script, struct session *session);

/* arena_strokes.c. @name is for the block that the command was about, or NULL. */
void draw_arena(struct script *script, struct session *session, const struct v4mem_stats *stats);
void draw_arena_changes(struct script *script, const struct session *session,
			const struct v4mem_stats *stats, const char *name);

#endif
