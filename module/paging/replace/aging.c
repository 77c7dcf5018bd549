// SPDX-License-Identifier: GPL-2.0
/*
 * The policies that heed ticks. A tick changes only a frame that has R or an age. Those are
 * on the shortlist, so a tick costs what was used lately, however many frames there are.
 */
#include "replacement.h"

#define AGE_BITS 8

static void note_if_referenced(struct pager *pager, struct page_frame *frame)
{
	if (frame->referenced && list_empty(&frame->in_shortlist))
		list_add_tail(&frame->in_shortlist, &pager->shortlist);
}

static void loaded(struct pager *pager, struct page_frame *frame)
{
	ranking_add(pager, frame);
	note_if_referenced(pager, frame);
}

static void used(struct pager *pager, struct page_frame *frame)
{
	ranking_update(pager, frame);
	note_if_referenced(pager, frame);
}

static void tick(struct pager *pager, bool keeps_ages)
{
	struct page_frame *frame, *next;
	u32 turn = 0;

	list_for_each_entry_safe(frame, next, &pager->shortlist, in_shortlist) {
		if (keeps_ages)
			frame->age = frame->referenced << (AGE_BITS - 1) | frame->age >> 1;
		frame_clear_r(pager, frame);
		ranking_update(pager, frame);
		if (!frame->age)
			list_del_init(&frame->in_shortlist);
		yield_now_and_then(turn++);
	}
}

static u64 nru_class(const struct page_frame *frame)
{
	return 2 * frame->referenced + frame->modified;
}

static void nru_tick(struct pager *pager)
{
	tick(pager, false);
}

const struct replacement nru_policy = {
	.traits = {
		.name = "nru",
		.rule = "the page of the lowest class",
		.measure = "class, 2R + M",
		.has_ticks = true,
	},
	.measure = nru_class,
	.loaded = loaded,
	.used = used,
	.choose = ranking_choose,
	.removed = ranking_remove,
	.tick = nru_tick,
};

/* R counts too, or a page that has just been used would look as old as at the last tick. */
static u64 r_and_age(const struct page_frame *frame)
{
	return frame->referenced << AGE_BITS | frame->age;
}

static void aging_tick(struct pager *pager)
{
	tick(pager, true);
}

const struct replacement aging_policy = {
	.traits = {
		.name = "aging",
		.rule = "the page that has been used least in the last ticks",
		.measure = "value of 256R + age",
		.has_ticks = true,
	},
	.measure = r_and_age,
	.loaded = loaded,
	.used = used,
	.choose = ranking_choose,
	.removed = ranking_remove,
	.tick = aging_tick,
};
