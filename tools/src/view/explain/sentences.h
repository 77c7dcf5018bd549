/* SPDX-License-Identifier: GPL-2.0 */
/* What the files that word the module's events share. */
#ifndef V4MEMCTL_SENTENCES_H
#define V4MEMCTL_SENTENCES_H

#include "lib/extents.h"
#include "session/session.h"

/* A piece of a sentence, by value, so that several can go into one call. */
struct phrase {
	char text[480];
};

#define phrase(...) ({							\
	struct phrase made;						\
									\
	snprintf(made.text, sizeof(made.text), __VA_ARGS__);		\
	made;								\
})

/* sentences.c */
struct numeral size_phrase(const struct session *session, const struct v4mem_event *event,
			   u64 size);
struct numeral extent_phrase(const struct session *session, const struct v4mem_event *event,
			     struct v4mem_extent range);
struct phrase owner_phrase(const struct session *session, const struct v4mem_event *event);

#define sized(size)	size_phrase(session, event, size).text
#define its_extent	extent_phrase(session, event, event->extent).text
#define its_other	extent_phrase(session, event, event->other).text
#define its_owner	owner_phrase(session, event).text

typedef void explain_fn(struct session *session, const struct v4mem_event *event);

/* holes.c. A search is the PASS events from @first up to @end; @event is its outcome. */
void explain_search(struct session *session, const struct v4mem_event *first,
		    const struct v4mem_event *end, const struct v4mem_event *event);
explain_fn explain_alloc, explain_no_room, explain_free, explain_join, explain_hold;
explain_fn explain_break, explain_header;

/* machine.c */
void explain_idle(struct session *session, const struct v4mem_event *first,
		  const struct v4mem_event *end);
explain_fn explain_candidate, explain_stall, explain_swap_out, explain_swap_in, explain_io_error;
explain_fn explain_compaction, explain_move, explain_exec;

/* processor.c */
explain_fn explain_instruction, explain_growth;

/* addresses.c */
explain_fn explain_access, explain_walk, explain_frames;

#endif
