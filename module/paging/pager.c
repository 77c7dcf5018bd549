// SPDX-License-Identifier: GPL-2.0
/* Making a pager, and ending it. */
#include "lib/quota.h"
#include "pager.h"

#define TRACE_BYTES (V4MEM_MAX_TRACE * sizeof(struct v4mem_page_touch))

static atomic_long_t last_id;

static bool settings_are_valid(const struct v4mem_pager *settings)
{
	if (!settings->frames || !settings->page_size || settings->reserved || settings->ties > V4MEM_TIES_LRU)
		return false;
	if (settings->tlb_ways &&
	    (!settings->tlb_entries || settings->tlb_entries % settings->tlb_ways))
		return false;
	if (settings->flags & (V4MEM_PAGER_TLB_FIFO | V4MEM_PAGER_TLB_TAGS) &&
	    (!settings->tlb_entries || settings->flags & V4MEM_PAGER_MAPPED))
		return false;
	if (settings->flags & V4MEM_PAGER_MAPPED)
		return mapped_settings_are_valid(settings);
	if (settings->flags & (V4MEM_PAGER_FORKS | V4MEM_PAGER_TRACED))
		return false;
	if (settings->flags & V4MEM_PAGER_BYTES)
		return settings->page_size % V4MEM_BLOCK == 0;
	return !settings->slots;
}

static bool is_within_limits(const struct v4mem_pager *settings)
{
	u64 physical;

	if (settings->flags & V4MEM_PAGER_BYTES && settings->page_size > V4MEM_MAX_PAGE_BYTES)
		return false;
	return settings->frames <= V4MEM_MAX_FRAMES && settings->slots <= V4MEM_MAX_PAGES &&
	       settings->tlb_entries <= V4MEM_MAX_TLB &&
	       !check_mul_overflow((u64)settings->frames, settings->page_size, &physical);
}

static int allocate_parts(struct pager *pager)
{
	const struct v4mem_pager *settings = &pager->settings;

	pager->frames = quota_alloc(settings->frames * sizeof(*pager->frames));
	if (!pager->frames || policy_start(pager) ||
	    map_add(&pager->free_frames, EXTENT(0, settings->frames)) ||
	    tlb_start(&pager->tlb, settings))
		return -ENOMEM;
	if (holds_bytes(pager)) {
		pager->incoming = quota_alloc(settings->page_size);
		if (!pager->incoming)
			return -ENOMEM;
	}
	if (settings->flags & V4MEM_PAGER_TRACED) {
		pager->trace.touches = quota_alloc(TRACE_BYTES);
		if (!pager->trace.touches)
			return -ENOMEM;
	}
	if (settings->slots && map_add(&pager->free_slots, EXTENT(0, settings->slots)))
		return -ENOMEM;
	return space_switch(pager, 1);
}

static void free_frames_bytes(struct pager *pager)
{
	for (u32 i = 0; i < pager->settings.frames; i++) {
		u8 *bytes = pager->frames[i].bytes;

		if (bytes)
			memzero_explicit(bytes, pager->settings.page_size);
		quota_free(bytes, pager->settings.page_size);
		cond_resched();
	}
}

/**
 * pager_destroy() - free all of a pager's memory
 * @pager: the pager, or NULL
 */
void pager_destroy(struct pager *pager)
{
	if (!pager)
		return;
	space_drop_all(pager);
	if (pager->incoming && !is_mappable(pager))
		free_frames_bytes(pager);
	quota_free(pager->trace.touches, TRACE_BYTES);
	quota_free(pager->incoming, pager->settings.page_size);
	policy_stop(pager);
	registry_put(pager->settings.policy);
	quota_free(pager->frames, pager->settings.frames * sizeof(*pager->frames));
	map_destroy(&pager->free_frames);
	map_destroy(&pager->free_slots);
	tlb_stop(&pager->tlb);
	quota_free(pager, sizeof(*pager));
}

/**
 * pager_create() - make a pager, in space 1 and with every frame free
 * @settings: what was asked for
 * @store: must have blocks for all the slots before the first reference
 * @log: gets its events
 *
 * Return: the pager, or an ERR_PTR(): -EINVAL, -E2BIG or -ENOMEM.
 */
struct pager *pager_create(const struct v4mem_pager *settings, struct backing_store *store,
			   struct event_log *log)
{
	const struct v4mem_page_policy *policy;
	struct pager *pager;

	if (!settings_are_valid(settings))
		return ERR_PTR(-EINVAL);
	if (!is_within_limits(settings))
		return ERR_PTR(-E2BIG);
	policy = registry_get(settings->policy);
	if (!policy)
		return ERR_PTR(-EINVAL);
	pager = quota_alloc(sizeof(*pager));
	if (!pager) {
		registry_put(settings->policy);
		return ERR_PTR(-ENOMEM);
	}

	pager->id = (unsigned long)atomic_long_add_return(1, &last_id);
	pager->settings = *settings;
	pager->policy = policy;
	pager->context.calls = &policy_calls;
	if (is_mappable(pager))
		mapped_complete_settings(pager);
	pager->store = store;
	pager->log = log;
	tree_init(&pager->spaces);
	map_init(&pager->free_frames, V4MEM_FIRST_FIT);
	map_init(&pager->free_slots, V4MEM_FIRST_FIT);
	if (allocate_parts(pager)) {
		pager_destroy(pager);
		return ERR_PTR(-ENOMEM);
	}
	return pager;
}
