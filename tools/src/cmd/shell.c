// SPDX-License-Identifier: GPL-2.0
/* v4memctl shell: the scenario language at a prompt. */
#include <unistd.h>

#include "lib/reader.h"
#include "lib/system.h"
#include "scenario/help.h"
#include "scenario/history.h"
#include "subcommand.h"

struct shell {
	struct session session;
	struct command command;
	struct history history;
	bool explain;
	bool done;
};

/* The file's name is all the rest of the line, so it may have spaces. */
static void run_save(struct shell *shell, char *rest)
{
	bool force = !strncmp(rest, "--force ", strlen("--force "));
	char *path = force ? rest + strlen("--force ") : rest, *end;

	path += strspn(path, " ");
	for (end = path + strlen(path); end > path && end[-1] == ' ';)
		*--end = '\0';
	if (*path && strcmp(path, "--force"))
		history_save(&shell->history, path, force);
	else
		fprintf(stderr, "the form is: save [--force] FILE\n");
}

static bool run_own_command(struct shell *shell, char *line)
{
	int rest = 0;
	char name[16] = "", argument[32] = "";

	if (sscanf(line, "%15s %n%31s", name, &rest, argument) < 1 || *argument == '=')
		return false;
	if (!strcasecmp(name, "help") || !strcmp(name, "?"))
		help_print(argument);
	else if (!strcasecmp(name, "explain"))
		shell->explain = strcasecmp(argument, "off");
	else if (!strcasecmp(name, "undo") && !*argument)
		history_undo(&shell->history, &shell->session, &shell->command);
	else if (!strcasecmp(name, "save"))
		run_save(shell, line + rest);
	else if (!strcasecmp(name, "quit") || (!strcasecmp(name, "exit") && !*argument))
		shell->done = true;
	else
		return false;
	return true;
}

static void run_line(struct shell *shell, char *line)
{
	struct session *session = &shell->session;
	const struct command *command = &shell->command;

	if (run_own_command(shell, line))
		return;
	if (!command_parse(&shell->command, line, &session->names)) {
		tell_user("%s", command->error.chars);
		return;
	}
	if (command->comment)
		history_add_comment(&shell->history, command->comment);
	if (!command->verb)
		return;
	command_run(session, command);
	history_add(&shell->history, session, command);
	command_print(session, command, shell->explain);
	if (command->expected.length && !command_is_expected(session, command))
		tell_user("you wrote %s, which is not that", command->expected.chars);
	if (session->advice.length && !shell->explain)
		tell_user("note: %s\n", session->advice.chars);
	if (command_doubt(session, command))
		tell_user("note: %s", command_doubt(session, command));
}

/* What was typed or pasted is decoded as a file is. */
static void run_text(struct shell *shell, struct reader *reader)
{
	char *line;

	while (!shell->done && (line = reader_next(reader))) {
		run_line(shell, line);
		fflush(stdout);
	}
	if (reader->error)
		reader_complain(reader, "%s", reader->error);
	reader_close(reader);
}

static void converse(struct shell *shell)
{
	struct reader reader;
	char *line;

	system_prompt_start();
	puts("Type 'help' for the commands, 'map' for a picture, 'explain' for the reasons.");
	while (!shell->done && (line = system_prompt_read())) {
		reader_from_text(&reader, "-", line);
		run_text(shell, &reader);
		free(line);
	}
	system_prompt_finish();
}

static enum exit_status do_shell(const struct invocation *invocation)
{
	struct shell shell = { .explain = has_option(invocation, "explain") };
	struct reader reader;

	session_start(&shell.session);
	session_explain(&shell.session);
	history_start(&shell.history, &shell.session);
	if (isatty(STDIN_FILENO)) {
		converse(&shell);
	} else {
		reader_from(&reader, "-", stdin);
		/* A file can seek, and has all its lines already. */
		reader.is_dialogue = reader.start < 0;
		run_text(&shell, &reader);
	}
	history_free(&shell.history);
	session_end(&shell.session);
	command_free(&shell.command);
	return EXIT_FINE;
}

const struct subcommand shell_command = {
	.name = "shell",
	.help = "the scenario language at a prompt",
	.usage = "[--explain]",
	.options = { OPTION_LOCAL, OPTION_CORE, OPTION_EXPLAIN, OPTION_MINE },
	.run = do_shell,
};
