// SPDX-License-Identifier: GPL-2.0
/* Each function that finds a place gives one of size 0 if there is none to show. */
#include "failure.h"
#include "strokes.h"

static struct v4mem_extent place_of_process(const struct session *session,
					    const struct moment *moment)
{
	struct v4mem_process process = { .pid = moment->pid };

	if (!moment->names_process || link_request(&session->link, V4MEM_PROCESS, &process) ||
	    process.place != V4MEM_IN_CORE)
		return EXTENT(0, 0);
	return EXTENT(process.address, process.size);
}

static struct v4mem_extent place_of_job(struct session *session, const struct symbol *job)
{
	struct v4mem_op base = { .code = V4MEM_OP_LOGICAL, .id = job->number, .address = 0 };
	struct v4mem_op limit = { .code = V4MEM_OP_BOUND, .id = job->number };

	if (arena_op(session, &base) || arena_op(session, &limit))
		return EXTENT(0, 0);
	return EXTENT(base.result, limit.result);
}

static struct v4mem_extent place_in_arena(struct session *session, const struct moment *moment)
{
	const struct symbol *job = moment->job ? symbol_find(&session->jobs, moment->job) : NULL;

	/* A lack of room has a mark of its own. */
	if (has_event(session, V4MEM_EVENT_NO_ROOM))
		return EXTENT(0, 0);
	if (job && !session->aimed_at.size)
		return place_of_job(session, job);
	return session->aimed_at;
}

static void add_failure(struct script *script, enum space space, struct v4mem_extent place)
{
	if (place.size)
		script_add(script, 'x', "%d %llu %llu", space, place.address, place.size);
	else
		script_add(script, 'x', "%s", "");
}

void draw_failure(struct script *script, struct session *session, const struct moment *moment)
{
	const struct v4mem_event *events = session->events.events;

	draw_lack_of_room(script, events, events + session->events.count);
	if (session->has_faulted)
		add_failure(script, SPACE_CORE, place_of_process(session, moment));
	else if (moment->was_refused)
		add_failure(script, SPACE_ARENA, place_in_arena(session, moment));
}
