// SPDX-License-Identifier: GPL-2.0
/*
 * The frames as a binary heap: each goes before the two at places 2n + 1 and 2n + 2, so the
 * victim is at place 0. A frame knows its place, which the kernel's min_heap would not tell it.
 */
#include "replacement.h"

static void put_at(struct pager *pager, struct page_frame *frame, u32 place)
{
	pager->ranking[place] = frame;
	frame->place = place;
}

static void exchange(struct pager *pager, struct page_frame *a, struct page_frame *b)
{
	u32 place_of_a = a->place;

	put_at(pager, a, b->place);
	put_at(pager, b, place_of_a);
}

static struct page_frame *parent_of(const struct pager *pager, const struct page_frame *frame)
{
	return frame->place ? pager->ranking[(frame->place - 1) / 2] : NULL;
}

/* The one that goes before the other; NULL if it has none. */
static struct page_frame *first_child_of(const struct pager *pager, const struct page_frame *frame)
{
	u32 left = 2 * frame->place + 1, right = left + 1;

	if (right < pager->ranked && goes_before(pager, pager->ranking[right], pager->ranking[left]))
		return pager->ranking[right];
	return left < pager->ranked ? pager->ranking[left] : NULL;
}

/**
 * ranking_update() - move a frame to its place, after its measure or its times have changed
 * @pager: the pager
 * @frame: the only one that is out of place
 */
void ranking_update(struct pager *pager, struct page_frame *frame)
{
	struct page_frame *other;

	while ((other = parent_of(pager, frame)) && goes_before(pager, frame, other))
		exchange(pager, frame, other);
	while ((other = first_child_of(pager, frame)) && goes_before(pager, other, frame))
		exchange(pager, frame, other);
}

/**
 * ranking_add() - put a frame into the ranking
 * @pager: the pager
 * @frame: the frame
 */
void ranking_add(struct pager *pager, struct page_frame *frame)
{
	put_at(pager, frame, pager->ranked++);
	ranking_update(pager, frame);
}

/**
 * ranking_remove() - take a frame out of the ranking, and off the shortlist if it is on that
 * @pager: the pager
 * @frame: the frame
 */
void ranking_remove(struct pager *pager, struct page_frame *frame)
{
	struct page_frame *last = pager->ranking[--pager->ranked];

	list_del(&frame->in_shortlist);
	if (last == frame)
		return;
	put_at(pager, last, frame->place);
	ranking_update(pager, last);
}

/**
 * ranking_choose() - name the victim
 * @pager: a pager with no free frame
 *
 * Return: the frame that goes before all the others.
 */
struct page_frame *ranking_choose(const struct pager *pager)
{
	return pager->ranking[0];
}
