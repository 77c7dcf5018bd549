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
 * queue_add() - put a frame at the end of the queue
 * @pager: the pager
 * @frame: the frame
 *
 * The queue has the lowest measure first, and the measure is a time.
 */
void queue_add(struct pager *pager, struct page_frame *frame)
{
	list_add_tail(&frame->in_queue, &pager->queue);
}

static int stands_later(const struct pager *pager, const struct page_frame *a, const struct page_frame *b)
{
	cond_resched();
	return goes_before(pager, a, b) == pager->policy->takes_highest;
}

static int compare_in_queue(void *pager, const struct list_head *a, const struct list_head *b)
{
	return stands_later(pager, list_entry(a, struct page_frame, in_queue),
			    list_entry(b, struct page_frame, in_queue));
}

static int compare_in_shortlist(void *pager, const struct list_head *a, const struct list_head *b)
{
	return stands_later(pager, list_entry(a, struct page_frame, in_shortlist),
			    list_entry(b, struct page_frame, in_shortlist));
}

/**
 * queue_sort() - put preloaded frames in their places, before anybody goes by the order
 * @pager: the pager
 *
 * Their times may come in any order, so to find each one's place at once would take n^2 steps.
 */
void queue_sort(struct pager *pager)
{
	if (!pager->is_unsorted)
		return;
	list_sort(pager, &pager->queue, compare_in_queue);
	list_sort(pager, &pager->shortlist, compare_in_shortlist);
	pager->is_unsorted = false;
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
