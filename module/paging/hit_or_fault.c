// SPDX-License-Identifier: GPL-2.0
/* One reference to a page, and the passing of time. */
#include "pager.h"

/* A write to a shared page faults, so that the writer can be given a copy. */
static bool is_hit(const struct virtual_page *page, const struct page_use *use)
{
	return page && page->frame && !(use->write && page->users > 1);
}

static void hit(struct pager *pager, struct virtual_page *page, const struct page_use *use,
		struct v4mem_effect *effect)
{
	struct page_frame *frame = page->frame;
	bool in_tlb = tlb_look_up(&pager->tlb, pager->space, frame);

	page->used = pager->time + 1;
	frame->visible.used = page->used;
	frame->visible.uses++;
	frame->next_use = use->next_use;
	frame->visible.referenced = true;
	frame->visible.modified |= use->write;
	if (pager->policy->used)
		pager->policy->used(&pager->context, &frame->visible);

	effect->frame = frame_number(pager, frame);
	if (in_tlb) {
		effect->flags |= V4MEM_EFFECT_TLB_HIT;
		pager->counts.tlb_hits++;
	}
	if (pager->is_watched)
		pager_report(pager, V4MEM_EVENT_HIT, in_tlb ? V4MEM_WHY_IN_TLB : V4MEM_WHY_IN_FRAME,
			     frame, page->used);
}

/**
 * pager_tick() - let the policy's clock tick; most policies have none
 * @pager: the pager
 * @ticks: how many times
 */
void pager_tick(struct pager *pager, u64 ticks)
{
	if (!pager->policy->tick || !ticks)
		return;
	emit(pager->log, AGE, .where = V4MEM_WHERE_PAGER, .role = V4MEM_ROLE_PAGER,
	     .who = pager->id, .count = pager->time);
	/* After a few, there is nothing left for a tick to change. */
	for (u64 done = 0; done < ticks && !killed_by_now(done); done++)
		if (!pager->policy->tick(&pager->context))
			break;
}

/**
 * pager_reference() - refer to a page of the present space
 * @pager: the pager
 * @use: the reference
 * @effect: all zero; it gets what the reference did
 *
 * Return: 0, or the error of pager_fault().
 */
int pager_reference(struct pager *pager, const struct page_use *use, struct v4mem_effect *effect)
{
	struct virtual_page *page = find_page(pager, use->number);

	if (is_hit(page, use)) {
		hit(pager, page, use, effect);
	} else {
		int err = pager_fault(pager, use, page, effect);

		if (err)
			return err;
	}

	pager->time++;
	pager->counts.references++;
	if (++pager->since_tick == pager->settings.interval) {
		pager->since_tick = 0;
		pager_tick(pager, 1);
	}
	if (pager->is_watched)
		pager_report_frames(pager, V4MEM_EVENT_FRAME);
	return 0;
}
