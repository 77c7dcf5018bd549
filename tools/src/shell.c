// SPDX-License-Identifier: GPL-2.0
/* v4memctl shell: the scenario language at a prompt. */
#include <editline/readline.h>
#include <locale.h>
#include <unistd.h>

#include "reader.h"
#include "session.h"
#include "subcommands.h"

static void print_verb(const struct verb *verb)
{
	int width = printf("  %s %s", verb->name, verb->usage);

	printf("%s%*s%s\n", width > 32 ? "\n" : "", width > 32 ? 34 : 34 - width, "", verb->help);
}

static void print_details(const struct verb *verb)
{
	struct buffer text = {};

	if (verb->choices) {
		buffer_add(&text, "    one of: ");
		add_choices(&text, verb->choices);
		buffer_add(&text, "\n");
	}
	for (const struct verb_option *option = verb->options; option && option->name; option++) {
		buffer_add(&text, "    %s=", option->name);
		if (option->choices)
			add_choices(&text, option->choices);
		if (option->type == ARG_TRIGGER)
			buffer_add(&text, "never, waiting, busy:PERCENT or timer:SECONDS");
		buffer_add(&text, "\n");
	}
	print_verb(verb);
	fputs(buffer_text(&text), stdout);
	free(text.chars);
}

static void print_help(const char *topic)
{
	const struct verb_group *group;
	const struct verb *verb;
	struct buffer error = {};
	enum subject subject;

	if (*topic) {
		verb = verb_find(topic, &subject, &error);
		if (verb)
			print_details(verb);
		else
			fprintf(stderr, "%s\n", error.chars);
		free(error.chars);
		return;
	}
	for_each_verb(verb, group) {
		if (verb == group->verbs)
			printf("%s\n", group->title);
		print_verb(verb);
	}
	printf("Only here\n  help [COMMAND], explain [on|off], quit\n"
	       "An EXTENT is SIZE@ADDRESS. A number with a leading 0 is octal.\n");
}

/* Consider @prefix and @name as a completion of @typed, and return it if it is the one wanted. */
static char *offer(const char *typed, int *skip, const char *prefix, const char *separator,
		   const char *name)
{
	struct buffer word = {};

	buffer_add(&word, "%s%s%s", prefix, separator, name);
	if (!strncasecmp(word.chars, typed, strlen(typed)) && !(*skip)--)
		return word.chars;
	free(word.chars);
	return NULL;
}

static char *offer_choices(const char *typed, int *skip, const char *prefix, const char *separator,
			   const char *const *choices)
{
	char *found = NULL;

	for (; !found && choices && *choices; choices++)
		found = offer(typed, skip, prefix, separator, *choices);
	return found;
}

static char *offer_arguments(const char *typed, int *skip, const struct verb *verb)
{
	char *found = offer_choices(typed, skip, "", "", verb->choices);

	for (const struct verb_option *option = verb->options; !found && option && option->name;
	     option++) {
		if (option->choices) {
			found = offer_choices(typed, skip, option->name, "=", option->choices);
		} else {
			found = offer(typed, skip, option->name, "=", "");
			if (found)
				rl_completion_append_character = '\0';
		}
	}
	return found;
}

/* The @index-th completion of @typed: a command, or an argument of the line's command. */
static char *complete(const char *typed, int index)
{
	static const char *const own[] = { "help", "explain", "quit", NULL };
	const char *line = rl_line_buffer + strspn(rl_line_buffer, " ");
	size_t length = strcspn(line, " ");
	bool in_arguments = line + length < rl_line_buffer + rl_point;
	const struct verb_group *group;
	const struct verb *verb;
	char *found = NULL;

	rl_completion_append_character = ' ';
	for_each_verb(verb, group)
		if (in_arguments && strlen(verb->name) == length &&
		    !strncasecmp(verb->name, line, length))
			return offer_arguments(typed, &index, verb);
	for_each_verb(verb, group)
		found = found ?: offer(typed, &index, "", "", verb->name);
	return found ?: offer_choices(typed, &index, "", "", own);
}

/* By this way libedit neither offers file names nor puts a backslash before '='. */
static char **list_completions(const char *typed, int start, int end)
{
	rl_attempted_completion_over = true;
	return rl_completion_matches(typed, complete);
}

struct shell {
	struct session session;
	struct command command;
	bool explain;
	bool done;
};

static bool run_own_command(struct shell *shell, const char *line)
{
	char name[16] = "", argument[32] = "";

	if (sscanf(line, "%15s %31s", name, argument) < 1 || *argument == '=')
		return false;
	if (!strcasecmp(name, "help") || !strcmp(name, "?"))
		print_help(argument);
	else if (!strcasecmp(name, "explain"))
		shell->explain = strcasecmp(argument, "off");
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
		fprintf(stderr, "%s\n", command->error.chars);
		return;
	}
	if (!command->verb)
		return;
	session_run(session, command);
	session_print(session, command, shell->explain);
	fflush(stdout);
	if (command->expected.length && !session_is_expected(session, command))
		fprintf(stderr, "expected %s\n", command->expected.chars);
	if (session->advice.length && !shell->explain)
		fprintf(stderr, "note: %s\n", session->advice.chars);
}

/* What was typed or pasted is decoded as a file is. */
static void run_text(struct shell *shell, FILE *text)
{
	struct reader reader;
	char *line;

	reader_from(&reader, "-", text);
	while (!shell->done && (line = reader_next(&reader)))
		run_line(shell, line);
	if (reader.error)
		reader_complain(&reader, "%s", reader.error);
	reader_close(&reader);
}

static void converse(struct shell *shell)
{
	struct buffer history = {};
	char *line;

	buffer_add(&history, "%s/.v4memctl_history", getenv("HOME") ?: ".");
	setlocale(LC_CTYPE, "");
	rl_readline_name = "v4memctl";
	rl_basic_word_break_characters = " ";
	rl_attempted_completion_function = list_completions;
	using_history();
	stifle_history(1000);
	read_history(history.chars);
	puts("Type 'help' for the commands, 'map' for a picture, 'explain' for the reasons.");
	while (!shell->done && (line = readline("v4mem> "))) {
		FILE *text = *line ? fmemopen(line, strlen(line), "r") : NULL;

		if (text) {
			add_history(line);
			run_text(shell, text);
		}
		free(line);
	}
	write_history(history.chars);
	free(history.chars);
}

enum exit_status do_shell(const struct invocation *invocation)
{
	struct shell shell = { .explain = invocation->explain };

	session_start(&shell.session);
	session_explain(&shell.session);
	if (isatty(STDIN_FILENO))
		converse(&shell);
	else
		run_text(&shell, stdin);
	session_end(&shell.session);
	command_free(&shell.command);
	return EXIT_FINE;
}
