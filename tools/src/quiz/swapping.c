// SPDX-License-Identifier: GPL-2.0
/* The exercise on V4's swapper. */
#include "quiz.h"

static void tell_swapping_rules(struct quiz *quiz, unsigned int size)
{
	tell(quiz, "Core is counted in clicks and swap in blocks, and both are written SIZE@ADDRESS.");
	tell(quiz, "A block holds 8 clicks, so an image on swap takes its clicks / 8, rounded up.");
	tell(quiz,
	     "Both are handed out by first fit: from the low end of the lowest hole that is\n"
	     "large enough. What is freed joins the holes that it touches. Nothing is compacted.");
	tell(quiz, "coremap and swapmap give the holes, the lowest first: 16@0 50@80. Or none.");
	tell(quiz,
	     "fork 1 makes a process of the same size, with the next pid. If core has no hole\n"
	     "for it, it is born on swap. A process is awake until sleep puts it to sleep.");
	tell(quiz,
	     "tick lets seconds pass. The age of a process is the time since its birth or its\n"
	     "last swap, in or out. Where ages tie, the lowest pid counts as the oldest.");
	tell(quiz, "sched is one pass of the swapper:");
	tell_item(quiz, "  1. The candidate is the oldest process that is awake on swap. With none, stop.");
	tell_item(quiz, "  2. If core has a hole for it, swap it in, free its blocks, and stop.");
	tell_item(quiz, "  3. If processes in core sleep, swap out the one of lowest pid, and go to 2.");
	tell_item(quiz,
		  "  4. If the candidate's age is 3 or more, and the oldest in core has an age of 2\n"
		  "     or more, swap that one out, and go to 2. Otherwise stop.");
	tell(quiz, "sched gives those swapped out, in order, and then the one swapped in: out=1 in=4.");
	tell(quiz, "It gives none if nothing moves.");
	tell(quiz,
	     "ps gives each process in order of pid, with its size in clicks, and its click or\n"
	     "its block: 1:core:%u@16 2:swap:%u@8 and so on.",
	     size, size);
	if (quiz->level == HARD)
		tell(quiz, "wakeup wakes a process, and does not change its age.");
}

void quiz_swapping(struct quiz *quiz)
{
	static const int rounds[] = { [EASY] = 2, [USUAL] = 5, [HARD] = 8 };
	unsigned int size = 10 * pick(quiz, 5, 9), in_core = pick(quiz, 2, 3);
	unsigned int processes = quiz->level == EASY ? in_core + 1 : 3 + quiz->level, sleeper = 0;

	tell_swapping_rules(quiz, size);
	give(quiz, "boot core=%u@0 swap=200@8\nspawn", size * in_core + 16);
	give(quiz, "brk 1 %u", (size - V4MEM_USER_CLICKS) * V4MEM_CLICK);
	tell(quiz, "Process 1 is now %u@16, and all the rest of core is free. The clock is at 0.",
	     size);
	for (unsigned int i = 1; i < processes; i++)
		give(quiz, "fork 1");
	ask(quiz, "coremap");
	ask(quiz, "swapmap");
	for (int round = 0; round < rounds[quiz->level]; round++) {
		give(quiz, "tick %u", pick(quiz, 1, 3));
		if (quiz->level == HARD && round % 4 == 2)
			give(quiz, "wakeup %u", sleeper);
		if (round % 2) {
			sleeper = pick(quiz, 1, processes);
			give(quiz, "sleep %u", sleeper);
		}
		ask(quiz, "sched");
	}
	ask(quiz, "ps");
	if (quiz->level == HARD)
		ask(quiz, "swapmap");
}
