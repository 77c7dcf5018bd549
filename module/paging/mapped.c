// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: A pager that can be mapped
 *
 * A program's loads and stores reach the pager only when they fault. So Linux's page table serves
 * as the pager's TLB: a page is mapped only while the TLB has it, and every other touch of it
 * faults and becomes a reference. A touch that is not seen must then change nothing that counts:
 *
 * - A page is writable only once it has M.
 * - A page leaves the TLB when its R is cleared.
 *
 * That makes exact the policies which go by R and M alone. One that goes by every hit gets a TLB
 * with half of the frames, and sees a page again each time that it comes back into that.
 *
 * kernel/mapping.c does the mapping itself.
 */
#include "lib/platform.h"
#include "pager.h"

/* A tick unmaps pages, and one instruction may have to fault on each of its own twice. */
#define LEAST_INTERVAL (2ULL * V4MEM_MIN_MAPPED_FRAMES)

/**
 * mapped_settings_are_valid() - check what only a pager that can be mapped needs
 * @settings: with V4MEM_PAGER_MAPPED
 *
 * A page that a fault has loaded must be mapped, or the program could not go on. Then its next
 * touch cannot be seen, so it must have its R from the start.
 *
 * Return: whether they can work.
 */
bool mapped_settings_are_valid(const struct v4mem_pager *settings)
{
	u32 ways = settings->tlb_ways ? settings->tlb_ways : settings->tlb_entries;

	return settings->flags & V4MEM_PAGER_BYTES && !(settings->flags & V4MEM_PAGER_LOAD_CLEAR) &&
	       settings->page_size == PAGE_SIZE && settings->frames >= V4MEM_MIN_MAPPED_FRAMES &&
	       (!ways || ways >= V4MEM_MIN_MAPPED_FRAMES) && settings->policy != V4MEM_REPLACE_OPT;
}

/**
 * mapped_complete_settings() - choose the size of the TLB, and keep the ticks far enough apart
 * @pager: has valid settings, and its policy
 */
void mapped_complete_settings(struct pager *pager)
{
	struct v4mem_pager *settings = &pager->settings;
	u32 sample = max_t(u32, settings->frames / 2, V4MEM_MIN_MAPPED_FRAMES);

	if (!settings->tlb_entries)
		settings->tlb_entries = pager->policy->flags & V4MEM_POLICY_HITS ? sample : settings->frames;
	if (settings->interval)
		settings->interval = max(settings->interval, LEAST_INTERVAL);
}

/**
 * mapped_place_frames() - give the frames their bytes, before the first reference
 * @pager: the pager
 * @core: clear memory for all of them, which stays the lender's
 */
void mapped_place_frames(struct pager *pager, u8 *core)
{
	for (u32 i = 0; i < pager->settings.frames; i++) {
		pager->frames[i].bytes = core + (size_t)i * PAGE_SIZE;
		yield_now_and_then(i);
	}
}

/**
 * mapped_fork() - make a space for a process, that shares every page of another space
 * @pager: the pager
 * @parent: the other space
 *
 * Every page is unmapped, also if this fails, so that none which is now shared stays writable.
 *
 * Return: the space, or an ERR_PTR(): -E2BIG or -ENOMEM.
 */
struct paged_space *mapped_fork(struct pager *pager, const struct paged_space *parent)
{
	tlb_forget_space(&pager->tlb, parent);
	pager->last_space = max(pager->last_space, pager->space->number) + 1;
	return space_copy(pager, parent, pager->last_space);
}

static void add_to_trace(struct touch_ring *ring, struct v4mem_page_touch touch)
{
	if (ring->added - ring->taken == V4MEM_MAX_TRACE)
		ring->lost++;
	else
		ring->touches[ring->added++ % V4MEM_MAX_TRACE] = touch;
}

static enum page_rights rights_of(const struct page_frame *frame)
{
	/* A tick may have come with the reference. */
	if (!is_in_tlb(frame))
		return RIGHTS_NONE;
	return frame->visible.modified && frame->page->users == 1 ? RIGHTS_TO_WRITE : RIGHTS_TO_READ;
}

/**
 * mapped_touch() - make the reference for a load or a store that has faulted
 * @pager: the pager
 * @space: that of the process; the present space stays as it is
 * @number: the page
 * @write: whether it was a store
 * @translation: gets what the process's page table may have, until the TLB lets the page go
 *
 * Return: 0, or the error of pager_reference().
 */
int mapped_touch(struct pager *pager, struct paged_space *space, u64 number, bool write,
		 struct translation *translation)
{
	struct page_use use = { .number = number, .write = write, .next_use = NEVER };
	struct paged_space *present = pager->space;
	struct v4mem_effect effect = {};
	const struct page_frame *frame;
	int err;

	pager->is_watched = event_log_is_detailed(pager->log) || paging_is_traced();
	pager->space = space;
	err = pager_reference(pager, &use, &effect);
	pager->space = present;
	if (err)
		return err;

	frame = &pager->frames[effect.frame];
	*translation = (struct translation){ frame->bytes, rights_of(frame) };
	if (pager->trace.touches)
		add_to_trace(&pager->trace, (struct v4mem_page_touch){
			.page = number, .flags = write ? V4MEM_REFERENCE_WRITE : 0, .space = space->number,
		});
	return 0;
}

/**
 * mapped_take_trace() - hand over the oldest touches that have been kept
 * @pager: the pager
 * @request: says how many there is room for, and gets the counts
 * @touches: gets them
 *
 * Return: 0, or -EOPNOTSUPP if the pager keeps none.
 */
int mapped_take_trace(struct pager *pager, struct v4mem_trace *request,
		      struct v4mem_page_touch *touches)
{
	struct touch_ring *ring = &pager->trace;

	if (!ring->touches)
		return -EOPNOTSUPP;
	request->count = min_t(u64, request->count, ring->added - ring->taken);
	request->lost = ring->lost;
	for (u32 i = 0; i < request->count; i++)
		touches[i] = ring->touches[ring->taken++ % V4MEM_MAX_TRACE];
	return 0;
}
