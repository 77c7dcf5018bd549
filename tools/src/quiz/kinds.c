// SPDX-License-Identifier: GPL-2.0
/* The kinds of exercise, and the line by which a file says which it is. */
#include "quiz.h"

const struct quiz_kind quiz_kinds[] = {
	{ "allocation", "a free list, under each policy", quiz_allocation },
	{ "partitions", "fixed, dynamic and relocatable partitions", quiz_partitions },
	{ "translation", "addresses through the PDP-11's registers", quiz_translation },
	{ "swapping", "the choices of V4's swapper", quiz_swapping },
	{ "buddy", "the buddy system", quiz_buddy },
	{ "layout", "jobs in a drawn layout", quiz_layout },
	{ "base-limit", "base and limit registers", quiz_base_limit },
	{ "segments", "a segment table", quiz_segments },
	{ "paging", "a page table", quiz_paging },
	{ "replacement", "page replacement, under each policy", quiz_replacement },
	{ "multilevel", "a page table of several levels", quiz_multilevel },
	{ "sums", "address bits, sizes of tables and access time", quiz_sums },
	{ "walks", "the page tables of x86, Sv39 and x86-64", quiz_walks },
	{}
};

const struct quiz_kind *quiz_find_kind(const char *name)
{
	for (const struct quiz_kind *kind = quiz_kinds; kind->name; kind++)
		if (!strcasecmp(kind->name, name))
			return kind;
	return NULL;
}

/* @rules may be NULL. */
void exercise_write(const struct exercise *exercise, struct buffer *text, struct rules *rules)
{
	struct quiz quiz = { text, rules, exercise->level ? exercise->level : USUAL, exercise->seed };

	buffer_add(text, "# An exercise on %s, seed %llu", exercise->kind->name, exercise->seed);
	if (exercise->level)
		buffer_add(text, ", level %llu", exercise->level);
	buffer_add(text, ". Write each answer in place of its question mark.\n");
	buffer_add(text, "# Keep the line above. 'v4memctl mark FILE' marks the answers, and\n");
	buffer_add(text, "# 'v4memctl --local run --explain FILE' solves the exercise.\n#\n");
	exercise->kind->write(&quiz);
}

/* Whether @line is the first line of an exercise, of this release or an earlier one. */
bool exercise_recognise(const char *line, struct exercise *exercise)
{
	struct exercise found = {};
	char name[32];

	if (sscanf(line, " # An exercise on %31[^,], seed %llu, level %llu", name, &found.seed,
		   &found.level) < 2)
		return false;
	found.kind = quiz_find_kind(name);
	if (!found.kind || found.level > QUIZ_LEVELS)
		return false;
	*exercise = found;
	return true;
}
