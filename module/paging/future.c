// SPDX-License-Identifier: GPL-2.0
/*
 * When each page will next be used, for a policy that may know. The future is the rest
 * of one reference string. Between strings, the next use of every page is NEVER.
 */
#include "lib/quota.h"
#include "pager.h"

/**
 * future_set_next_use() - tell the policy when a page will next be used
 * @pager: the pager
 * @page: the page; nothing is done if it is NULL, or in no frame
 * @time: the time, or NEVER
 */
void future_set_next_use(struct pager *pager, struct virtual_page *page, u64 time)
{
	if (!page || !page->frame || page->frame->next_use == time)
		return;
	page->frame->next_use = time;
	pager->policy->used(&pager->context, &page->frame->visible);
}

/* From the end to the start. So @first ends up with each page's first place, counted from 1. */
static int measure_gaps(struct future *future, struct hash_table *first)
{
	for (u32 place = future->count; place; place--) {
		u64 number = future->references[place - 1].page;
		const struct pair *later = hash_table_find(first, number);

		if (stopped_by_now(place, future->flags))
			return -EINTR;
		if (later)
			future->gaps[place - 1] = later->value - place;
		else if (first->count == V4MEM_MAX_PAGES)
			return -E2BIG;
		else if (hash_table_reserve(first, first->count + 1))
			return -ENOMEM;
		hash_table_set(first, number, place);
	}
	return 0;
}

/**
 * future_foresee() - read a string ahead, before its first reference
 * @future: has the string, and gets its gaps
 * @pager: whose frames get their next uses
 *
 * Return: 0, -ENOMEM, -E2BIG or -EINTR. Call future_forget() in either case.
 */
int future_foresee(struct future *future, struct pager *pager)
{
	struct hash_table first = {};
	const struct pair *pair;
	int err;

	future->gaps = scratch_alloc(future->count * sizeof(*future->gaps));
	if (!future->gaps)
		return -ENOMEM;
	err = measure_gaps(future, &first);
	if (!err)
		hash_table_for_each(pair, &first)
			future_set_next_use(pager, find_page(pager, pair->key),
					    pager->time + pair->value);
	hash_table_destroy(&first);
	return err;
}

/**
 * future_forget() - end a string, of which some references may never come
 * @future: as future_foresee() left it; or with no gaps
 * @pager: the pager
 * @done: how many were carried out
 */
void future_forget(struct future *future, struct pager *pager, u32 done)
{
	if (!future->gaps)
		return;
	for (u32 i = done; i < future->count; i++) {
		if (!future->gaps[i])
			future_set_next_use(pager, find_page(pager, future->references[i].page), NEVER);
		yield_now_and_then(i);
	}
	scratch_free(future->gaps, future->count * sizeof(*future->gaps));
}
