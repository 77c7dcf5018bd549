// SPDX-License-Identifier: GPL-2.0
/* A pager's frames: which one a page gets, and keeping the policy and the TLB told of it. */
#include "lib/quota.h"
#include "pager.h"

/*
 * One instruction of a real program may need four pages at once. A policy such as LIFO would
 * evict each for the next, for ever. So the last three to be loaded stay, and the one before goes.
 */
static struct page_frame *spare_newest(const struct pager *pager, struct page_frame *victim)
{
	const u32 spared = ARRAY_SIZE(pager->newest) - 1;

	for (u32 i = 0; i < spared; i++)
		if (pager->newest[i] == victim)
			return pager->newest[spared];
	return victim;
}

/* The others move back, as far as its own old place. */
static void note_as_newest(struct pager *pager, struct page_frame *frame)
{
	struct page_frame *moving = frame, *last = pager->newest[0];

	/* A page that came without R had to be mapped. From now on its next touch must be seen. */
	if (last && last->page && !last->visible.referenced)
		tlb_forget(&pager->tlb, last);
	for (u32 i = 0; i < ARRAY_SIZE(pager->newest); i++) {
		swap(pager->newest[i], moving);
		if (moving == frame)
			return;
	}
}

/**
 * frame_choose() - find the frame that a fault would take now; this moves no page
 * @pager: the pager
 * @fault: the fault; it may be NULL if a frame is free
 *
 * Return: the lowest free frame, or else that of the policy's victim; NULL if that is no frame in use.
 */
struct page_frame *frame_choose(struct pager *pager, const struct v4mem_page_fault *fault)
{
	struct tree_cursor cursor;
	struct page_frame *victim;

	if (pager->free_frames.free)
		return &pager->frames[tree_ceiling(&pager->free_frames.holes, &cursor, 0)->key];
	victim = policy_choose(pager, fault);
	if (victim && is_mappable(pager) && !(pager->policy->flags & V4MEM_POLICY_FAIR))
		return spare_newest(pager, victim);
	return victim;
}

/**
 * frame_describe_victim() - report the page that a fault on a new page would evict now
 * @pager: the pager
 * @entry: gets the report, which has no users if a frame is free
 *
 * Return: 0, or -EPROTO if the policy has chosen no frame in use.
 */
int frame_describe_victim(struct pager *pager, struct v4mem_entry *entry)
{
	struct v4mem_page_fault fault = { pager->new_page_state, U64_MAX, pager->time + 1 };
	const struct page_frame *frame = frame_choose(pager, &fault);

	if (!frame)
		return -EPROTO;
	if (frame->page)
		pager_report_choice(pager, &fault);
	pager_describe(pager, frame->page, entry);
	return 0;
}

/**
 * frame_prepare() - set aside the memory that it takes to load a frame, and to free it later
 * @pager: the pager
 * @frame: from frame_choose()
 *
 * Return: 0, or -ENOMEM.
 */
int frame_prepare(struct pager *pager, struct page_frame *frame)
{
	u32 in_use = pager->settings.frames - pager->free_frames.free;

	if (frame->page)
		return 0;
	if (holds_bytes(pager) && !frame->bytes) {
		frame->bytes = quota_alloc(pager->settings.page_size);
		if (!frame->bytes)
			return -ENOMEM;
	}
	/* Of n frames in use, at most every other one can come to be a hole of its own. */
	return map_reserve(&pager->free_frames, in_use / 2 + 2);
}

/**
 * frame_load() - put a page into a frame
 * @pager: the pager
 * @frame: from frame_choose(); it has been prepared, and any victim evicted
 * @page: a page that is in no frame
 * @arrival: its times and its bits
 */
void frame_load(struct pager *pager, struct page_frame *frame, struct virtual_page *page,
		const struct arrival *arrival)
{
	u32 number = frame_number(pager, frame);

	/* There is a victim only when no frame is free. */
	if (pager->free_frames.free)
		WARN_ON_ONCE(map_claim(&pager->free_frames, EXTENT(number, 1), NOBODY));
	frame->visible = (struct v4mem_frame){
		.state = policy_new_frame_state(pager, number),
		.page_state = page->policy_state,
		.page = page->number,
		.loaded = arrival->loaded,
		.used = arrival->used,
		.uses = 1,
		.number = number,
		.referenced = arrival->referenced,
		.modified = arrival->modified,
	};
	INIT_LIST_HEAD(&frame->visible.link);
	INIT_LIST_HEAD(&frame->tlb_entries);
	frame->page = page;
	frame->next_use = arrival->next_use;
	page->frame = frame;
	page->used = arrival->used;
	if (is_mappable(pager))
		note_as_newest(pager, frame);
	if (pager->policy->loaded)
		pager->policy->loaded(&pager->context, &frame->visible);
}

static void take_page_out(struct pager *pager, struct page_frame *frame)
{
	tlb_forget(&pager->tlb, frame);
	policy_remove(pager, frame);
	frame->page->frame = NULL;
	frame->page = NULL;
}

/**
 * frame_evict() - take the victim out of its frame, for frame_load() to put another page there
 * @pager: the pager
 * @frame: from frame_choose()
 * @fault: the one that it was chosen for
 */
void frame_evict(struct pager *pager, struct page_frame *frame, const struct v4mem_page_fault *fault)
{
	u64 measure = 0;

	if (pager->is_watched) {
		pager_report_choice(pager, fault);
		measure = policy_measure(pager, frame);
	}
	pager->is_evicting = true;
	if (pager->policy->evicting)
		pager->policy->evicting(&pager->context, &frame->visible, fault);
	pager->is_evicting = false;
	if (pager->is_watched)
		pager_report(pager, V4MEM_EVENT_EVICT,
			     frame->visible.modified ? V4MEM_WHY_DIRTY : V4MEM_WHY_CLEAN, frame, measure);
	take_page_out(pager, frame);
}

/**
 * frame_release() - free the frame of a page that is ending
 * @pager: the pager
 * @frame: the frame
 */
void frame_release(struct pager *pager, struct page_frame *frame)
{
	take_page_out(pager, frame);
	if (frame->bytes) {
		memzero_explicit(frame->bytes, pager->settings.page_size);
		cond_resched();
	}
	/* frame_prepare() has made room for the hole. */
	WARN_ON_ONCE(map_free(&pager->free_frames, EXTENT(frame_number(pager, frame), 1), NOBODY));
}
