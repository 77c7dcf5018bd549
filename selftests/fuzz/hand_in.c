// SPDX-License-Identifier: GPL-2.0
/* What a student hands in, marked by a key with an answer of each form. */
#include "fuzz.h"
#include "quiz/sheet.h"

static struct sheet_line questions[] = {
	{ 1, "arena buddy 512@0 min=16", "ok" },
	{ 2, "a=alloc 11", "0", true },
	{ 3, "holes", "16@16 256@256", true },
	{ 4, "holes", "none", true },
	{ 5, "end a", "ok E@0", true },
	{ 6, "waste", "internal=0 external=5", true, RESULT_FIELDS },
	{ 7, "bits", "0110", true, RESULT_BITS },
	{ 8, "translate 529", "EFAULT", true },
};

void fuzz(struct dice *dice)
{
	const struct sheet key = { questions, ARRAY_SIZE(questions) };
	struct marks marks = {};
	struct hand_in hand_in;
	struct reader reader;
	struct sheet sheet;

	if (!dice->left)
		return;
	reader_from(&reader, "fuzz", fmemopen((void *)dice->bytes, dice->left, "r"));
	hand_in_read(&hand_in, &reader);
	hand_in_interpret(&sheet, &hand_in, &key);
	mark_sheet(&marks, &key, &sheet);
	check(marks.asked == count_questions(&key));
	check(marks.right == marks.asked || marks.problems.length);
	check(!strpbrk(buffer_text(&marks.problems), "\033\n\a"));
	marks_free(&marks);
	sheet_free(&sheet);
	sheet_free(&hand_in.text);
	reader_close(&reader);
}
