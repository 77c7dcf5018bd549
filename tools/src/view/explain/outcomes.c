// SPDX-License-Identifier: GPL-2.0
/* Why a pager's lists and counts are as they are: by the references that made them so. */
#include "listings.h"

static void tell_list(struct session *session, struct buffer *list, const char *introduction,
		      const char *if_empty)
{
	if (list->length)
		because(session, "%s: %s", introduction, list->chars);
	else
		because(session, "%s", if_empty);
	buffer_free(list);
}

void explain_outcomes(struct session *session)
{
	const struct outcomes *string = &session->paging.last;
	struct buffer hits = {};
	size_t count = 0;

	for (size_t i = 0; i < string->count && session->explaining; i++)
		if (!is_fault(&string->effects[i]) && begin_item(&hits, count++))
			buffer_add(&hits, "reference %zu finds page %s in frame %u", i + 1,
				   page_as_shown(session, string->references[i].page),
				   string->effects[i].frame);
	tell_list(session, &hits, "H is for a page that is in a frame already",
		  "no reference finds its page in a frame");
	if (count < string->count)
		because(session, "F is for %s: its page is new, or has been evicted since",
			count ? "each of the others" : "each");
}

/* Of the references whose effect has @flag. */
static void list_victims(struct buffer *list, const struct session *session, u32 flag)
{
	const struct outcomes *string = &session->paging.last;
	size_t count = 0;

	for (size_t i = 0; i < string->count && session->explaining; i++)
		if (string->effects[i].flags & flag && begin_item(list, count++))
			buffer_add(list, "page %s at reference %zu (to page %s)",
				   page_as_shown(session, string->effects[i].victim), i + 1,
				   page_as_shown(session, string->references[i].page));
}

void explain_evictions(struct session *session)
{
	const struct v4mem_policy_info *policy = policy_numbered(session->paging.settings.policy);
	struct buffer victims = {};

	because(session, "a fault evicts only if no frame is free, and %s takes %s", policy->name,
		policy->rule);
	list_victims(&victims, session, V4MEM_EFFECT_EVICTION);
	tell_list(session, &victims, "that was", "no reference had to evict");
}

void explain_writebacks(struct session *session)
{
	struct buffer victims = {};

	list_victims(&victims, session, V4MEM_EFFECT_WRITEBACK);
	tell_list(session, &victims, "  in the last string, those were", "  the last string had none");
}

void explain_resident(struct session *session, const struct table *by_frame)
{
	struct buffer frames = {};

	for (size_t i = 0; i < by_frame->count && begin_item(&frames, i); i++)
		buffer_add(&frames, "page %s took frame %u at time %llu",
			   page_as_shown(session, by_frame->entries[i].page),
			   by_frame->entries[i].frame, by_frame->entries[i].loaded);
	tell_list(session, &frames, "a page stays in the frame that it took", "every frame is free");
}
