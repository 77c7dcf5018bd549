// SPDX-License-Identifier: GPL-2.0
/* Exercises on jobs and their partitions. */
#include "quiz.h"

enum partitioning { FIXED, DYNAMIC, RELOCATABLE };

static const char *const partitioning_names[] = { "fixed", "dynamic", "relocatable" };

static void tell_job_rules(struct quiz *quiz, enum partitioning kind, enum v4mem_policy policy)
{
	if (kind == FIXED) {
		tell(quiz,
		     "Fixed partitions, written SIZE@ADDRESS. A job gets a whole one. Each free\n"
		     "partition is a hole, and they are never cut or joined.");
	} else {
		tell(quiz,
		     "Memory is written SIZE@ADDRESS. A job is cut from the low end of a hole, to its\n"
		     "own size. When it ends, its place joins the holes that it touches.");
	}
	tell_policy(quiz, policy);
	if (kind == RELOCATABLE) {
		tell(quiz,
		     "If no hole is large enough for a job, but all together are, memory is compacted\n"
		     "first: the jobs slide down, in their order, and leave one hole at the top.");
	}
	tell(quiz,
	     "job gives the address; or waiting, if there is no room now; or rejected, if\n"
	     "there could never be. When a job ends, the waiting jobs are tried in the order\n"
	     "of their arrival, and a small one may pass a large one.");
	tell(quiz, "end gives ok, and NAME@ADDRESS for each job that it lets start: ok E@0 F@30.");
	tell(quiz, "A job that is waiting can end too. Ending one that was rejected gives ESRCH.");
	tell_holes(quiz);
}

static void give_arena(struct quiz *quiz, enum partitioning kind, enum v4mem_policy policy)
{
	unsigned int address = 0;

	buffer_add(quiz->text, "arena %s policy=%s", partitioning_names[kind],
		   policy_names[policy]);
	for (int i = 0; i < 4 && kind == FIXED; i++) {
		unsigned int size = pick(quiz, 5, 12) * 5;

		buffer_add(quiz->text, " %u@%u", size, address);
		address += size;
	}
	give(quiz, "%s", address ? "" : " 120@0");
}

void quiz_partitions(struct quiz *quiz)
{
	enum partitioning kind = pick(quiz, FIXED, quiz->level == EASY ? DYNAMIC : RELOCATABLE);
	enum v4mem_policy policy = V4MEM_FIRST_FIT;

	if (quiz->level == USUAL)
		policy = pick(quiz, 0, 1) * V4MEM_BEST_FIT;
	else if (quiz->level == HARD)
		policy = pick(quiz, V4MEM_BEST_FIT, V4MEM_WORST_FIT);
	tell_job_rules(quiz, kind, policy);
	if (quiz->level > EASY)
		tell_waste(quiz);
	give_arena(quiz, kind, policy);
	for (int i = 0; i < 4; i++)
		ask(quiz, "job %c %u", 'A' + i, pick(quiz, 2, 5) * 5);
	if (quiz->level == EASY) {
		ask(quiz, "end %c", 'A' + pick(quiz, 0, 2));
		ask(quiz, "job E %u", pick(quiz, 1, 4) * 5);
		ask(quiz, "holes");
		return;
	}
	ask(quiz, "job E %u", pick(quiz, 6, 10) * 5);
	ask(quiz, "job F %u", pick(quiz, 4, 9) * 5);
	ask(quiz, "end A");
	ask(quiz, "end %c", 'C' + pick(quiz, 0, 1));
	ask(quiz, "waste");
	ask(quiz, "job G %u", pick(quiz, 1, 6) * 5);
	ask(quiz, "end B");
	ask(quiz, "holes");
	if (quiz->level < HARD)
		return;
	for (int i = 0; i < 3; i++)
		ask(quiz, "job %c %u", 'H' + i, pick(quiz, 7, 43));
	ask(quiz, "end G");
	ask(quiz, "end F");
	ask(quiz, "waste");
	ask(quiz, "holes");
}

#define MAX_DRAWN 5

/* Memory with jobs A, B and so on, and a gap on each side of each. Their sizes go to @sizes. */
static void give_layout(struct quiz *quiz, const char *arena, unsigned int count, unsigned int unit,
			unsigned int sizes[MAX_DRAWN])
{
	unsigned int addresses[MAX_DRAWN], end = 0;

	for (unsigned int i = 0; i < count; i++) {
		addresses[i] = end + pick(quiz, 2, 9) * unit;
		sizes[i] = pick(quiz, 2, 6) * unit;
		end = addresses[i] + sizes[i];
	}
	give(quiz, "arena %s %u@0", arena, end + pick(quiz, 2, 9) * unit);
	for (unsigned int i = 0; i < count; i++)
		give(quiz, "job %c %u@%u", 'A' + i, sizes[i], addresses[i]);
}

void quiz_layout(struct quiz *quiz)
{
	unsigned int count = 2 + quiz->level, sizes[MAX_DRAWN];
	enum v4mem_policy policy = V4MEM_FIRST_FIT;
	char arena[32];

	if (quiz->level > EASY)
		policy = pick(quiz, quiz->level == HARD ? V4MEM_NEXT_FIT : V4MEM_BEST_FIT,
			      V4MEM_WORST_FIT);
	tell_job_rules(quiz, DYNAMIC, policy);
	tell(quiz, "A job that is written SIZE@ADDRESS starts just there, and is an allocation too.");
	snprintf(arena, sizeof(arena), "dynamic policy=%s", policy_names[policy]);
	give_layout(quiz, arena, count, 5, sizes);
	ask(quiz, "holes");
	for (unsigned int i = 0; i < count; i++)
		ask(quiz, "job %c %u", 'P' + i, pick(quiz, 2, 5 + quiz->level) * 5);
	ask(quiz, "end %c", 'A' + pick(quiz, 0, count - 1));
	ask(quiz, "holes");
}

static void ask_logical(struct quiz *quiz, unsigned int count, const unsigned int *sizes)
{
	for (unsigned int i = 0; i < count; i++)
		if (sizes[i])
			ask(quiz, "logical %c %u", 'A' + i, pick(quiz, 0, sizes[i] * 5 / 4));
}

void quiz_base_limit(struct quiz *quiz)
{
	unsigned int count = 2 + quiz->level, sizes[MAX_DRAWN], edge, ended;

	tell(quiz,
	     "Each job is written SIZE@ADDRESS. Its base is the address at which it is now,\n"
	     "and its limit is its size. logical gives the base plus the job's own address,\n"
	     "or EFAULT unless that address is below the limit.");
	if (quiz->level > EASY)
		tell(quiz, "compact slides the jobs down to address 0, in their order and with no gaps.");
	give_layout(quiz, "relocatable compact=never", count, 100, sizes);
	ask_logical(quiz, count, sizes);
	edge = pick(quiz, 0, count - 1);
	ask(quiz, "logical %c %u", 'A' + edge, sizes[edge] - pick(quiz, 0, 1));
	for (unsigned int round = EASY; round < quiz->level; round++) {
		do {
			ended = pick(quiz, 0, count - 2);
		} while (!sizes[ended]);
		sizes[ended] = 0;
		give(quiz, "end %c\ncompact", 'A' + ended);
		ask_logical(quiz, count, sizes);
	}
}
