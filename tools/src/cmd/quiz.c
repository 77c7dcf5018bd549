// SPDX-License-Identifier: GPL-2.0
/* v4memctl quiz: print an exercise. */
#include "quiz/quiz.h"
#include "subcommand.h"

static enum exit_status do_quiz(const struct invocation *invocation)
{
	struct exercise exercise = {
		.kind = quiz_find_kind(invocation->operands[0]),
		.seed = option_number(invocation, "seed", 1),
		.level = option_number(invocation, "level", 0),
	};
	struct buffer text = {};

	if (has_option(invocation, "level") && (exercise.level < 1 || exercise.level > QUIZ_LEVELS))
		die(EXIT_TROUBLE, "%s is 1, 2 or 3", worded("--level", "the level"));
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

static void print_kinds(void)
{
	printf("\nthe KINDs of quiz:\n");
	for (const struct quiz_kind *kind = quiz_kinds; kind->name; kind++)
		printf("  %-16s %s\n", kind->name, kind->subject);
}

const struct subcommand quiz_command = {
	.name = "quiz",
	.help = "write an exercise",
	.usage = "KIND [--seed N] [--level 1|2|3]",
	.least = 1,
	.most = 1,
	.options = {
		OPTION_LOCAL, OPTION_SEED,
		{ "level", "N", "of an exercise, from 1 to 3 (2)", LAST_COUNTS },
	},
	/* Its questions must not depend on what has borrowed the module's core or swap. */
	.always_local = true,
	.print_more_help = print_kinds,
	.run = do_quiz,
};
