// SPDX-License-Identifier: GPL-2.0
/*
 * The queue is the circle, and its first frame is the one at the hand. A page that the hand passes
 * goes to the end. Each R that the hand clears was set by a reference, so over many faults it takes
 * no more steps than there were references.
 */
#include "queue.h"

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	struct v4mem_frame *victim = queue_first_without_r(pager);

	/* If all have R, the hand clears them all, and comes back to where it is. */
	return victim ? victim : queue_first(pager, fault);
}

/* Clear R at the hand and move on, up to a page without R. That may take a whole turn. */
static void sweep(struct v4mem_context *pager, struct v4mem_frame *victim,
		  const struct v4mem_page_fault *fault)
{
	struct v4mem_frame *frame;

	while ((frame = queue_first(pager, fault))->referenced) {
		v4mem_clear_r(pager, frame);
		queue_move_to_end(pager, frame);
		cond_resched();
	}
}

V4MEM_POLICY(clock) = {
	.name = "clock",
	.aliases = { "second-chance" },
	.rule = "the first page from the hand on that has no R; those before it lose theirs",
	.flags = V4MEM_POLICY_FAIR,
	.pager_state = sizeof(struct list_head),
	.start = queue_start,
	.loaded = queue_move_to_end,
	.choose = choose,
	.evicting = sweep,
	.next = queue_next,
};
