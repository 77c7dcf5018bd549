// SPDX-License-Identifier: GPL-2.0
/* An exercise's starting state: pages that are in their frames before the first reference. */
#include "pager.h"

static struct arrival arrival_of(const struct pager *pager, const struct v4mem_entry *given)
{
	struct arrival arrival = {
		.loaded = given->flags & V4MEM_PRELOAD_LOADED ? given->loaded : pager->time + 1,
		.next_use = NEVER,
		.referenced = load_sets_r(pager),
		.modified = given->state & V4MEM_ENTRY_M,
	};

	arrival.used = given->flags & V4MEM_PRELOAD_USED ? given->used : arrival.loaded;
	if (given->flags & V4MEM_PRELOAD_R)
		arrival.referenced = given->state & V4MEM_ENTRY_R;
	return arrival;
}

/**
 * pager_preload() - put a page into the next frame, with no reference and no fault
 * @pager: the pager
 * @given: the page, with its times and its bits
 *
 * Return: 0; -EINVAL; -EBUSY after a reference; -EEXIST if the page is there; -ENOSPC if no
 * frame is free; -E2BIG or -ENOMEM.
 */
int pager_preload(struct pager *pager, const struct v4mem_entry *given)
{
	struct arrival arrival = arrival_of(pager, given);
	u64 latest = max(arrival.loaded, arrival.used);
	struct virtual_page *page;
	struct page_frame *frame;

	if (given->state & ~(V4MEM_ENTRY_R | V4MEM_ENTRY_M) || latest > V4MEM_MAX_TIME)
		return -EINVAL;
	if (pager->counts.references)
		return -EBUSY;
	if (find_page(pager, given->page))
		return -EEXIST;
	if (!pager->free_frames.free)
		return -ENOSPC;

	frame = frame_choose(pager, NULL);
	if (frame_prepare(pager, frame))
		return -ENOMEM;
	page = space_new_page(pager, given->page);
	if (IS_ERR(page))
		return PTR_ERR(page);
	frame_load(pager, frame, page, &arrival);
	space_enter_page(pager, page);
	pager->has_preloads = true;
	pager->time = max(pager->time, latest);
	return 0;
}
