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

/* What a rule says, in one piece, for a reader who breaks the lines anew. */
struct rule {
	size_t line;		/* of the exercise, where it begins */
	bool is_item;		/* of a list */
	char *text;
};

struct rules {
	struct rule *each;
	size_t count;
};

struct quiz {
	struct buffer *text;
	struct rules *rules;	/* NULL if they are not wanted */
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
void exercise_write(const struct exercise *exercise, struct buffer *text, struct rules *rules);
bool exercise_recognise(const char *line, struct exercise *exercise);

quiz_fn quiz_allocation, quiz_buddy;					/* blocks.c */
quiz_fn quiz_partitions, quiz_layout, quiz_base_limit;			/* jobs.c */
quiz_fn quiz_translation, quiz_segments, quiz_paging;			/* addresses.c */
quiz_fn quiz_swapping;							/* swapping.c */
quiz_fn quiz_replacement;						/* replacement.c */
quiz_fn quiz_multilevel;						/* multilevel.c */
quiz_fn quiz_sums;							/* sums.c */
quiz_fn quiz_walks;							/* walks.c */

/* One call is one rule. What is kept of a quiz goes by its text, so the line breaks must stay. */
#define tell(quiz, ...)		add_rule(quiz, false, __VA_ARGS__)
#define tell_item(quiz, ...)	add_rule(quiz, true, __VA_ARGS__)
#define give(quiz, format, ...)	buffer_add((quiz)->text, format "\n", ##__VA_ARGS__)
#define ask(quiz, format, ...)	buffer_add((quiz)->text, format " => ?\n", ##__VA_ARGS__)

static inline unsigned int pick(struct quiz *quiz, unsigned int low, unsigned int high)
{
	return random_between(&quiz->state, low, high);
}

/* rules.c, with the rules that several kinds need. */
__printf(3, 4) void add_rule(struct quiz *quiz, bool is_item, const char *format, ...);
void tell_policy(struct quiz *quiz, enum v4mem_policy policy);
void tell_holes(struct quiz *quiz);
void tell_waste(struct quiz *quiz);

#endif
