// SPDX-License-Identifier: GPL-2.0
#include "inner_steps.h"
#include "pager_strokes.h"
#include "strokes.h"
#include "view/explain/explain.h"
#include "view/explain/pager.h"
#include "view/frames.h"

/* The swapper may move hundreds of processes to make room for one. */
#define MAX_PARTS 40

/* Its result and its strokes have been added. */
static void end_inner_step(struct script *script, const struct session *session,
			   const struct moment *moment)
{
	script_add(script, 'i', "%s", "");
	script_add(script, 'c', "%s", moment->command);
	script_add_reasons(script, session);
	script_end_step(script);
}

/* Whether the events tell all of each reference, and those are few enough to be gone through. */
bool can_step_through_string(const struct session *session)
{
	size_t count = session->paging.last.count;

	return count > 1 && count <= MAX_REFERENCES_DRAWN && !lost_events(session) &&
	       session->paging.settings.frames <= V4MEM_FRAMES_TOLD;
}

/* The step of the command itself is left with only its last reason, which sums them up. */
void add_reference_steps(struct script *script, struct session *session, const struct moment *moment)
{
	const struct v4mem_event *event = session->events.events, *end = event + session->events.count;
	const struct outcomes *string = &session->paging.last;
	const char *last_line = memrchr(session->reasons.chars, '\n', session->reasons.length - 1);
	char *conclusion = duplicate(last_line ? last_line + 1 : "");

	for (size_t i = 0; i < string->count; i++) {
		const struct v4mem_event *first = event;

		buffer_clear(&session->reasons);
		event = explain_reference(session, first, end);
		draw_reference(script, session, i);
		draw_frames_told(script, session, first, event);
		script_add(script, 'r', "(reference %zu of %zu: a %s)", i + 1, string->count,
			   is_fault(&string->effects[i]) ? "fault" : "hit");
		end_inner_step(script, session, moment);
	}
	buffer_clear(&session->reasons);
	buffer_add(&session->reasons, "%s", conclusion);
	free(conclusion);
}

static bool can_be_seen(const struct v4mem_event *event)
{
	return is_in_machine(event) &&
	       (event->what == V4MEM_EVENT_ALLOC || event->what == V4MEM_EVENT_FREE ||
		event->what == V4MEM_EVENT_MOVE || event->what == V4MEM_EVENT_NO_ROOM);
}

/* A part goes up to one change, and the transfer that it was for. NULL if there is no change left. */
static const struct v4mem_event *end_of_part(const struct v4mem_event *event,
					     const struct v4mem_event *end)
{
	while (event < end && !can_be_seen(event))
		event++;
	if (event == end)
		return NULL;
	event++;
	if (event < end && (event->what == V4MEM_EVENT_SWAP_IN || event->what == V4MEM_EVENT_SWAP_OUT))
		event++;
	return event;
}

static size_t count_parts(const struct session *session)
{
	const struct v4mem_event *event = session->events.events, *end = event + session->events.count;
	size_t count = 0;

	while ((event = end_of_part(event, end)))
		count++;
	return count;
}

bool can_step_through_change(const struct session *session, const struct moment *moment)
{
	bool is_lesson = moment->drawn_in_parts || has_event(session, V4MEM_EVENT_GROW) ||
			 has_event(session, V4MEM_EVENT_BREAK);
	size_t parts = is_lesson && !lost_events(session) ? count_parts(session) : 0;

	return parts > 1 && parts <= MAX_PARTS;
}

/* The step of the command itself keeps all the reasons. */
void add_change_steps(struct script *script, struct session *session, const struct moment *moment)
{
	const struct v4mem_event *first = session->events.events, *end = first + session->events.count;
	char *reasons = duplicate(buffer_text(&session->reasons));
	size_t parts = count_parts(session);

	for (size_t part = 1; part <= parts; part++) {
		const struct v4mem_event *next = end_of_part(first, end);

		explain_part(session, first, next);
		draw_machine_events(script, &session->link, first, next);
		draw_lack_of_room(script, first, next);
		script_add(script, 'r', "(part %zu of %zu)", part, parts);
		end_inner_step(script, session, moment);
		first = next;
	}
	buffer_clear(&session->reasons);
	buffer_add(&session->reasons, "%s", reasons);
	free(reasons);
}
