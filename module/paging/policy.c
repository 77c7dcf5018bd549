// SPDX-License-Identifier: GPL-2.0
/* The pager's side of a policy: its state, and asking it. No answer of its is trusted. */
#include "lib/quota.h"
#include "pager.h"

/* So that each kind of state is aligned for any field. */
static size_t aligned(size_t size)
{
	return round_up(size, sizeof(u64));
}

static size_t size_of_pager_state(const struct pager *pager)
{
	const struct v4mem_page_policy *policy = pager->policy;

	return aligned(policy->pager_state + (size_t)policy->pager_state_per_frame * pager->settings.frames);
}

static size_t size_of_frame_states(const struct pager *pager)
{
	return aligned(pager->policy->frame_state) * pager->settings.frames;
}

static size_t size_of_states(const struct pager *pager)
{
	/* Never 0, so that a policy without state needs no case of its own. */
	return size_of_pager_state(pager) + size_of_frame_states(pager) + pager->policy->page_state + 1;
}

/**
 * policy_start() - give a new pager's policy its state
 * @pager: has its settings, its policy and the calls for that
 *
 * Return: 0, or -ENOMEM.
 */
int policy_start(struct pager *pager)
{
	u8 *states = quota_alloc(size_of_states(pager));

	if (!states)
		return -ENOMEM;
	pager->context.state = states;
	pager->context.frames = pager->settings.frames;
	pager->frame_states = states + size_of_pager_state(pager);
	pager->new_page_state = pager->frame_states + size_of_frame_states(pager);
	if (pager->policy->start)
		pager->policy->start(&pager->context);
	return 0;
}

/**
 * policy_stop() - free that state
 * @pager: a pager that is ending, or could not be made
 */
void policy_stop(struct pager *pager)
{
	quota_free(pager->context.state, size_of_states(pager));
}

/**
 * policy_new_frame_state() - clear the state of a frame
 * @pager: the pager
 * @number: the frame's
 *
 * Return: the state.
 */
void *policy_new_frame_state(struct pager *pager, u32 number)
{
	size_t size = aligned(pager->policy->frame_state);

	return size ? memset(pager->frame_states + number * size, 0, size) : NULL;
}

/* NULL unless it is a frame in use. The pointer is not followed before that is known. */
static struct page_frame *checked(const struct pager *pager, const struct v4mem_frame *answer)
{
	uintptr_t offset = (uintptr_t)answer - (uintptr_t)&pager->frames->visible;
	uintptr_t number = offset / sizeof(*pager->frames);

	if (offset % sizeof(*pager->frames) || number >= pager->settings.frames)
		return NULL;
	return pager->frames[number].page ? &pager->frames[number] : NULL;
}

/*
 * On a queue, the frame after a victim is the next one. Its page has long been out of the cache,
 * and in a profile a quarter of a long string's time went on waiting for that.
 */
static void prefetch_next_victim(const struct pager *pager, const struct list_head *link)
{
	const struct page_frame *next = checked(pager, list_entry(link->next, struct v4mem_frame, link));

	if (next)
		prefetch(next->page);
}

/**
 * policy_remove() - have the policy let go of a frame
 * @pager: the pager
 * @frame: a frame in use
 */
void policy_remove(struct pager *pager, struct page_frame *frame)
{
	struct list_head *link = &frame->visible.link;

	prefetch_next_victim(pager, link);
	if (pager->policy->removed)
		pager->policy->removed(&pager->context, &frame->visible);
	/* A policy that has taken it off its list with list_del() has left it poisoned. */
	if (link->next != LIST_POISON1)
		list_del(link);
	INIT_LIST_HEAD(link);
}

/**
 * policy_measure() - ask for a frame's measure
 * @pager: the pager
 * @frame: a frame in use
 *
 * Return: that; or, if the policy has none, when its page was loaded.
 */
u64 policy_measure(const struct pager *pager, const struct page_frame *frame)
{
	if (!pager->policy->measure)
		return frame->visible.loaded;
	return pager->policy->measure(&pager->context, &frame->visible);
}

