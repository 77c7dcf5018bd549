// SPDX-License-Identifier: GPL-2.0
/* v4memctl quiz: print an exercise. */
#include "quiz/quiz.h"
#include "subcommands.h"

enum exit_status do_quiz(const struct invocation *invocation)
{
	struct exercise exercise = { quiz_find_kind(invocation->operands[0]), invocation->seed,
				     invocation->level };
	struct buffer text = {};

	if (!exercise.kind) {
		for (const struct quiz_kind *kind = quiz_kinds; kind->name; kind++)
			buffer_add(&text, "%s%s", kind->name,
				   !kind[1].name ? "" : kind[2].name ? ", " : " or ");
		die(EXIT_TROUBLE, "no quiz on '%s'; choose %s", invocation->operands[0],
		    text.chars);
	}
	exercise_write(&exercise, &text, NULL);
	fputs(text.chars, stdout);
	buffer_free(&text);
	return EXIT_FINE;
}
