// SPDX-License-Identifier: GPL-2.0
/* A pager's slots: the places on swap of the pages that have been written back. */
#include "pager.h"

static struct v4mem_extent blocks_of(const struct pager *pager, u32 slot)
{
	u64 blocks = pager->settings.page_size / V4MEM_BLOCK;

	return EXTENT(slot * blocks, blocks);
}

static int take_slot(struct pager *pager, struct virtual_page *page)
{
	u32 in_use = pager->settings.slots - pager->free_slots.free;
	struct v4mem_extent taken;

	if (!pager->free_slots.free)
		return -ENOSPC;
	/* Of n slots in use, at most every other one can come to be a hole of its own. */
	if (map_reserve(&pager->free_slots, in_use / 2 + 2) ||
	    map_alloc(&pager->free_slots, 1, NOBODY, &taken))
		return -ENOMEM;
	page->slot = taken.address;
	return 0;
}

/**
 * slot_release() - free a page's slot, if it has one
 * @pager: the pager
 * @page: the page
 */
void slot_release(struct pager *pager, struct virtual_page *page)
{
	if (page->slot == NO_SLOT)
		return;
	/* take_slot() has made room for the hole. */
	WARN_ON_ONCE(map_free(&pager->free_slots, EXTENT(page->slot, 1), NOBODY));
	page->slot = NO_SLOT;
}

/**
 * slot_write() - write a frame's bytes to its page's slot, which the first write finds for it
 * @pager: the pager
 * @frame: a frame whose page has been modified
 *
 * A failure may spoil what the slot had. That was out of date, and M is still set.
 *
 * Return: 0, -ENOSPC, -ENOMEM, -EIO or -EINTR.
 */
int slot_write(struct pager *pager, const struct page_frame *frame)
{
	struct virtual_page *page = frame->page;
	int err = page->on_swap ? 0 : take_slot(pager, page);

	if (err)
		return err;
	err = pager->store->write(pager->store, blocks_of(pager, page->slot), frame->bytes,
				  &page->checksum);
	if (err && !page->on_swap)
		slot_release(pager, page);
	return err;
}

/**
 * slot_read() - read a page from its slot into the pager's @incoming
 * @pager: the pager
 * @page: a page that has been written back
 *
 * Return: 0, -EIO or -EINTR.
 */
int slot_read(struct pager *pager, const struct virtual_page *page)
{
	return pager->store->read(pager->store, blocks_of(pager, page->slot), pager->incoming,
				  page->checksum);
}
