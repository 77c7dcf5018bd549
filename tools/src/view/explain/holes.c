// SPDX-License-Identifier: GPL-2.0
/* Why a request got the place that it did, and what became of the holes. */
#include "sentences.h"

static const char *place(const struct v4mem_event *event)
{
	static const char *const prefixes[] = { "core: ", "swap: ", "", "" };

	return prefixes[event->where];
}

static void explain_resumption(struct session *session, const struct v4mem_event *event)
{
	u64 rover = event->other.address;

	if (event->why != V4MEM_WHY_NEXT_FIT)
		because(session, "next fit resumes at the hole %s, where the heap last left off",
			its_extent);
	else if (!rover)
		because(session, "%snext fit has allocated nothing yet, so it starts at the hole %s",
			place(event), its_extent);
	else if (end_of(event->extent) > rover)
		because(session, "%snext fit resumes at the hole %s, as the last allocation ended at %s",
			place(event), its_extent, sized(rover));
	else
		because(session, "%snext fit resumes at the first hole, %s, as none lies beyond %s, where the last allocation ended",
			place(event), its_extent, sized(rover));
}

void explain_search(struct session *session, const struct v4mem_event *first,
		    const struct v4mem_event *end, const struct v4mem_event *event)
{
	bool found = event->what == V4MEM_EVENT_ALLOC;
	struct buffer holes = {};
	u64 named = 0;

	if (first == end)
		return;
	if (first->why == V4MEM_WHY_NEXT_FIT || event->why == V4MEM_WHY_NEXT_FIT)
		explain_resumption(session, first);
	for (const struct v4mem_event *pass = first; pass < end; pass++) {
		const char *verdict = "too small";

		if (found && pass->extent.address == event->other.address)
			continue;
		if (pass->extent.size >= pass->count)
			verdict = event->why == V4MEM_WHY_BEST_FIT ? "no tighter" : "no larger";
		buffer_add(&holes, "%s%s (%s)", named++ ? ", " : "",
			   extent_phrase(session, pass, pass->extent).text, verdict);
	}
	if (named && event->what != V4MEM_EVENT_BREAK && event->count > named + found)
		buffer_add(&holes, " and %llu more", event->count - named - found);
	if (named)
		because(session, "%slooking for %s, passed over %s", place(event), sized(first->count),
			holes.chars);
	buffer_free(&holes);
}

static void explain_halving(struct session *session, const struct v4mem_event *event)
{
	struct v4mem_extent block = event->other;

	because(session, "the request rounds up to %s, and the smallest free block that will do is %s",
		sized(event->extent.size), its_other);
	while (block.size > event->extent.size) {
		block.size /= 2;
		because(session, "%s@%s is halved, and its upper half, %s@%s, stays free",
			sized(2 * block.size), sized(block.address), sized(block.size),
			sized(end_of(block)));
	}
}

/* What was taken, and what is left of its hole. */
static struct phrase cut_phrase(const struct session *session, const struct v4mem_event *event)
{
	struct v4mem_extent hole = event->other, taken = event->extent;
	struct v4mem_extent below = { hole.address, taken.address - hole.address };
	struct v4mem_extent above = { end_of(taken), end_of(hole) - end_of(taken) };

	if (event->why == V4MEM_WHY_SIZE_CLASS)
		return phrase("%s", its_extent);
	if (below.size && above.size)
		return phrase("%s, which leaves %s and %s", its_extent,
			      extent_phrase(session, event, below).text,
			      extent_phrase(session, event, above).text);
	if (below.size || above.size)
		return phrase("%s, split from its %s end, which leaves %s", its_extent,
			      above.size ? "low" : "high",
			      extent_phrase(session, event, above.size ? above : below).text);
	return phrase("all of it");
}

void explain_alloc(struct session *session, const struct v4mem_event *event)
{
	static const char *const rules[] = {
		[V4MEM_WHY_ASKED] = "the place that was asked for lies in a hole",
		[V4MEM_WHY_FIRST_FIT] = "first fit takes the first hole that is large enough",
		[V4MEM_WHY_NEXT_FIT] = "from there, it takes the first hole that is large enough",
		[V4MEM_WHY_BEST_FIT] = "best fit takes the smallest hole that is large enough",
		[V4MEM_WHY_WORST_FIT] = "worst fit takes the largest hole",
		[V4MEM_WHY_SIZE_CLASS] = "the size rounds up to a class, which has room in a slab",
		[V4MEM_WHY_IN_PLACE] = "the hole just after it lets it grow in place",
	};

	if (event->why == V4MEM_WHY_BUDDY)
		explain_halving(session, event);
	else
		because(session, "%s%s, %s; %s gets %s", place(event), rules[event->why], its_other,
			its_owner, cut_phrase(session, event).text);
}

