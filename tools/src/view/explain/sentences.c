// SPDX-License-Identifier: GPL-2.0
#include "sentences.h"

/* Core and swap are in clicks and blocks, also while a heap is the subject. */
static enum notation sizes_of(const struct session *session, const struct v4mem_event *event)
{
	return event->where == V4MEM_WHERE_ARENA ? shown_notation(session) : NOTATION_DECIMAL;
}

struct numeral size_phrase(const struct session *session, const struct v4mem_event *event,
			   u64 size)
{
	return spell(sizes_of(session, event), size);
}

struct numeral extent_phrase(const struct session *session, const struct v4mem_event *event,
			     struct v4mem_extent range)
{
	enum notation sizes = sizes_of(session, event);

	return spell_extent(sizes, event->where == V4MEM_WHERE_ARENA ?
					   arena_addresses(session, sizes) : sizes, range);
}

struct phrase owner_phrase(const struct session *session, const struct v4mem_event *event)
{
	switch (event->role) {
	case V4MEM_ROLE_IMAGE:
		return phrase("process %llu", event->who);
	case V4MEM_ROLE_TEXT_AND_IMAGE:
		return phrase("process %llu with its text", event->who);
	case V4MEM_ROLE_TEXT:
		return phrase("the shared text");
	case V4MEM_ROLE_ZOMBIE:
		return phrase("zombie %llu", event->who);
	case V4MEM_ROLE_PAGER:
		return phrase("the pager");
	case V4MEM_ROLE_JOB:
		return phrase("job %.64s", symbol_name(&session->jobs, event->who));
	case V4MEM_ROLE_SLAB:
		return phrase("a slab of %llu-unit objects", event->who);
	default:
		return phrase("the block");
	}
}
