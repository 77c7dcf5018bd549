// SPDX-License-Identifier: GPL-2.0
/*
 * SIEVE, of Zhang and others, 2024. It is like the clock, but the pages stay in the order in which
 * they were loaded, and a new one has no R. So a page that is used only once soon goes.
 */
#include <v4mem_policy.h>

struct sieve {
	struct list_head queue;		/* the oldest is first */
	struct v4mem_frame *hand;	/* or NULL, for whichever is the oldest */
};

static struct v4mem_frame *oldest(const struct sieve *sieve)
{
	return list_first_entry(&sieve->queue, struct v4mem_frame, link);
}

static struct v4mem_frame *at_hand(const struct sieve *sieve)
{
	return sieve->hand ? sieve->hand : oldest(sieve);
}

/* NULL after the newest. */
static struct v4mem_frame *newer(const struct sieve *sieve, const struct v4mem_frame *frame)
{
	if (list_is_last(&frame->link, &sieve->queue))
		return NULL;
	return list_entry(frame->link.next, struct v4mem_frame, link);
}

static void start(struct v4mem_context *pager)
{
	struct sieve *sieve = pager->state;

	INIT_LIST_HEAD(&sieve->queue);
}

static void loaded(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct sieve *sieve = pager->state;

	list_add_tail(&frame->link, &sieve->queue);
}

/* From the hand to the newest, and on from the oldest. */
static struct v4mem_frame *next(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	const struct sieve *sieve = pager->state;
	struct v4mem_frame *later;

	if (!frame)
		return list_empty(&sieve->queue) ? NULL : at_hand(sieve);
	later = newer(sieve, frame) ? newer(sieve, frame) : oldest(sieve);
	return later == at_hand(sieve) ? NULL : later;
}

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	for (struct v4mem_frame *frame = next(pager, NULL); frame; frame = next(pager, frame)) {
		if (!frame->referenced)
			return frame;
		cond_resched();
	}
	/* All have R, so the hand clears them all, and comes back to where it is. */
	return at_hand(pager->state);
}

static void sweep(struct v4mem_context *pager, struct v4mem_frame *victim,
		  const struct v4mem_page_fault *fault)
{
	struct sieve *sieve = pager->state;

	while (at_hand(sieve)->referenced) {
		v4mem_clear_r(pager, at_hand(sieve));
		sieve->hand = newer(sieve, at_hand(sieve));
		cond_resched();
	}
}

static void removed(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct sieve *sieve = pager->state;

	if (sieve->hand == frame)
		sieve->hand = newer(sieve, frame);
}

V4MEM_POLICY(sieve) = {
	.name = "sieve",
	.rule = "the first page without R, from the hand towards the newest; those before it lose theirs, and a new page has none",
	.flags = V4MEM_POLICY_LOAD_CLEAR,
	.pager_state = sizeof(struct sieve),
	.start = start,
	.loaded = loaded,
	.choose = choose,
	.evicting = sweep,
	.removed = removed,
	.next = next,
};
