// SPDX-License-Identifier: GPL-2.0
/* Why the swapper, compaction and exec did what they did. */
#include "sentences.h"

void explain_candidate(struct session *session, const struct v4mem_event *event)
{
	because(session, "swapper: of those awake on swap, %s has waited longest (%llu s); it needs %llu clicks",
		its_owner, event->count, event->extent.size);
}

void explain_stall(struct session *session, const struct v4mem_event *event)
{
	if (event->why == V4MEM_WHY_NO_CANDIDATE)
		because(session, "swapper: no process on swap is awake, so there is nothing to do");
	else if (event->why == V4MEM_WHY_CANDIDATE_YOUNG)
		because(session, "swapper: nobody in core sleeps, and process %llu has been out for only %llu of the 3 s that it takes to evict one who is awake",
			event->who, event->count);
	else
		because(session, "swapper: process %llu, the oldest in core, has had only %llu of its 2 s there, so there is no victim",
			event->who, event->count);
}

/* The events from @first up to @end are passes that did nothing, each with its second. */
void explain_idle(struct session *session, const struct v4mem_event *first,
		  const struct v4mem_event *end)
{
	struct phrase newcomer = {}, victim = {};
	u64 seconds = 0;

	for (const struct v4mem_event *event = first; event < end; event++) {
		if (event->what == V4MEM_EVENT_TICK)
			seconds++;
		else if (event->why == V4MEM_WHY_CANDIDATE_YOUNG)
			newcomer = phrase(" until process %llu has been out for 3 s", event->who);
		else if (event->why == V4MEM_WHY_VICTIM_YOUNG)
			victim =
				phrase(" until process %llu, the oldest in core, has had 2 s there",
				       event->who);
	}
	because(session, "%llu second%s while process %llu waits for core: there is no room, nobody there sleeps, and none is evicted%s%s%s",
		seconds, seconds == 1 ? " passes" : "s pass", end[-1].who, newcomer.text,
		*newcomer.text && *victim.text ? ", nor" : "", victim.text);
}

void explain_swap_out(struct session *session, const struct v4mem_event *event)
{
	struct phrase rule = phrase("it was asked to");

	if (event->why == V4MEM_WHY_FIRST_SLEEPER)
		rule = phrase("it is the victim, as the first sleeping process in core");
	else if (event->why == V4MEM_WHY_OLDEST)
		rule = phrase(
			"it is the victim, as nobody in core sleeps and it is the oldest there (%llu s)",
			event->count);
	else if (event->why == V4MEM_WHY_NO_ROOM)
		rule = phrase("core has no hole for it at this size");
	else if (event->why == V4MEM_WHY_FETCH_TEXT)
		rule = phrase("its text is not in core, and only the swapper can bring that in");
	because(session, "process %llu is swapped out to blocks %s: %s", event->who, its_extent,
		rule.text);
}

void explain_swap_in(struct session *session, const struct v4mem_event *event)
{
	because(session, "process %llu is swapped in from blocks %s to %s", event->who, its_other,
		its_extent);
}

void explain_io_error(struct session *session, const struct v4mem_event *event)
{
	because(session, "swap: blocks %s, of %s, %s", its_extent, its_owner,
		event->why == V4MEM_WHY_DISK ? "could not be transferred" :
					       "do not match their checksum");
}

void explain_compaction(struct session *session, const struct v4mem_event *event)
{
	if (event->why == V4MEM_WHY_WAITING)
		because(session, "compaction: enough is free, but not in one hole");
	else if (event->why == V4MEM_WHY_BUSY)
		because(session, "compaction: at least %llu%% is busy", event->count);
	else if (event->why == V4MEM_WHY_TIMER)
		because(session, "compaction: another %llu s have passed", event->count);
	else
		because(session, "compaction slides everything down, in the same order");
}

void explain_move(struct session *session, const struct v4mem_event *event)
{
	because(session, "%s moves from %s to %s", its_owner, its_other, sized(event->extent.address));
}

void explain_exec(struct session *session, const struct v4mem_event *event)
{
	u64 clicks = event->extent.size;

	switch (event->count) {
	case V4MEM_EXEC_DROP_TEXT:
		because(session, "exec: the process lets go of its old shared text");
		break;
	case V4MEM_EXEC_SHARE_TEXT:
		because(session, "exec: the text, of %llu clicks, has a user already, and is shared",
			clicks);
		break;
	case V4MEM_EXEC_STORE_TEXT:
		because(session, "exec: nobody uses this text yet, so the process takes its %llu clicks as data, to write them to swap",
			clicks);
		break;
	case V4MEM_EXEC_SHRINK:
		because(session, "exec: the image is cut down to its user block, of %llu clicks",
			clicks);
		break;
	case V4MEM_EXEC_GROW:
		because(session, "exec: the image grows to the new program's %llu clicks", clicks);
		break;
	}
}