void explain_hold(struct session *session, const struct v4mem_event *event)
{
	u64 header = event->other.address - event->extent.address;
	u64 waste = end_of(event->extent) - end_of(event->other);

	if (header)
		because(session, "the answer points past its header of %s", sized(header));
	if (waste)
		because(session, "%s has %s more than it asked for, which is internal waste",
			its_owner, sized(waste));
}

/* With grow=mmap, a new piece starts a whole page after the one that the break is in. */
static u64 gap_before(const struct v4mem_stats *stats)
{
	u64 brk = end_of(stats->span) - stats->untapped;

	return DIV_ROUND_UP(brk, V4MEM_FRAME) * V4MEM_FRAME + V4MEM_FRAME - brk;
}

static void explain_failed_growth(struct session *session, const struct v4mem_event *event)
{
	u64 growth = event->other.size;
	struct phrase cause = phrase("there are not enough free frames for that");
	struct v4mem_stats stats;

	if (arena_stats(session, &stats))
		return;
	if (!stats.untapped) {
		because(session, "the heap cannot grow, as it has all of its extent");
		return;
	}
	if (session->heap_pid)
		cause = phrase("its process cannot have that much more data");
	else if (stats.untapped < growth)
		cause = phrase("its extent has only %s beyond the break", sized(stats.untapped));
	else if (session->leaves_gaps && stats.untapped < growth + gap_before(&stats))
		cause = phrase("its extent has no room for that after an unmapped page");
	if (growth > event->extent.size)
		because(session, "the heap grows by at least %s at a time (step=), and %s",
			sized(growth), cause.text);
	else
		because(session, "the heap would have to grow by %s, and %s", sized(growth),
			cause.text);
}

/* A 'blocks' heap always splits its hole, so an exact fit will not do. */
static const char *spare_phrase(const struct session *session, const struct v4mem_event *event)
{
	struct v4mem_stats stats;

	if (event->where != V4MEM_WHERE_ARENA || arena_stats(session, &stats) ||
	    stats.kind != V4MEM_KIND_BLOCKS)
		return "";
	return " (and a header and a byte to spare)";
}

void explain_no_room(struct session *session, const struct v4mem_event *event)
{
	because(session, "%sno hole has the %s that %s needs%s", place(event),
		sized(event->extent.size), its_owner, spare_phrase(session, event));
	if (event->other.size)
		explain_failed_growth(session, event);
}

void explain_break(struct session *session, const struct v4mem_event *event)
{
	if (session->began_afresh) {
		because(session, "without step=, this heap takes all of %s at the start",
			its_extent);
		return;
	}
	because(session, "no hole has %s%s, so the break moves up and the heap gains %s%s",
		sized(event->count), spare_phrase(session, event), its_extent,
		event->extent.size > event->count ? ", the least that it grows by (step=)" : "");
}

/* After a free or a join in a buddy system, unless another join follows. */
static void explain_last_buddy(struct session *session, const struct v4mem_event *event,
			       struct v4mem_extent block)
{
	const struct v4mem_event *end = session->events.events + session->events.count;
	struct v4mem_stats stats;

	if (event->where != V4MEM_WHERE_ARENA || session->kind != V4MEM_KIND_BUDDY ||
	    (event + 1 < end && event[1].what == V4MEM_EVENT_JOIN) || session->heap_pid ||
	    arena_stats(session, &stats) || block.size == stats.span.size)
		return;
	because(session, "the buddy of %s is %s@%s, which is not all free",
		extent_phrase(session, event, block).text, sized(block.size),
		sized(stats.span.address + ((block.address - stats.span.address) ^ block.size)));
}

void explain_free(struct session *session, const struct v4mem_event *event)
{
	static const char *const sides[] = { "", "the hole below", "the hole above",
					     "both neighbours" };
	struct v4mem_extent hole = event->other, freed = event->extent;
	bool below = hole.address < freed.address;
	bool above = hole.address + hole.size > freed.address + freed.size;

	if (below || above)
		because(session, "%s%s frees %s, which joins %s to make %s", place(event),
			its_owner, its_extent, sides[below + 2 * above],
			its_other);
	else
		because(session, "%s%s frees %s", place(event), its_owner,
			its_extent);
	explain_last_buddy(session, event, freed);
}

void explain_join(struct session *session, const struct v4mem_event *event)
{
	struct v4mem_extent joined = covering(event->extent, event->other);

	if (event->why == V4MEM_WHY_BUDDY)
		because(session, "the buddy of %s is %s, which is free and whole, so they make %s",
			its_extent, its_other, extent_phrase(session, event, joined).text);
	else
		because(session, "the holes %s and %s touch, and are joined", its_extent,
			its_other);
	explain_last_buddy(session, event, joined);
}

void explain_header(struct session *session, const struct v4mem_event *event)
{
	because(session, event->count ? "this overwrites the header %s" :
					"this writes to the header %s, which is now as the heap left it",
		its_extent);
}
