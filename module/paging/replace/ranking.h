/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the policies whose frames can move anywhere in the order of victims. The ranking keeps that
 * order in log n steps, where a queue would take n.
 */
#ifndef V4MEM_RANKING_H
#define V4MEM_RANKING_H

#include <v4mem_policy.h>

/* The state of such a pager. */
struct ranking {
	struct list_head to_age;	/* for ticks.c */
	u32 count;
	struct v4mem_frame *heap[];
};

/* That of each frame. */
struct rank {
	u32 place;
	u8 age;				/* for ticks.c */
};

#define RANKING_STATE						\
	.pager_state = sizeof(struct ranking),			\
	.pager_state_per_frame = sizeof(struct v4mem_frame *),	\
	.frame_state = sizeof(struct rank)

/* With one of these, a policy need give only its measure, and its tick if it has one. */
#define RANKING_HOOKS						\
	RANKING_STATE,						\
	.loaded = ranking_add,					\
	.used = ranking_update,					\
	.choose = ranking_first,				\
	.removed = ranking_remove

#define RANKING_HOOKS_FOR_TICKS					\
	RANKING_STATE,						\
	.start = ticks_start,					\
	.loaded = ticks_add,					\
	.used = ticks_update,					\
	.choose = ranking_first,				\
	.removed = ranking_remove

/* ranking.c */
void ranking_add(struct v4mem_context *pager, struct v4mem_frame *frame);
void ranking_update(struct v4mem_context *pager, struct v4mem_frame *frame);
void ranking_remove(struct v4mem_context *pager, struct v4mem_frame *frame);
struct v4mem_frame *ranking_first(const struct v4mem_context *pager, const struct v4mem_page_fault *fault);

/* ticks.c */
#define AGE_BITS 8

void ticks_start(struct v4mem_context *pager);
void ticks_add(struct v4mem_context *pager, struct v4mem_frame *frame);
void ticks_update(struct v4mem_context *pager, struct v4mem_frame *frame);
bool ticks_age(struct v4mem_context *pager, bool keeps_ages);

static inline struct rank *rank_of(const struct v4mem_frame *frame)
{
	return frame->state;
}

static inline u64 count_of_uses(const struct v4mem_context *pager, const struct v4mem_frame *frame)
{
	return frame->uses;
}

#endif
