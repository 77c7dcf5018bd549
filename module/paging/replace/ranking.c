// SPDX-License-Identifier: GPL-2.0
/*
 * The frames as a binary heap: each goes before the two at places 2n + 1 and 2n + 2, so the
 * victim is at place 0. A frame knows its place, which the kernel's min_heap would not tell it.
 */
#include "ranking.h"

static void put_at(struct ranking *ranking, struct v4mem_frame *frame, u32 place)
{
	ranking->heap[place] = frame;
	rank_of(frame)->place = place;
}

static void exchange(struct ranking *ranking, struct v4mem_frame *a, struct v4mem_frame *b)
{
	u32 place_of_a = rank_of(a)->place;

	put_at(ranking, a, rank_of(b)->place);
	put_at(ranking, b, place_of_a);
}

static struct v4mem_frame *parent_of(const struct ranking *ranking, const struct v4mem_frame *frame)
{
	u32 place = rank_of(frame)->place;

	return place ? ranking->heap[(place - 1) / 2] : NULL;
}

/* The one that goes before the other; NULL if it has none. */
static struct v4mem_frame *first_child_of(const struct v4mem_context *pager,
					  const struct v4mem_frame *frame)
{
	const struct ranking *ranking = pager->state;
	u32 left = 2 * rank_of(frame)->place + 1, right = left + 1;

	if (right < ranking->count && v4mem_goes_before(pager, ranking->heap[right], ranking->heap[left]))
		return ranking->heap[right];
	return left < ranking->count ? ranking->heap[left] : NULL;
}

/**
 * ranking_update() - move a frame to its place, after its measure or its times have changed
 * @pager: the pager
 * @frame: the only one that is out of place
 */
void ranking_update(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct v4mem_frame *other;

	while ((other = parent_of(pager->state, frame)) && v4mem_goes_before(pager, frame, other))
		exchange(pager->state, frame, other);
	while ((other = first_child_of(pager, frame)) && v4mem_goes_before(pager, other, frame))
		exchange(pager->state, frame, other);
}

/**
 * ranking_add() - put a frame into the ranking
 * @pager: the pager
 * @frame: the frame
 */
void ranking_add(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct ranking *ranking = pager->state;

	put_at(ranking, frame, ranking->count++);
	ranking_update(pager, frame);
}

/**
 * ranking_remove() - take a frame out of the ranking
 * @pager: the pager
 * @frame: the frame
 */
void ranking_remove(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	struct ranking *ranking = pager->state;
	struct v4mem_frame *last = ranking->heap[--ranking->count];

	if (last == frame)
		return;
	put_at(ranking, last, rank_of(frame)->place);
	ranking_update(pager, last);
}

/**
 * ranking_first() - name the victim
 * @pager: a pager with no free frame
 * @fault: makes no difference
 *
 * Return: the frame that goes before all the others.
 */
struct v4mem_frame *ranking_first(const struct v4mem_context *pager, const struct v4mem_page_fault *fault)
{
	const struct ranking *ranking = pager->state;

	return ranking->heap[0];
}
