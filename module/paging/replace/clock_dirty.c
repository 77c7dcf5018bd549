// SPDX-License-Identifier: GPL-2.0
/*
 * As clock.c, but it first looks for an idle page, which has neither R nor M. That look clears
 * nothing, so it could go all the way round at every fault. Idle pages are therefore on a second
 * list, in the order of the queue.
 */
#include "queue.h"

struct lists {
	struct list_head queue;
	struct list_head idle;
};

/* The state of a frame. */
struct idler {
	struct list_head link;
	struct v4mem_frame *frame;
};

static bool is_idle(const struct v4mem_frame *frame)
{
	return !frame->referenced && !frame->modified;
}

static void start(struct v4mem_context *pager)
{
	struct lists *lists = pager->state;

	INIT_LIST_HEAD(&lists->queue);
	INIT_LIST_HEAD(&lists->idle);
}

/* For a frame that is not on the list of the idle. */
static void move_to_end(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct lists *lists = pager->state;
	struct idler *idler = frame->state;

	queue_move_to_end(pager, frame);
	idler->frame = frame;
	INIT_LIST_HEAD(&idler->link);
	if (is_idle(frame))
		list_add_tail(&idler->link, &lists->idle);
}

static void end_idleness(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct idler *idler = frame->state;

	list_del_init(&idler->link);
}

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct lists *lists = pager->state;
	struct v4mem_frame *frame;

	if (!list_empty(&lists->idle))
		return list_first_entry(&lists->idle, struct idler, link)->frame;
	frame = queue_first_without_r(pager);
	if (frame)
		return frame;
	/* All have R, so the hand clears them all, and both looks are made again. */
	list_for_each_entry(frame, &lists->queue, link) {
		if (!frame->modified)
			return frame;
		cond_resched();
	}
	return queue_first(pager, fault);
}

static void sweep(struct v4mem_context *pager, struct v4mem_frame *victim,
		  const struct v4mem_page_fault *fault)
{
	bool clears = !is_idle(victim);
	struct v4mem_frame *frame;

	while (clears && (frame = queue_first(pager, fault))->referenced) {
		v4mem_clear_r(pager, frame);
		move_to_end(pager, frame);
		cond_resched();
	}
	list_rotate_to_front(&victim->link, queue_of(pager));
}

V4MEM_POLICY(clock_dirty) = {
	.name = "clock-dirty",
	.rule = "the first page from the hand on with neither R nor M, or else the first without R",
	.pager_state = sizeof(struct lists),
	.frame_state = sizeof(struct idler),
	.start = start,
	.loaded = move_to_end,
	.used = end_idleness,
	.choose = choose,
	.evicting = sweep,
	.removed = end_idleness,
	.next = queue_next,
};