/**
 * policy_prefers() - compare two frames by the policy's measure, and equals by the rule for ties
 * @pager: the pager
 * @a: a frame in use
 * @b: another
 *
 * Return: whether @a would be evicted before @b.
 */
bool policy_prefers(const struct pager *pager, const struct page_frame *a, const struct page_frame *b)
{
	u64 of_a = policy_measure(pager, a), of_b = policy_measure(pager, b);
	enum v4mem_ties ties = pager->settings.ties;

	if (of_a != of_b)
		return pager->policy->flags & V4MEM_POLICY_HIGHEST ? of_a > of_b : of_a < of_b;
	if (ties == V4MEM_TIES_LRU && a->visible.used != b->visible.used)
		return a->visible.used < b->visible.used;
	if (a->visible.loaded != b->visible.loaded)
		return (ties == V4MEM_TIES_NEWEST) == (a->visible.loaded > b->visible.loaded);
	/* Only pages that were preloaded can have the same times. */
	return a < b;
}

/* The lowest measure comes first, as if it were the time at which the policy heard of the page. */
static int comes_later(void *context, const struct list_head *a, const struct list_head *b)
{
	const struct pager *pager = context;
	bool takes_highest = pager->policy->flags & V4MEM_POLICY_HIGHEST;

	cond_resched();
	return policy_prefers(pager, list_entry(a, struct page_frame, visible.link),
			      list_entry(b, struct page_frame, visible.link)) == takes_highest;
}

/**
 * policy_sort_preloads() - tell the policy of them again, in order, before anybody goes by that
 * @pager: the pager
 *
 * Their times may come in any order, and a policy need not know how to find a page's place.
 */
void policy_sort_preloads(struct pager *pager)
{
	struct page_frame *frame, *next;
	struct list_head sorted;

	if (!pager->has_preloads)
		return;
	INIT_LIST_HEAD(&sorted);
	for (u32 i = 0; i < pager->settings.frames; i++) {
		if (pager->frames[i].page) {
			policy_remove(pager, &pager->frames[i]);
			list_add_tail(&pager->frames[i].visible.link, &sorted);
		}
		yield_now_and_then(i);
	}
	list_sort(pager, &sorted, comes_later);
	list_for_each_entry_safe(frame, next, &sorted, visible.link) {
		list_del_init(&frame->visible.link);
		if (pager->policy->loaded)
			pager->policy->loaded(&pager->context, &frame->visible);
		cond_resched();
	}
	pager->has_preloads = false;
}

/**
 * policy_choose() - ask for a victim
 * @pager: a pager with no free frame
 * @fault: what needs one
 *
 * Return: the frame, or NULL if the policy has named something else.
 */
struct page_frame *policy_choose(struct pager *pager, const struct v4mem_page_fault *fault)
{
	struct page_frame *best = pager->frames;

	policy_sort_preloads(pager);
	if (pager->policy->choose)
		return checked(pager, pager->policy->choose(&pager->context, fault));
	for (u32 i = 1; i < pager->settings.frames; i++) {
		if (policy_prefers(pager, &pager->frames[i], best))
			best = &pager->frames[i];
		yield_now_and_then(i);
	}
	return best;
}

/**
 * policy_next() - go through the frames in use: in order of number or, on a clock, from the hand on
 * @pager: the pager
 * @frame: the last one; or NULL at the start
 *
 * Return: the next one, or NULL. A bad policy may go round for ever.
 */
const struct page_frame *policy_next(const struct pager *pager, const struct page_frame *frame)
{
	if (pager->policy->next)
		return checked(pager, pager->policy->next(&pager->context, frame ? &frame->visible : NULL));
	for (u32 i = frame ? frame_number(pager, frame) + 1 : 0; i < pager->settings.frames; i++) {
		if (pager->frames[i].page)
			return &pager->frames[i];
		yield_now_and_then(i);
	}
	return NULL;
}
