/* SPDX-License-Identifier: GPL-2.0 */
/* For the policies whose state is one queue of all the frames, or begins with that. */
#ifndef V4MEM_QUEUE_H
#define V4MEM_QUEUE_H

#include <v4mem_policy.h>

static inline struct list_head *queue_of(const struct v4mem_context *pager)
{
	return pager->state;
}

static inline void queue_start(struct v4mem_context *pager)
{
	INIT_LIST_HEAD(queue_of(pager));
}

/* For one that is in the queue already, too. */
static inline void queue_move_to_end(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	list_move_tail(&frame->link, queue_of(pager));
}

static inline struct v4mem_frame *queue_first(const struct v4mem_context *pager,
					      const struct v4mem_page_fault *fault)
{
	return list_first_entry(queue_of(pager), struct v4mem_frame, link);
}

static inline struct v4mem_frame *queue_last(const struct v4mem_context *pager,
					     const struct v4mem_page_fault *fault)
{
	return list_last_entry(queue_of(pager), struct v4mem_frame, link);
}

static inline struct v4mem_frame *queue_next(const struct v4mem_context *pager,
					     const struct v4mem_frame *frame)
{
	struct list_head *link = frame ? frame->link.next : queue_of(pager)->next;

	return link == queue_of(pager) ? NULL : list_entry(link, struct v4mem_frame, link);
}

/* NULL if all have it. */
static inline struct v4mem_frame *queue_first_without_r(const struct v4mem_context *pager)
{
	struct v4mem_frame *frame;

	list_for_each_entry(frame, queue_of(pager), link) {
		if (!frame->referenced)
			return frame;
		cond_resched();
	}
	return NULL;
}

static inline u64 time_loaded(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return frame->loaded;
}

static inline u64 time_used(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return frame->used;
}

#endif
