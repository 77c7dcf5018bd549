/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Exercises, as scenarios. Only the questions are made here; the answers are the module's.
 *
 * Teachers hand out seeds, and marking makes the exercise again. So the commands of a
 * kind, seed and level must never change. Each random draw is a statement of its own, as
 * the order in which a call's arguments are worked out differs between compilers.
 */
#ifndef V4MEMCTL_QUIZ_H
#define V4MEMCTL_QUIZ_H

#include "lib/buffer.h"

enum quiz_level { EASY = 1, USUAL, HARD };

#define QUIZ_LEVELS HARD

struct quiz {
	struct buffer *text;
	enum quiz_level level;
	u64 state;
};

typedef void quiz_fn(struct quiz *quiz);

struct quiz_kind {
	const char *name;
	const char *subject;
	quiz_fn *write;
};

struct exercise {
	const struct quiz_kind *kind;
	u64 seed;
	u64 level;		/* 0 if none was asked for */
};

/* kinds.c. The list ends with an empty entry. */
extern const struct quiz_kind quiz_kinds[];
const struct quiz_kind *quiz_find_kind(const char *name);
void exercise_write(const struct exercise *exercise, struct buffer *text);
bool exercise_recognise(const char *line, struct exercise *exercise);

quiz_fn quiz_allocation, quiz_buddy;					/* blocks.c */
quiz_fn quiz_partitions, quiz_layout, quiz_base_limit;			/* jobs.c */
quiz_fn quiz_translation, quiz_segments, quiz_paging;			/* addresses.c */
quiz_fn quiz_swapping;							/* swapping.c */
quiz_fn quiz_replacement;						/* replacement.c */
quiz_fn quiz_multilevel;						/* multilevel.c */
quiz_fn quiz_sums;							/* sums.c */

#define tell(quiz, format, ...)	buffer_add((quiz)->text, "# " format "\n", ##__VA_ARGS__)
#define give(quiz, format, ...)	buffer_add((quiz)->text, format "\n", ##__VA_ARGS__)
#define ask(quiz, format, ...)	buffer_add((quiz)->text, format " => ?\n", ##__VA_ARGS__)

static inline unsigned int pick(struct quiz *quiz, unsigned int low, unsigned int high)
{
	return random_between(&quiz->state, low, high);
}

/* rules.c: the rules that several kinds need. */
void tell_policy(struct quiz *quiz, enum v4mem_policy policy);
void tell_holes(struct quiz *quiz);
void tell_waste(struct quiz *quiz);

#endif
