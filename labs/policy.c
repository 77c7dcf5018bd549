// SPDX-License-Identifier: GPL-2.0
/*
 * A replacement policy to start from. It is FIFO, but it passes over pages that would have to be
 * written back. docs/policies.rst has the lab, and v4mem_policy.h tells of every hook.
 */
#include <v4mem_policy.h>

/* Each pager has one of these. */
struct clean {
	struct list_head queue;		/* of all the frames in use; the one loaded first is first */
};

static void start(struct v4mem_context *pager)
{
	struct clean *clean = pager->state;

	INIT_LIST_HEAD(&clean->queue);
}

/* The pager takes the frame off the list again, when its page goes. */
static void loaded(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct clean *clean = pager->state;

	list_add_tail(&frame->link, &clean->queue);
}

static struct v4mem_frame *choose(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct clean *clean = pager->state;
	struct v4mem_frame *frame;

	list_for_each_entry(frame, &clean->queue, link)
		if (!frame->modified)
			return frame;
	return list_first_entry(&clean->queue, struct v4mem_frame, link);
}

V4MEM_POLICY(policy) = {
	.name = "clean",
	.rule = "the oldest page without M, or else the oldest of all",
	.pager_state = sizeof(struct clean),
	.start = start,
	.loaded = loaded,
	.choose = choose,
};
