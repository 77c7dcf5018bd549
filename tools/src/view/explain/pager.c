// SPDX-License-Identifier: GPL-2.0
#include "pager.h"
#include "sentences.h"

#define MAX_NAMED 16

/* Some events of one kind in a row. */
struct events {
	const struct v4mem_event *first;
	size_t count;
};

/* What the module has told of one reference, in its order. Any part may be empty. */
struct story {
	struct events figure, rivals, spared, eviction, reference, copy, tick, frames;
};

static struct events take(const struct v4mem_event **next, const struct v4mem_event *end,
			  enum v4mem_what what, size_t most)
{
	struct events taken = { *next };

	for (; *next < end && (*next)->what == what && taken.count < most; ++*next)
		taken.count++;
	return taken;
}

static struct story read_story(const struct v4mem_event **next, const struct v4mem_event *end)
{
	struct story story;

	story.figure = take(next, end, V4MEM_EVENT_FIGURE, 1);
	story.rivals = take(next, end, V4MEM_EVENT_RIVAL, SIZE_MAX);
	story.spared = take(next, end, V4MEM_EVENT_SPARE, SIZE_MAX);
	story.eviction = take(next, end, V4MEM_EVENT_EVICT, 1);
	story.reference = take(next, end, V4MEM_EVENT_FAULT, 1);
	if (!story.reference.count)
		story.reference = take(next, end, V4MEM_EVENT_HIT, 1);
	story.copy = take(next, end, V4MEM_EVENT_COPY, 1);
	story.tick = take(next, end, V4MEM_EVENT_AGE, 1);
	story.frames = take(next, end, V4MEM_EVENT_FRAME, SIZE_MAX);
	return story;
}

#define page_of(event)	page_as_shown(session, (event)->extent.address)
#define frame_of(event)	((event)->extent.size)
#define bit_of(event, bit) (!!((event)->other.size & V4MEM_ENTRY_##bit))

static struct numeral spell_measure(u64 measure)
{
	return measure == UINT64_MAX ? (struct numeral){ "never" } : spell(NOTATION_DECIMAL, measure);
}

/* Two spaces can each have a page of one number. Then only its frame tells which is meant. */
static struct phrase rival_phrase(const struct session *session, struct events rivals,
				  const struct v4mem_event *event)
{
	for (const struct v4mem_event *other = rivals.first; other < rivals.first + rivals.count; other++)
		if (other->extent.address == event->extent.address && frame_of(other) != frame_of(event))
			return phrase("page %s in frame %llu", page_of(event), frame_of(event));
	return phrase("page %s", page_of(event));
}

static void tell_measures(struct session *session, const struct v4mem_policy_info *policy,
			  struct events rivals, const struct v4mem_event *victim)
{
	static const char *const ties[] = {
		[V4MEM_TIES_OLDEST] = "loaded first",
		[V4MEM_TIES_NEWEST] = "loaded last",
		[V4MEM_TIES_LRU] = "used longest ago",
	};
	struct buffer others = {};
	size_t equals = 0;

	for (const struct v4mem_event *rival = rivals.first; rival < rivals.first + rivals.count;
	     rival++) {
		if (frame_of(rival) == frame_of(victim))
			continue;
		buffer_add(&others, ", %s for %s", spell_measure(rival->count).text,
			   rival_phrase(session, rivals, rival).text);
		equals += rival->count == victim->count;
	}
	because(session, "  the %s is %s for %s%s", policy->measure, spell_measure(victim->count).text,
		rival_phrase(session, rivals, victim).text, buffer_text(&others));
	if (equals && policy->flags & V4MEM_POLICY_RANKS)
		because(session, "  of the %zu that are equal, ties=%s takes the one %s", equals + 1,
			ties_names[session->paging.settings.ties], ties[session->paging.settings.ties]);
	buffer_free(&others);
}

