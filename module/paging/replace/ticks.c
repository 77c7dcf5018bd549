// SPDX-License-Identifier: GPL-2.0
/*
 * A ranking that heeds ticks. A tick changes only a frame that has R or an age. Those are on a
 * list, so a tick costs what was used lately, however many frames there are.
 */
#include "ranking.h"

static void list_if_a_tick_changes(struct ranking *ranking, struct v4mem_frame *frame)
{
	if ((frame->referenced || rank_of(frame)->age) && list_empty(&frame->link))
		list_add_tail(&frame->link, &ranking->to_age);
}

/**
 * ticks_start() - begin, with no frame in use
 * @pager: the pager
 */
void ticks_start(struct v4mem_context *pager)
{
	struct ranking *ranking = pager->state;

	INIT_LIST_HEAD(&ranking->to_age);
}

/**
 * ticks_add() - put a frame into the ranking
 * @pager: the pager
 * @frame: the frame
 */
void ticks_add(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	ranking_add(pager, frame);
	list_if_a_tick_changes(pager->state, frame);
}

/**
 * ticks_update() - move a frame that has been used to its place
 * @pager: the pager
 * @frame: the frame
 */
void ticks_update(struct v4mem_context *pager, struct v4mem_frame *frame)
{
	ranking_update(pager, frame);
	list_if_a_tick_changes(pager->state, frame);
}

/**
 * ticks_age() - clear every R
 * @pager: the pager
 * @keeps_ages: first shift each age right, and put R into its top bit
 *
 * Return: whether any frame still has an age.
 */
bool ticks_age(struct v4mem_context *pager, bool keeps_ages)
{
	struct ranking *ranking = pager->state;
	struct v4mem_frame *frame, *next;

	list_for_each_entry_safe(frame, next, &ranking->to_age, link) {
		struct rank *rank = rank_of(frame);

		if (keeps_ages)
			rank->age = frame->referenced << (AGE_BITS - 1) | rank->age >> 1;
		v4mem_clear_r(pager, frame);
		ranking_update(pager, frame);
		if (!rank->age)
			list_del_init(&frame->link);
		cond_resched();
	}
	return !list_empty(&ranking->to_age);
}
