// SPDX-License-Identifier: GPL-2.0
/* A page fault, from start to end. */
#include "lib/quota.h"
#include "pager.h"

static enum v4mem_why kind_of_fault(const struct page_use *use, const struct virtual_page *old)
{
	if (old && use->write && old->users > 1)
		return V4MEM_WHY_SHARED;
	return old && old->on_swap ? V4MEM_WHY_ON_SWAP : V4MEM_WHY_ZERO_FILL;
}

static int fill_from_swap(struct pager *pager, const struct virtual_page *old,
			  struct v4mem_effect *effect)
{
	effect->flags |= V4MEM_EFFECT_READ;
	return holds_bytes(pager) ? slot_read(pager, old) : 0;
}

/* Only a page that is shared faults while it is in a frame. */
static int fill_with_copy(struct pager *pager, const struct virtual_page *old)
{
	if (holds_bytes(pager))
		memcpy(pager->incoming, old->frame->bytes, pager->settings.page_size);
	return 0;
}

/* Into @incoming. A page that has never been written back is zeros, as that is already. */
static int fetch_bytes(struct pager *pager, const struct virtual_page *old,
		       struct v4mem_effect *effect)
{
	if (old && old->frame)
		return fill_with_copy(pager, old);
	if (old && old->on_swap)
		return fill_from_swap(pager, old, effect);
	return 0;
}

/* After this, @incoming is all zeros again. */
static void discard_bytes(struct pager *pager)
{
	if (holds_bytes(pager))
		memzero_explicit(pager->incoming, pager->settings.page_size);
}

static void evict(struct pager *pager, struct page_frame *frame, const struct v4mem_page_fault *fault,
		  struct v4mem_effect *effect)
{
	effect->flags |= V4MEM_EFFECT_EVICTION;
	effect->victim = frame->visible.page;
	pager->counts.evictions++;
	if (frame->visible.modified) {
		effect->flags |= V4MEM_EFFECT_WRITEBACK;
		pager->counts.writebacks++;
		frame->page->on_swap = true;
	}
	frame_evict(pager, frame, fault);
}

/* A program that has the victim mapped could change it during the write, so that ends first. */
static int write_back(struct pager *pager, struct page_frame *frame)
{
	if (is_mappable(pager))
		tlb_forget(&pager->tlb, frame);
	return slot_write(pager, frame);
}

/* A frame in core cannot move. Any other just trades its memory for @incoming. */
static void install_bytes(struct pager *pager, struct page_frame *frame)
{
	if (is_mappable(pager))
		memcpy(frame->bytes, pager->incoming, pager->settings.page_size);
	else
		swap(frame->bytes, pager->incoming);
	discard_bytes(pager);
}

/* The writer's space lets go of the page that it shared. */
static void unshare(struct pager *pager, struct virtual_page *old, const struct page_frame *copy,
		    struct v4mem_effect *effect)
{
	if (old->frame)
		tlb_forget_entry(&pager->tlb, pager->space, old->frame);
	old->users--;
	effect->flags |= V4MEM_EFFECT_COPY;
	pager->counts.copies++;
	if (pager->is_watched)
		pager_report(pager, V4MEM_EVENT_COPY, V4MEM_WHY_SHARED, copy, old->users);
}

/**
 * pager_fault() - bring a page into a frame, for a reference that is no hit
 * @pager: the pager
 * @use: the reference
 * @old: the page that the space has under that number, or NULL
 * @effect: gets what the reference did
 *
 * Return: 0; -ENOMEM; -E2BIG if there are too many pages; -ENOSPC if the victim needs a slot
 * and none is left; -EPROTO if the policy has chosen no frame in use; -EIO; or -EINTR. After an
 * error, all is as it was.
 */
int pager_fault(struct pager *pager, const struct page_use *use, struct virtual_page *old,
		struct v4mem_effect *effect)
{
	enum v4mem_why kind = kind_of_fault(use, old);
	struct virtual_page *page = old;
	struct v4mem_page_fault fault;
	struct page_frame *frame;
	u64 now = pager->time + 1;
	int err;

	/* 1. A first reference makes a new page, and so does a write to one that is shared. */
	if (!old || kind == V4MEM_WHY_SHARED) {
		page = space_new_page(pager, use->number);
		if (IS_ERR(page))
			return PTR_ERR(page);
		future_set_next_use(pager, old, NEVER);
	}

	/* 2. Find it a frame: a free one, or else the one that the policy can best spare. */
	fault = (struct v4mem_page_fault){ page->policy_state, use->number, now };
	frame = frame_choose(pager, &fault);
	err = frame ? frame_prepare(pager, frame) : -EPROTO;
	if (err)
		goto undo;

	/* 3. Fetch its bytes. They wait outside the frame, which still has the victim's. */
	err = fetch_bytes(pager, old, effect);
	if (err)
		goto undo;

	/* 4. A victim that has been modified must be written back. Nothing can fail after this. */
	if (frame->page && frame->visible.modified && holds_bytes(pager)) {
		err = write_back(pager, frame);
		if (err)
			goto undo;
	}

	/* 5. The frame changes hands. */
	if (frame->page)
		evict(pager, frame, &fault, effect);
	install_bytes(pager, frame);
	frame_load(pager, frame, page, &(struct arrival){
		.loaded = now, .used = now, .next_use = use->next_use,
		.referenced = load_sets_r(pager), .modified = use->write,
	});
	effect->flags |= V4MEM_EFFECT_FAULT;
	effect->frame = frame_number(pager, frame);
	pager->counts.faults++;
	if (effect->flags & V4MEM_EFFECT_READ)
		pager->counts.reads++;
	if (pager->is_watched)
		pager_report(pager, V4MEM_EVENT_FAULT, kind, frame, now);

	/* 6. The page table and the TLB now lead to it. */
	if (kind == V4MEM_WHY_SHARED)
		unshare(pager, old, frame, effect);
	if (page != old)
		space_enter_page(pager, page);
	tlb_look_up(&pager->tlb, pager->space, frame);
	return 0;

undo:
	discard_bytes(pager);
	if (page != old)
		quota_free(page, size_of_page(pager));
	return err;
}
