// SPDX-License-Identifier: GPL-2.0
#include "interpreter.h"
#include "judge.h"
#include "lib/printable.h"
#include "view/explain/explain.h"

enum subject command_subject(const struct session *session, const struct command *command)
{
	return command->verb->or_pager && session->paging.is_newer ? SUBJECT_PAGER : command->subject;
}

/* 'map', 'tick' and 'compact' go by what was used last. */
static void turn_to_subject(struct session *session, enum subject subject)
{
	if (subject == SUBJECT_LAST || subject == SUBJECT_UNIT || subject == SUBJECT_SUMS)
		return;
	session->on_table = subject == SUBJECT_TABLE;
	if (session->on_table)
		return;
	session->on_pager = subject == SUBJECT_PAGER;
	if (!session->on_pager)
		session->on_arena = subject == SUBJECT_ARENA;
}

/* Reasons follow the last number that was not plain, since their subject was given. */
static void follow_notation(struct session *session, const struct command *command,
			    enum subject subject)
{
	if (!command->verb->begins_afresh && !command->notation)
		return;
	if (subject == SUBJECT_ARENA)
		session->arena_notation = command->notation;
	if (subject == SUBJECT_TABLE)
		session->table_notation = command->notation;
	if (subject == SUBJECT_PAGER)
		session->pager_notation = command->notation;
}

static void follow_pager(struct session *session, enum subject subject)
{
	if (session->began_afresh && (subject == SUBJECT_ARENA || subject == SUBJECT_PAGER))
		session->paging.is_newer = subject == SUBJECT_PAGER;
	if (session->changed_pager)
		session->paging.last_is_current = session->gave_string;
}

void command_run(struct session *session, const struct command *command)
{
	enum subject subject = command_subject(session, command);
	int err;

	buffer_clear(&session->result);
	buffer_clear(&session->advice);
	buffer_clear(&session->reasons);
	buffer_clear(&session->picture);
	session->value = V4MEM_NO_ADDRESS;
	session->size = 0;
	session->commands++;
	session->has_faulted = false;
	session->began_afresh = false;
	session->changed_pager = false;
	session->changed_table = false;
	session->gave_string = false;
	session->path_taken = (struct path_taken){ V4MEM_NO_ADDRESS, V4MEM_NO_ADDRESS };
	session->aimed_at = (struct v4mem_extent){};
	turn_to_subject(session, subject);
	follow_notation(session, command, subject);

	err = command->verb->run(session, command);
	session->was_refused = err;
	if (session->began_afresh && subject == SUBJECT_ARENA)
		session->arena_began_at = session->commands;
	follow_pager(session, subject);
	if (err)
		say(session, "%s", errno_name(err));
	else if (!session->result.length)
		say(session, "ok");
	if (command->target) {
		command->target->value = session->value;
		command->target->size = session->size;
		command->target->given_at = session->commands;
	}
	if (session->explaining) {
		link_fetch(&session->link, V4MEM_TABLE_EVENTS, 0, &session->events);
		explain_events(session);
	}
	if (err)
		explain_refusal(session, command, err);
}

/* A picture has been made printable already, and has colours of its own. */
static void print_as_comments(const struct buffer *lines, const char *prefix, bool is_picture)
{
	for (const char *line = buffer_text(lines); *line;) {
		char *text = duplicate_part(line, strcspn(line, "\n"));

		fputs(*text ? prefix : "#", stdout);
		if (is_picture)
			fputs(text, stdout);
		else
			put_printable(text, stdout);
		putchar('\n');
		line += strlen(text);
		if (*line)
			line++;
		free(text);
	}
}

void command_print(const struct session *session, const struct command *command, bool reasons)
{
	put_printable(command->typed.chars, stdout);
	fputs(" => ", stdout);
	put_printable(session->result.chars, stdout);
	putchar('\n');
	if (reasons)
		print_as_comments(&session->reasons, "#   ", false);
	print_as_comments(&session->picture, "# ", true);
}

/* NULL unless one of its numbers may have been misread. On the PDP-11, octal is the custom. */
const char *command_doubt(const struct session *session, const struct command *command)
{
	enum subject subject = command_subject(session, command);
	bool is_textbooks = subject == SUBJECT_TABLE || subject == SUBJECT_PAGER ||
			    subject == SUBJECT_SUMS || (subject == SUBJECT_ARENA && !session->heap_pid);

	return is_textbooks && command->doubt.length ? command->doubt.chars : NULL;
}

static bool result_has_namesake(const char *result, const struct symbols *names)
{
	char *words = duplicate(result), *rest = words;
	bool found = false;

	while (rest && !found) {
		const struct symbol *symbol = symbol_find(names, strsep(&rest, " @:=,"));

		found = symbol && symbol->has_namesake;
	}
	free(words);
	return found;
}

/* A name may be answered in another case, unless that makes it the name of something else. */
enum result_form command_result_form(const struct session *session, const struct command *command)
{
	const char *result = buffer_text(&session->result);

	if (command->verb->form == RESULT_IN_ORDER &&
	    (result_has_namesake(result, &session->paging.names) ||
	     result_has_namesake(result, &session->jobs) || result_has_namesake(result, &session->segments)))
		return RESULT_IN_CASE;
	return command->verb->form;
}

bool command_is_expected(const struct session *session, const struct command *command)
{
	return judge_answer(buffer_text(&command->expected), session->result.chars,
			    command_result_form(session, command)) == ANSWER_RIGHT;
}
