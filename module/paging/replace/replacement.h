/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Replacement policies
 *
 * A policy is told when a page comes into a frame, is used and goes. When no frame is
 * free, it is asked for a victim. It knows nothing of spaces, swap or traces.
 *
 * Most policies give each frame a measure, and take the lowest or the highest. Where a
 * frame can only ever move to the end of that order, a queue keeps it in constant time.
 * Otherwise the ranking does, in log n.
 */
#ifndef V4MEM_REPLACEMENT_H
#define V4MEM_REPLACEMENT_H

#include "paging/pager.h"
#include "traits.h"

typedef void frame_hook(struct pager *pager, struct page_frame *frame);

/**
 * struct replacement - a policy; all but @measure and @choose are optional
 * @traits: its name, and what it does
 * @measure: the number that it orders the frames by
 * @takes_highest: of those numbers, rather than the lowest
 * @loaded: a page has come into the frame
 * @used: its bits, its count or its times have changed
 * @choose: name the victim, and change nothing, as the fault may yet fail
 * @chosen: the fault has not failed, and this victim is about to go
 * @removed: the page is leaving the frame, evicted or not
 * @tick: age the frames on the shortlist, and take off those that another tick would not change
 */
struct replacement {
	struct replacement_traits traits;
	u64 (*measure)(const struct page_frame *frame);
	bool takes_highest;
	frame_hook *loaded;
	frame_hook *used;
	struct page_frame *(*choose)(const struct pager *pager);
	frame_hook *chosen;
	frame_hook *removed;
	void (*tick)(struct pager *pager);
};

extern const struct replacement fifo_policy, lifo_policy, lru_policy, mru_policy;
extern const struct replacement lfu_policy, mfu_policy, opt_policy, random_policy;
extern const struct replacement clock_policy, clock_dirty_policy, nru_policy, aging_policy;

/* policies.c */
const struct replacement *replacement_find(u32 number);

/* order.c */
bool goes_before(const struct pager *pager, const struct page_frame *a, const struct page_frame *b);
void queue_add(struct pager *pager, struct page_frame *frame);
void queue_sort(struct pager *pager);
void queue_remove(struct pager *pager, struct page_frame *frame);
struct page_frame *queue_choose(const struct pager *pager);

/* ranking.c */
void ranking_add(struct pager *pager, struct page_frame *frame);
void ranking_update(struct pager *pager, struct page_frame *frame);
void ranking_remove(struct pager *pager, struct page_frame *frame);
struct page_frame *ranking_choose(const struct pager *pager);

/* As on a real processor, only a page that is not in the TLB gets its R set again. */
static inline void frame_clear_r(struct pager *pager, struct page_frame *frame)
{
	frame->referenced = false;
	if (is_mappable(pager))
		tlb_forget(&pager->tlb, frame);
}

static inline u64 time_loaded(const struct page_frame *frame)
{
	return frame->loaded;
}

#endif
