// SPDX-License-Identifier: GPL-2.0
/*
 * The clocks. The queue is the circle, and its first frame is the one at the hand. A page that
 * the hand passes goes to the end. Each R that the hand clears was set by a reference, so over
 * many faults it takes no more steps than there were references.
 */
#include "replacement.h"

static bool lacks_r(const struct page_frame *frame)
{
	return !frame->referenced;
}

static bool lacks_m(const struct page_frame *frame)
{
	return !frame->modified;
}

/* From the hand on; NULL if there is none. */
static struct page_frame *first_that(const struct pager *pager,
				     bool (*is_wanted)(const struct page_frame *frame))
{
	struct page_frame *frame;
	u32 turn = 0;

	list_for_each_entry(frame, &pager->queue, in_queue) {
		if (is_wanted(frame))
			return frame;
		yield_now_and_then(turn++);
	}
	return NULL;
}

/* Clear R at the hand and move on, up to a page without R. That may take a whole turn. */
static void sweep(struct pager *pager, frame_hook *spared)
{
	for (u32 turn = 0;; turn++) {
		struct page_frame *frame = queue_choose(pager);

		if (!frame->referenced)
			return;
		frame_clear_r(pager, frame);
		list_move_tail(&frame->in_queue, &pager->queue);
		if (spared)
			spared(pager, frame);
		if (pager->is_watched)
			pager_report(pager, V4MEM_EVENT_SPARE, V4MEM_WHY_ASKED, frame, 0);
		yield_now_and_then(turn);
	}
}

static struct page_frame *clock_choose(const struct pager *pager)
{
	struct page_frame *victim = first_that(pager, lacks_r);

	/* If all have R, the hand clears them all, and comes back to where it is. */
	return victim ? victim : queue_choose(pager);
}

static void clock_chosen(struct pager *pager, struct page_frame *victim)
{
	sweep(pager, NULL);
}

const struct replacement clock_policy = {
	.traits = {
		.name = "clock",
		.aliases = { "second-chance" },
		.rule = "the first page from the hand on that has no R; those before it lose theirs",
		.is_fair_to_new_pages = true,
		.has_hand = true,
	},
	.measure = time_loaded,
	.loaded = queue_add,
	.choose = clock_choose,
	.chosen = clock_chosen,
	.removed = queue_remove,
};

/*
 * This clock first looks for a page with neither R nor M. That look clears nothing, so it could
 * go all the way round at every fault. Such pages are therefore kept on the shortlist, in the
 * order of the queue.
 */
static bool is_idle(const struct page_frame *frame)
{
	return lacks_r(frame) && lacks_m(frame);
}

static void shortlist_if_idle(struct pager *pager, struct page_frame *frame)
{
	if (is_idle(frame))
		list_add_tail(&frame->in_shortlist, &pager->shortlist);
}

static void dirty_loaded(struct pager *pager, struct page_frame *frame)
{
	queue_add(pager, frame);
	shortlist_if_idle(pager, frame);
}

static void dirty_used(struct pager *pager, struct page_frame *frame)
{
	list_del_init(&frame->in_shortlist);
}

static struct page_frame *dirty_choose(const struct pager *pager)
{
	struct page_frame *victim;

	if (!list_empty(&pager->shortlist))
		return list_first_entry(&pager->shortlist, struct page_frame, in_shortlist);
	victim = first_that(pager, lacks_r);
	/* If all have R, the hand clears them all, and both looks are made again. */
	if (!victim)
		victim = first_that(pager, lacks_m);
	return victim ? victim : queue_choose(pager);
}

static void dirty_chosen(struct pager *pager, struct page_frame *victim)
{
	if (!is_idle(victim))
		sweep(pager, shortlist_if_idle);
	list_rotate_to_front(&victim->in_queue, &pager->queue);
}

const struct replacement clock_dirty_policy = {
	.traits = {
		.name = "clock-dirty",
		.rule = "the first page from the hand on with neither R nor M, or else the first without R",
		.has_hand = true,
	},
	.measure = time_loaded,
	.loaded = dirty_loaded,
	.used = dirty_used,
	.choose = dirty_choose,
	.chosen = dirty_chosen,
	.removed = queue_remove,
};