static void tell_sweep(struct session *session, const struct story *story)
{
	struct buffer bits = {}, spared = {};

	for (size_t i = 0; i < story->rivals.count; i++) {
		const struct v4mem_event *rival = &story->rivals.first[i];

		buffer_add(&bits, "%s%s (R=%d%s)", i ? ", " : "", page_of(rival), bit_of(rival, R),
			   bit_of(rival, M) ? " M=1" : "");
	}
	if (bits.length)
		because(session, "  from the hand on, the pages are %s", bits.chars);
	for (size_t i = 0; i < min_t(size_t, story->spared.count, MAX_NAMED); i++)
		buffer_add(&spared, "%s%s", i ? ", " : "", page_of(&story->spared.first[i]));
	if (story->spared.count > MAX_NAMED)
		buffer_add(&spared, " and %zu more", story->spared.count - MAX_NAMED);
	if (spared.length)
		because(session, "  the hand clears the R of %s%s, and stops at %s", spared.chars,
			story->spared.count == session->paging.settings.frames ? ", goes round again" : "",
			page_of(story->eviction.first));
	buffer_free(&bits);
	buffer_free(&spared);
}

static void tell_choice(struct session *session, const struct story *story,
			const struct v4mem_event *victim)
{
	const struct v4mem_policy_info *policy = policy_numbered(session->paging.settings.policy);

	because(session, "  %s takes %s", policy->name, policy->rule);
	if (*policy->figure && story->figure.count)
		because(session, "  the %s is %llu", policy->figure, story->figure.first->count);
	if (*policy->measure)
		tell_measures(session, policy, story->rivals, victim);
	if (policy->flags & V4MEM_POLICY_HAND)
		tell_sweep(session, story);
}

static void tell_hit(struct session *session, const struct v4mem_event *hit)
{
	const char *tlb = hit->why == V4MEM_WHY_IN_TLB ? ", and the TLB has it" : ", but a TLB miss";

	because(session, "time %llu: page %s is in frame %llu: a hit%s", hit->count, page_of(hit),
		frame_of(hit), session->paging.settings.tlb_entries ? tlb : "");
}

static void tell_fault(struct session *session, const struct story *story)
{
	const struct v4mem_event *fault = story->reference.first, *victim = story->eviction.first;
	const char *what = story->copy.count ? "is shared, so the write faults, and a copy of it" :
					       "faults, and";

	if (story->eviction.count) {
		because(session, "time %llu: page %s %s takes frame %llu from page %s", fault->count,
			page_of(fault), what, frame_of(fault), page_of(victim));
		tell_choice(session, story, victim);
	} else {
		because(session, "time %llu: page %s %s takes frame %llu, which is free", fault->count,
			page_of(fault), what, frame_of(fault));
	}
	if (story->eviction.count && victim->why == V4MEM_WHY_DIRTY)
		because(session, "  page %s has been modified, so it is written back", page_of(victim));
	if (fault->why == V4MEM_WHY_ON_SWAP)
		because(session, "  page %s is read back from swap", page_of(fault));
}

/* The command 'victim' has only rivals, and no eviction. */
static void tell_next_victim(struct session *session, const struct story *story)
{
	for (size_t i = 0; i < story->rivals.count; i++) {
		const struct v4mem_event *rival = &story->rivals.first[i];

		if (frame_of(rival) != session->paging.victim_frame)
			continue;
		because(session, "a fault would take frame %llu from page %s", frame_of(rival),
			page_of(rival));
		tell_choice(session, story, rival);
	}
}

/* What a tick does is the policy's own affair, but the frames after it show whether R was cleared. */
static void tell_tick(struct session *session, const struct story *story)
{
	for (size_t i = 0; i < story->frames.count; i++) {
		if (bit_of(&story->frames.first[i], R)) {
			because(session, "the policy gets a tick");
			return;
		}
	}
	because(session, "a tick %sclears every R", policy_has(session->paging.settings.policy, V4MEM_POLICY_AGES) ?
		"shifts each age right, puts R into its top bit, and " : "");
}

const struct v4mem_event *explain_reference(struct session *session,
					    const struct v4mem_event *event,
					    const struct v4mem_event *end)
{
	const struct v4mem_event *next = event;
	struct story story = read_story(&next, end);

	/* The record is full, and the rest of this reference is not in it. */
	if (!story.reference.count && next < end && next->what == V4MEM_EVENT_LOST)
		return next;
	if (!story.reference.count)
		tell_next_victim(session, &story);
	else if (story.reference.first->what == V4MEM_EVENT_HIT)
		tell_hit(session, story.reference.first);
	else
		tell_fault(session, &story);
	if (story.tick.count)
		tell_tick(session, &story);
	/* A newer module may tell of more. */
	return max(next, event + 1);
}
