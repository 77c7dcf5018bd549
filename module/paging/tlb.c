// SPDX-License-Identifier: GPL-2.0
/*
 * The TLB. A page's number chooses a set, and a miss takes the first entry of that set. Entries
 * that are not in use stand first, and then comes the one that is to be replaced.
 *
 * Hardware compares all entries of a set at once. Here a frame lists the few that lead to it.
 */
#include "lib/quota.h"
#include "pager.h"

/**
 * tlb_start() - make an empty TLB
 * @tlb: all zero
 * @settings: the pager's, which are valid; with no entries, every look-up misses
 *
 * Return: 0, or -ENOMEM. Either way it needs tlb_stop().
 */
int tlb_start(struct tlb *tlb, const struct v4mem_pager *settings)
{
	if (!settings->tlb_entries)
		return 0;
	tlb->entry_count = settings->tlb_entries;
	tlb->set_count = settings->tlb_ways ? settings->tlb_entries / settings->tlb_ways : 1;
	tlb->is_fifo = settings->flags & V4MEM_PAGER_TLB_FIFO;
	tlb->has_tags = settings->flags & V4MEM_PAGER_TLB_TAGS;
	tlb->entries = quota_alloc(tlb->entry_count * sizeof(*tlb->entries));
	tlb->sets = quota_alloc(tlb->set_count * sizeof(*tlb->sets));
	if (!tlb->entries || !tlb->sets)
		return -ENOMEM;
	for (u32 i = 0; i < tlb->set_count; i++)
		INIT_LIST_HEAD(&tlb->sets[i]);
	for (u32 i = 0; i < tlb->entry_count; i++) {
		list_add(&tlb->entries[i].in_set, &tlb->sets[i % tlb->set_count]);
		yield_now_and_then(i);
	}
	return 0;
}

/**
 * tlb_stop() - free a TLB's memory
 * @tlb: the TLB
 */
void tlb_stop(struct tlb *tlb)
{
	quota_free(tlb->entries, tlb->entry_count * sizeof(*tlb->entries));
	quota_free(tlb->sets, tlb->set_count * sizeof(*tlb->sets));
}

static struct list_head *set_of(const struct tlb *tlb, const struct page_frame *frame)
{
	u64 set;

	div64_u64_rem(frame->page->number, tlb->set_count, &set);
	return &tlb->sets[set];
}

static const struct paged_space *tag_of(const struct tlb *tlb, const struct paged_space *space)
{
	return tlb->has_tags ? space : NULL;
}

static struct tlb_entry *find_entry(const struct page_frame *frame, const struct paged_space *tag)
{
	struct tlb_entry *entry;
	u32 turn = 0;

	list_for_each_entry(entry, &frame->tlb_entries, of_frame) {
		if (entry->tag == tag)
			return entry;
		yield_now_and_then(turn++);
	}
	return NULL;
}

/* @entry may be NULL, or not in use. */
static void invalidate(struct tlb *tlb, struct tlb_entry *entry)
{
	if (!entry || !entry->frame)
		return;
	list_del(&entry->of_frame);
	list_move(&entry->in_set, set_of(tlb, entry->frame));
	if (tlb->mapper)
		tlb->mapper->unmap(tlb->mapper, entry->frame->page->number);
	entry->frame = NULL;
}

/**
 * tlb_look_up() - use a page's entry, which is loaded if it is missing
 * @tlb: the TLB
 * @space: that refers to the page
 * @frame: the page's frame
 *
 * Return: whether the entry was there.
 */
bool tlb_look_up(struct tlb *tlb, const struct paged_space *space, struct page_frame *frame)
{
	struct tlb_entry *entry;
	struct list_head *set;

	if (!tlb->set_count)
		return false;
	set = set_of(tlb, frame);
	entry = find_entry(frame, tag_of(tlb, space));
	if (entry) {
		if (!tlb->is_fifo)
			list_move_tail(&entry->in_set, set);
		return true;
	}
	entry = list_first_entry(set, struct tlb_entry, in_set);
	invalidate(tlb, entry);
	entry->frame = frame;
	entry->tag = tag_of(tlb, space);
	list_add(&entry->of_frame, &frame->tlb_entries);
	list_move_tail(&entry->in_set, set);
	return false;
}

/**
 * tlb_forget_entry() - remove the entry by which one space reaches a frame, if it has one
 * @tlb: the TLB
 * @space: the space
 * @frame: the frame
 */
void tlb_forget_entry(struct tlb *tlb, const struct paged_space *space, struct page_frame *frame)
{
	invalidate(tlb, find_entry(frame, tag_of(tlb, space)));
}

/**
 * tlb_forget() - remove every entry that leads to a frame
 * @tlb: the TLB
 * @frame: the frame
 */
void tlb_forget(struct tlb *tlb, struct page_frame *frame)
{
	while (is_in_tlb(frame))
		invalidate(tlb, list_first_entry(&frame->tlb_entries, struct tlb_entry, of_frame));
}

/**
 * tlb_forget_space() - remove the entries that a space can use; without tags, that is all
 * @tlb: the TLB
 * @space: the space
 */
void tlb_forget_space(struct tlb *tlb, const struct paged_space *space)
{
	for (u32 i = 0; i < tlb->entry_count; i++) {
		if (tlb->entries[i].tag == tag_of(tlb, space))
			invalidate(tlb, &tlb->entries[i]);
		yield_now_and_then(i);
	}
}
