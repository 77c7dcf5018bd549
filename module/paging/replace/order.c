// SPDX-License-Identifier: GPL-2.0
/* Which of two frames is the better victim, and a queue that keeps them in that order. */
#include "replacement.h"

/**
 * goes_before() - compare two frames by the policy's measure, and equals by the rule for ties
 * @pager: the pager
 * @a: a frame in use
 * @b: another
 *
 * Return: whether @a would be evicted before @b.
 */
bool goes_before(const struct pager *pager, const struct page_frame *a, const struct page_frame *b)
{
	u64 of_a = pager->policy->measure(a), of_b = pager->policy->measure(b);
	enum v4mem_ties ties = pager->settings.ties;

	if (of_a != of_b)
		return pager->policy->takes_highest ? of_a > of_b : of_a < of_b;
	if (ties == V4MEM_TIES_LRU && a->page->used != b->page->used)
		return a->page->used < b->page->used;
	if (a->loaded != b->loaded)
		return ties == V4MEM_TIES_NEWEST ? a->loaded > b->loaded : a->loaded < b->loaded;
	/* Only pages that were preloaded can have the same times. */
	return a < b;
}

/**
 * queue_add() - put a frame into the queue, which has the lowest measure first
 * @pager: the pager
 * @frame: the frame
 *
 * The measure is a time. So the frame's place is at the end, unless it is being preloaded.
 */
void queue_add(struct pager *pager, struct page_frame *frame)
{
	struct page_frame *other;
	u32 turn = 0;

	if (pager->counts.references) {
		list_add_tail(&frame->in_queue, &pager->queue);
		return;
	}
	list_for_each_entry_reverse(other, &pager->queue, in_queue) {
		if (goes_before(pager, frame, other) == pager->policy->takes_highest)
			break;
		yield_now_and_then(turn++);
	}
	list_add(&frame->in_queue, &other->in_queue);
}

/**
 * queue_remove() - take a frame out of the queue, and off the shortlist if it is on that
 * @pager: the pager
 * @frame: the frame
 */
void queue_remove(struct pager *pager, struct page_frame *frame)
{
	list_del(&frame->in_queue);
	list_del(&frame->in_shortlist);
	/* The next victim's page has long been out of the cache, and its eviction would wait. */
	if (!list_empty(&pager->queue))
		prefetch(queue_choose(pager)->page);
}

/**
 * queue_choose() - name the victim
 * @pager: a pager with no free frame
 *
 * Return: the first in the queue, or the last for a policy that takes the highest.
 */
struct page_frame *queue_choose(const struct pager *pager)
{
	if (pager->policy->takes_highest)
		return list_last_entry(&pager->queue, struct page_frame, in_queue);
	return list_first_entry(&pager->queue, struct page_frame, in_queue);
}
