/* SPDX-License-Identifier: GPL-2.0 */
/* Judging an answer as a person would, who sees past what is written around it. */
#ifndef V4MEMCTL_JUDGE_H
#define V4MEMCTL_JUDGE_H

#include "command.h"

/* The best first. */
enum verdict {
	ANSWER_RIGHT,
	ANSWER_HEDGED,			/* the right one, and another */
	ANSWER_WRONG,
	ANSWER_UNREADABLE,
};

enum verdict judge_answer(const char *text, const char *result, enum result_form form);
size_t arrow_length(const char *text);

#endif
