// SPDX-License-Identifier: GPL-2.0
/* Many references in one request: a reference string, or a read or a write of some bytes. */
#include "lib/platform.h"
#include "lib/quota.h"
#include "pager.h"

#define LOOK_AHEAD 8

/* The bytes that a read or a write has yet to move. */
struct transfer {
	u8 *bytes;
	u64 size;
	u64 offset;		/* in the next page */
};

static void move_bytes(const struct pager *pager, struct transfer *transfer, u32 frame, bool write)
{
	u64 size = min(transfer->size, pager->settings.page_size - transfer->offset);
	u8 *place = pager->frames[frame].bytes + transfer->offset;

	if (write)
		memcpy(place, transfer->bytes, size);
	else
		memcpy(transfer->bytes, place, size);
	*transfer = (struct transfer){ transfer->bytes + size, transfer->size - size };
}

/* A fault that moves bytes can take long, so with those every reference is a place to stop. */
static bool must_stop(const struct pager *pager, const struct v4mem_refer *request)
{
	if (!holds_bytes(pager) || !request->done)
		return stopped_by_now(request->done, request->flags);
	cond_resched();
	return request->flags & V4MEM_REFER_INTERRUPTIBLE ? signal_pending(current) :
							    fatal_signal_pending(current);
}

/*
 * In a profile, half of a long string's time went on waiting for a cell of the page table, and
 * then for the page that it leads to. So both are asked for some references ahead.
 */
static void prefetch_ahead(const struct pager *pager, const struct v4mem_reference *next, u32 left)
{
	const struct hash_table *table = &pager->space->pages;
	const struct virtual_page *page;

	if (left <= 2 * LOOK_AHEAD || !table->count)
		return;
	prefetch(hash_first_cell(table, next[2 * LOOK_AHEAD].page));
	page = pair_item(hash_first_cell(table, next[LOOK_AHEAD].page));
	if (page)
		prefetch(&page->frame);
}

/* Up to the first reference that fails. @effects and @transfer are optional. */
static int run_string(struct pager *pager, struct v4mem_refer *request,
		      const struct v4mem_reference *references, struct v4mem_effect *effects,
		      struct transfer *transfer)
{
	struct future future = { references, request->count, request->flags };
	int err = pager->policy->flags & V4MEM_POLICY_FORESEES ? future_foresee(&future, pager) : 0;

	policy_sort_preloads(pager);
	pager->is_watched = event_log_is_detailed(pager->log) || paging_is_traced();
	while (!err && request->done < request->count) {
		u32 i = request->done, gap = future.gaps ? future.gaps[i] : 0;
		struct page_use use = {
			.number = references[i].page,
			.write = references[i].flags & V4MEM_REFERENCE_WRITE,
			.next_use = gap ? pager->time + 1 + gap : NEVER,
		};
		struct v4mem_effect effect = {};

		prefetch_ahead(pager, &references[i], request->count - i);
		err = must_stop(pager, request) ? -EINTR : pager_reference(pager, &use, &effect);
		if (err)
			break;
		if (transfer)
			move_bytes(pager, transfer, effect.frame, use.write);
		if (effects)
			effects[i] = effect;
		if (effect.flags & V4MEM_EFFECT_FAULT)
			request->faults++;
		request->done++;
	}
	future_forget(&future, pager, request->done);
	return err;
}

/**
 * pager_refer() - carry out a reference string
 * @pager: the pager
 * @request: has the count, and gets how many were done and how many faulted; both are 0 so far
 * @references: the string; addresses in it are turned into pages
 * @effects: gets what each reference did; or NULL
 *
 * Return: 0; -EINVAL, before anything is done; -EINTR; or the error of pager_reference().
 */
int pager_refer(struct pager *pager, struct v4mem_refer *request,
		struct v4mem_reference *references, struct v4mem_effect *effects)
{
	for (u32 i = 0; i < request->count; i++) {
		if (references[i].flags & ~V4MEM_REFERENCE_WRITE || references[i].reserved)
			return -EINVAL;
		if (request->flags & V4MEM_REFER_ADDRESSES)
			references[i].page = div64_u64(references[i].page, pager->settings.page_size);
		if (stopped_by_now(i, request->flags))
			return -EINTR;
	}
	return run_string(pager, request, references, effects, NULL);
}

/**
 * pager_transfer() - read or write bytes of the present space
 * @pager: the pager
 * @range: their addresses; at most V4MEM_MAX_IO
 * @bytes: has them, or gets them
 * @write: the direction
 *
 * This makes one reference for each page. If one fails, the pages before it have been done.
 *
 * Return: 0; -EOPNOTSUPP if the frames hold no bytes; -EFAULT if the range wraps around;
 * -EINTR; or the error of pager_reference().
 */
int pager_transfer(struct pager *pager, struct v4mem_extent range, u8 *bytes, bool write)
{
	u64 page_size = pager->settings.page_size, last = extent_end(range) - 1, first_page;
	struct transfer transfer = { .bytes = bytes, .size = range.size };
	struct v4mem_reference *references;
	struct v4mem_refer request = {};
	int err;

	if (!holds_bytes(pager))
		return -EOPNOTSUPP;
	if (!range.size)
		return 0;
	if (last < range.address)
		return -EFAULT;

	first_page = div64_u64_rem(range.address, page_size, &transfer.offset);
	request.count = div64_u64(last, page_size) - first_page + 1;
	references = scratch_alloc(request.count * sizeof(*references));
	if (!references)
		return -ENOMEM;
	for (u32 i = 0; i < request.count; i++) {
		references[i].page = first_page + i;
		references[i].flags = write ? V4MEM_REFERENCE_WRITE : 0;
	}
	err = run_string(pager, &request, references, NULL, &transfer);
	scratch_free(references, request.count * sizeof(*references));
	return err;
}
