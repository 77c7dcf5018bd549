// SPDX-License-Identifier: GPL-2.0
/*
 * The TLB. It has entries only for pages that are in frames. So an entry needs no memory of
 * its own: it is the frame, on the list of its page's set.
 */
#include "lib/quota.h"
#include "pager.h"

/**
 * tlb_start() - make an empty TLB
 * @tlb: all zero
 * @entries: how many; with 0, every look-up misses
 * @ways: the entries in a set, which divides @entries; or 0 for all of them
 *
 * Return: 0, or -ENOMEM.
 */
int tlb_start(struct tlb *tlb, u32 entries, u32 ways)
{
	if (!entries)
		return 0;
	tlb->ways = ways ? ways : entries;
	tlb->sets = quota_alloc(entries / tlb->ways * sizeof(*tlb->sets));
	if (!tlb->sets)
		return -ENOMEM;
	tlb->set_count = entries / tlb->ways;
	for (u32 i = 0; i < tlb->set_count; i++)
		INIT_LIST_HEAD(&tlb->sets[i].frames);
	return 0;
}

/**
 * tlb_stop() - free a TLB's memory
 * @tlb: the TLB
 */
void tlb_stop(struct tlb *tlb)
{
	quota_free(tlb->sets, tlb->set_count * sizeof(*tlb->sets));
}

static struct tlb_set *set_of(const struct tlb *tlb, const struct page_frame *frame)
{
	u64 set;

	div64_u64_rem(frame->page->number, tlb->set_count, &set);
	return &tlb->sets[set];
}

static void drop(struct tlb *tlb, struct tlb_set *set, struct page_frame *frame)
{
	list_del_init(&frame->in_tlb);
	set->count--;
	if (tlb->mapper)
		tlb->mapper->unmap(tlb->mapper, frame->page->number);
}

static void drop_oldest(struct tlb *tlb, struct tlb_set *set)
{
	drop(tlb, set, list_first_entry(&set->frames, struct page_frame, in_tlb));
}

/**
 * tlb_look_up() - use a page's entry, which is loaded if it is missing
 * @tlb: the TLB
 * @frame: the page's frame
 *
 * Return: whether the entry was there.
 */
bool tlb_look_up(struct tlb *tlb, struct page_frame *frame)
{
	struct tlb_set *set;

	if (!tlb->set_count)
		return false;
	set = set_of(tlb, frame);
	if (!list_empty(&frame->in_tlb)) {
		list_move_tail(&frame->in_tlb, &set->frames);
		return true;
	}
	if (set->count == tlb->ways)
		drop_oldest(tlb, set);
	list_add_tail(&frame->in_tlb, &set->frames);
	set->count++;
	return false;
}

/**
 * tlb_forget() - remove a page's entry, if it has one
 * @tlb: the TLB
 * @frame: the page's frame
 */
void tlb_forget(struct tlb *tlb, struct page_frame *frame)
{
	if (!list_empty(&frame->in_tlb))
		drop(tlb, set_of(tlb, frame), frame);
}

/**
 * tlb_forget_all() - empty the TLB
 * @tlb: the TLB
 */
void tlb_forget_all(struct tlb *tlb)
{
	for (u32 i = 0; i < tlb->set_count; i++)
		while (tlb->sets[i].count)
			drop_oldest(tlb, &tlb->sets[i]);
}
