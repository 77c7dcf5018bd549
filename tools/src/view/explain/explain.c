// SPDX-License-Identifier: GPL-2.0
/* The module's events, in plain words. */
#include "explain.h"
#include "pager.h"
#include "sentences.h"

/* A pass of the swapper over a large table can cause thousands. */
#define MAX_STEPS 200

static explain_fn *const explainers[] = {
	[V4MEM_EVENT_ALLOC] = explain_alloc,
	[V4MEM_EVENT_NO_ROOM] = explain_no_room,
	[V4MEM_EVENT_FREE] = explain_free,
	[V4MEM_EVENT_JOIN] = explain_join,
	[V4MEM_EVENT_MOVE] = explain_move,
	[V4MEM_EVENT_CANDIDATE] = explain_candidate,
	[V4MEM_EVENT_STALL] = explain_stall,
	[V4MEM_EVENT_SWAP_OUT] = explain_swap_out,
	[V4MEM_EVENT_SWAP_IN] = explain_swap_in,
	[V4MEM_EVENT_IO_ERROR] = explain_io_error,
	[V4MEM_EVENT_COMPACT] = explain_compaction,
	[V4MEM_EVENT_ACCESS] = explain_access,
	[V4MEM_EVENT_ABORT] = explain_access,
	[V4MEM_EVENT_BREAK] = explain_break,
	[V4MEM_EVENT_WALK] = explain_walk,
	[V4MEM_EVENT_HOLD] = explain_hold,
	[V4MEM_EVENT_HEADER] = explain_header,
	[V4MEM_EVENT_MAP] = explain_frames,
	[V4MEM_EVENT_UNMAP] = explain_frames,
	[V4MEM_EVENT_EXEC] = explain_exec,
	[V4MEM_EVENT_INSTRUCTION] = explain_instruction,
	[V4MEM_EVENT_GROW] = explain_growth,
};

static bool changes_nothing(const struct v4mem_event *event)
{
	return event->what == V4MEM_EVENT_CANDIDATE || event->what == V4MEM_EVENT_PASS ||
	       event->what == V4MEM_EVENT_NO_ROOM || event->what == V4MEM_EVENT_STALL ||
	       event->what == V4MEM_EVENT_TICK;
}

/* Just past the last of the idle seconds that begin at @event; or NULL if none does. */
static const struct v4mem_event *end_of_idling(const struct v4mem_event *event,
					       const struct v4mem_event *end)
{
	const struct v4mem_event *after_tick = NULL;

	if (event->what != V4MEM_EVENT_CANDIDATE && event->what != V4MEM_EVENT_STALL)
		return NULL;
	for (; event < end && changes_nothing(event); event++)
		if (event->what == V4MEM_EVENT_TICK)
			after_tick = event + 1;
	return after_tick;
}

/* When a heap grows, its break is the story, and not the frames under it. */
static bool heap_grew(const struct v4mem_event *event, const struct v4mem_event *end)
{
	for (; event < end; event++)
		if (event->what == V4MEM_EVENT_BREAK)
			return true;
	return false;
}

/* Return the first event that was not told. */
static const struct v4mem_event *tell(struct session *session, const struct v4mem_event *event,
				      const struct v4mem_event *end)
{
	bool skip_frames = heap_grew(event, end);
	const struct v4mem_event *search = event, *search_end = event;

	for (int steps = 0; event < end && steps < MAX_STEPS;) {
		const struct v4mem_event *after_idling = end_of_idling(event, end);

		if (event->what == V4MEM_EVENT_PASS) {
			search_end = ++event;
			continue;
		}
		if (event->what == V4MEM_EVENT_MAP && skip_frames) {
			event++;
			continue;
		}
		if (event->where == V4MEM_WHERE_PAGER) {
			event = explain_reference(session, event, end);
		} else if (after_idling) {
			explain_idle(session, event, after_idling);
			event = after_idling;
		} else {
			explain_search(session, search, search_end, event);
			if (event->what < ARRAY_SIZE(explainers) && explainers[event->what])
				explainers[event->what](session, event);
			event++;
		}
		search = event;
		search_end = event;
		steps++;
	}
	return event;
}

/* A pager has many events for one reference. */
static size_t count_steps(const struct v4mem_event *event, const struct v4mem_event *end)
{
	size_t steps = 0;

	for (; event < end; event++)
		steps += event->where != V4MEM_WHERE_PAGER || is_reference(event);
	return steps;
}

/* Only the events from @first up to @end, in place of the reasons so far. */
void explain_part(struct session *session, const struct v4mem_event *first,
		  const struct v4mem_event *end)
{
	buffer_clear(&session->reasons);
	tell(session, first, end);
}

/* What happened goes before what the verb itself had to say. */
void explain_events(struct session *session)
{
	const struct v4mem_event *end = session->events.events + session->events.count, *untold;
	char *conclusion = duplicate(buffer_text(&session->reasons));

	buffer_clear(&session->reasons);
	untold = tell(session, session->events.events, end);
	if (untold < end)
		because(session, "and so on, for at least %zu more steps", count_steps(untold, end));
	buffer_add(&session->reasons, "%s", conclusion);
	free(conclusion);
}
