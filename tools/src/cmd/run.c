// SPDX-License-Identifier: GPL-2.0
/* v4memctl run: check every file, and only then carry them out. */
#include <unistd.h>

#include "lib/output.h"
#include "lib/printable.h"
#include "lib/reader.h"
#include "scenario/interpreter.h"
#include "subcommand.h"
#include "view/page/html.h"
#include "view/page/timeline.h"

#define MAX_ERRORS	20

struct run {
	bool explain;
	struct session session;
	struct command command;
	struct timeline *timeline;
	size_t errors;
	size_t doubts;
	size_t expectations;
	size_t failures;
};

/* False at the end of the file. A line that cannot be parsed is reported and skipped. */
static bool next_command(struct run *run, struct reader *reader)
{
	char *line;

	while (run->errors < MAX_ERRORS && (line = reader_next(reader))) {
		if (command_parse(&run->command, line, &run->session.names))
			return true;
		reader_complain(reader, "%s", run->command.error.chars);
		run->errors++;
	}
	if (reader->error) {
		reader_complain(reader, "%s", reader->error);
		run->errors++;
	}
	return false;
}

/* Return whether the result is other than expected. */
static bool mark(struct run *run, const struct reader *reader)
{
	const struct session *session = &run->session;
	const char *expected = buffer_text(&run->command.expected);
	const char *doubt = command_doubt(session, &run->command);
	bool unanswered = !strcmp(expected, "?");
	/* An explanation solves an exercise, where a plain run marks it. */
	bool marked = *expected && !(unanswered && run->explain);
	bool right = marked && command_is_expected(session, &run->command);

	if (marked)
		run->expectations++;
	if (marked && !right) {
		reader_tell(reader, MESSAGE_WRONG_ANSWER, "%s: %s%s, but the right answer is %s",
			    run->command.typed.chars, unanswered ? "not answered" : "you wrote ",
			    unanswered ? "" : expected, session->result.chars);
		run->failures++;
	}
	if (!right && session->advice.length && !run->explain)
		reader_tell(reader, MESSAGE_NOTE, "%s", session->advice.chars);
	if (doubt && run->doubts++ < MAX_DOUBTS)
		reader_tell(reader, MESSAGE_NOTE, "%s", doubt);
	return marked && !right;
}

static void add_to_page(struct run *run, const struct reader *reader, bool wrong)
{
	const struct command *command = &run->command;
	const struct session *session = &run->session;
	const struct symbol *block = command->target ? command->target :
						       arg_named(command, "ADDRESS")->name;
	struct moment moment = {
		.command = command->typed.chars,
		.drawn_in_parts = command->verb->drawn_in_parts,
		.line = reader->line_number,
		.was_refused = session->was_refused,
		.expected = wrong ? command->expected.chars : NULL,
		.name = block ? block->name : NULL,
		.on_table = command->subject == SUBJECT_TABLE ||
			    (session->on_table && session->picture.length),
		.on_unit = command->subject == SUBJECT_UNIT,
		.draws_nothing = command->subject == SUBJECT_SUMS || command->verb->machine_use == LEAVES_MACHINE,
		.names_process = arg_is_given(command, "PID"),
		.pid = arg_u32(command, "PID"),
	};

	if (command->subject == SUBJECT_ARENA) {
		moment.job = arg_text(command, "NAME");
		moment.overlay.segment = arg_text(command, "SEGMENT");
		moment.overlay.size = arg_value(command, "SIZE");
	}
	timeline_add(run->timeline, &run->session, &moment);
}

static void carry_out(struct run *run, struct reader *reader)
{
	const struct command *command = &run->command;

	run->session.path = reader->path;
	while (!run->errors && next_command(run, reader)) {
		if (command->comment) {
			put_printable(command->comment, stdout);
			putchar('\n');
			if (run->timeline)
				timeline_add_comment(run->timeline, command->comment);
		} else if (command->verb) {
			bool wrong;

			command_run(&run->session, command);
			command_print(&run->session, command, run->explain);
			wrong = mark(run, reader);
			if (run->timeline)
				add_to_page(run, reader, wrong);
		}
		check_stdout();
	}
}

static enum exit_status do_run(const struct invocation *invocation)
{
	struct reader *readers = reallocate(NULL, invocation->count, sizeof(*readers));
	struct run run = { .explain = has_option(invocation, "explain") };

	if (invocation->html && !invocation->force)
		html_check_place(invocation->html, invocation->operands, invocation->count);
	for (int i = 0; i < invocation->count; i++) {
		reader_open(&readers[i], invocation->operands[i]);
		while (next_command(&run, &readers[i]))
			;
		reader_rewind(&readers[i]);
	}
	if (run.errors)
		die(EXIT_TROUBLE, "nothing was carried out");

	/* A line must be read as it was just now, when later names were not known. */
	symbols_clear(&run.session.names);
	run.command.context = (struct context){};
	session_start(&run.session);
	if (run.explain || invocation->html)
		session_explain(&run.session);
	if (invocation->html) {
		outlive_stdout();
		run.timeline = timeline_start(invocation->html, invocation->operands[0]);
	}
	for (int i = 0; i < invocation->count; i++) {
		carry_out(&run, &readers[i]);
		reader_close(&readers[i]);
	}
	flush_stdout();
	/* A file could not be read again, or had changed. */
	if (run.errors)
		die(EXIT_TROUBLE, "the run was cut short");
	if (run.timeline)
		timeline_finish(run.timeline);
	if (run.failures || (run.expectations && isatty(STDERR_FILENO)))
		tell_user("%zu of %zu right", run.expectations - run.failures, run.expectations);

	session_end(&run.session);
	command_free(&run.command);
	free(readers);
	return run.failures ? EXIT_REFUSED : EXIT_FINE;
}

static void print_more_help(void)
{
	puts("\nFor the scenario language, see 'v4memctl help commands'.");
}

const struct subcommand run_command = {
	.name = "run",
	.help = "carry out scenarios ('-' is standard input)",
	.usage = "[--explain] [--html FILE [--force]] FILE...",
	.least = 1,
	.most = ANY_COUNT,
	.options = {
		OPTION_LOCAL, OPTION_CORE, OPTION_EXPLAIN, OPTION_HTML, OPTION_MINE, OPTION_FORCE,
	},
	.print_more_help = print_more_help,
	.run = do_run,
};
