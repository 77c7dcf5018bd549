// SPDX-License-Identifier: GPL-2.0
/* Address spaces, and the pages that they have and share. */
#include "lib/quota.h"
#include "pager.h"

/**
 * space_new_page() - make a page, and room for it in the present space's table
 * @pager: the pager
 * @number: its number
 *
 * Return: the page, which is in no table yet; or an ERR_PTR(): -E2BIG or -ENOMEM.
 */
struct virtual_page *space_new_page(struct pager *pager, u64 number)
{
	struct hash_table *table = &pager->space->pages;
	bool is_copy = find_page(pager, number);
	struct virtual_page *page;

	if (!is_copy && pager->pages == V4MEM_MAX_PAGES)
		return ERR_PTR(-E2BIG);
	if (!is_copy && hash_table_reserve(table, table->count + 1))
		return ERR_PTR(-ENOMEM);
	page = quota_alloc(size_of_page(pager));
	if (!page)
		return ERR_PTR(-ENOMEM);
	*page = (struct virtual_page){ .number = number, .slot = NO_SLOT, .users = 1 };
	return page;
}

/**
 * space_enter_page() - put a page into the present space, in place of any of that number
 * @pager: the pager
 * @page: from space_new_page()
 */
void space_enter_page(struct pager *pager, struct virtual_page *page)
{
	if (!find_page(pager, page->number))
		pager->pages++;
	hash_table_set(&pager->space->pages, page->number, (uintptr_t)page);
}

/* It is empty, with room for so many @pages. */
static struct paged_space *new_space(struct pager *pager, u64 number, u32 pages)
{
	struct paged_space *space;

	if (pager->spaces.count == V4MEM_MAX_SPACES || pager->pages + pages > V4MEM_MAX_PAGES)
		return ERR_PTR(-E2BIG);
	if (tree_reserve_more(&pager->spaces, 1))
		return ERR_PTR(-ENOMEM);
	space = quota_alloc(sizeof(*space));
	if (!space || hash_table_reserve(&space->pages, pages)) {
		quota_free(space, sizeof(*space));
		return ERR_PTR(-ENOMEM);
	}
	space->number = number;
	tree_insert_item(&pager->spaces, number, space);
	return space;
}

/**
 * space_switch() - go on in another space, which is made if it is new
 * @pager: the pager
 * @number: the space's number
 *
 * Return: 0, -E2BIG or -ENOMEM.
 */
int space_switch(struct pager *pager, u64 number)
{
	struct paged_space *space = tree_lookup(&pager->spaces, number);

	if (!space)
		space = new_space(pager, number, 0);
	if (IS_ERR(space))
		return PTR_ERR(space);
	if (!pager->tlb.has_tags)
		tlb_forget_space(&pager->tlb, pager->space);
	pager->space = space;
	return 0;
}

/**
 * space_copy() - make a space that shares every page of another
 * @pager: the pager
 * @original: the other
 * @number: one that no space has
 *
 * Return: the space, or an ERR_PTR(): -E2BIG or -ENOMEM.
 */
struct paged_space *space_copy(struct pager *pager, const struct paged_space *original, u64 number)
{
	struct paged_space *copy = new_space(pager, number, original->pages.count);
	const struct pair *pair;

	if (IS_ERR(copy))
		return copy;
	hash_table_for_each(pair, &original->pages) {
		struct virtual_page *page = pair_item(pair);

		page->users++;
		hash_table_set(&copy->pages, pair->key, pair->value);
	}
	pager->pages += original->pages.count;
	return copy;
}

/**
 * space_clone() - make a space that shares every page of the present one, as fork does
 * @pager: the pager
 * @number: the new space's number
 *
 * Return: 0, -EEXIST, -E2BIG or -ENOMEM.
 */
int space_clone(struct pager *pager, u64 number)
{
	if (tree_lookup(&pager->spaces, number))
		return -EEXIST;
	return PTR_ERR_OR_ZERO(space_copy(pager, pager->space, number));
}

/* While the pager @goes_on, a page that ends gives its frame and its slot back. */
static void free_space(struct pager *pager, struct paged_space *space, bool goes_on)
{
	const struct pair *pair;

	hash_table_for_each(pair, &space->pages) {
		struct virtual_page *page = pair_item(pair);

		if (--page->users)
			continue;
		if (goes_on && page->frame)
			frame_release(pager, page->frame);
		if (goes_on && pager->policy->page_ended)
			pager->policy->page_ended(&pager->context, page->policy_state);
		if (goes_on)
			slot_release(pager, page);
		quota_free(page, size_of_page(pager));
	}
	pager->pages -= space->pages.count;
	hash_table_destroy(&space->pages);
	quota_free(space, sizeof(*space));
}

/**
 * space_drop() - end a space, and each page that no other has
 * @pager: the pager
 * @number: the space's number
 *
 * Return: 0; -ESRCH; or -EBUSY if it is the present one.
 */
int space_drop(struct pager *pager, u64 number)
{
	struct paged_space *space = tree_lookup(&pager->spaces, number);

	if (!space)
		return -ESRCH;
	if (space == pager->space)
		return -EBUSY;
	tree_remove_key(&pager->spaces, number);
	if (pager->tlb.has_tags)
		tlb_forget_space(&pager->tlb, space);
	free_space(pager, space, true);
	return 0;
}

/**
 * space_drop_all() - free every space and page of a pager that is ending
 * @pager: the pager
 */
void space_drop_all(struct pager *pager)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &pager->spaces, &cursor) {
		free_space(pager, pair_item(pair), false);
		cond_resched();
	}
	tree_destroy(&pager->spaces);
}
