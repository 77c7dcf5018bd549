// SPDX-License-Identifier: GPL-2.0
#include "interpreter.h"
#include "judge.h"
#include "lib/printable.h"
#include "view/explain/explain.h"

/* 'map', 'tick' and 'compact' go by what was used last. */
static void turn_to_subject(struct session *session, const struct command *command)
{
	if (command->subject == SUBJECT_LAST || command->subject == SUBJECT_UNIT)
		return;
	session->on_table = command->subject == SUBJECT_TABLE;
	if (!session->on_table)
		session->on_arena = command->subject == SUBJECT_ARENA;
}

/* Reasons follow the last number that was not plain, since the arena or the table was given. */
static void follow_notation(struct session *session, const struct command *command)
{
	bool begins = command->verb->begins_afresh;

	if (command->subject == SUBJECT_ARENA && (begins || command->notation))
		session->arena_notation = command->notation;
	if (command->subject == SUBJECT_TABLE && (begins || command->notation))
		session->table_notation = command->notation;
}

void command_run(struct session *session, const struct command *command)
{
	int err;

	buffer_clear(&session->result);
	buffer_clear(&session->advice);
	buffer_clear(&session->reasons);
	buffer_clear(&session->picture);
	session->value = V4MEM_NO_ADDRESS;
	session->size = 0;
	session->began_afresh = false;
	session->path_taken = (struct path_taken){ V4MEM_NO_ADDRESS, V4MEM_NO_ADDRESS };
	turn_to_subject(session, command);
	follow_notation(session, command);

	err = command->verb->run(session, command);
	if (err)
		say(session, "%s", errno_name(err));
	else if (!session->result.length)
		say(session, "ok");
	if (command->target) {
		command->target->value = session->value;
		command->target->size = session->size;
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
	bool is_textbooks = command->subject == SUBJECT_TABLE ||
			    (command->subject == SUBJECT_ARENA && !session->heap_pid);

	return is_textbooks && command->doubt.length ? command->doubt.chars : NULL;
}

bool command_is_expected(const struct session *session, const struct command *command)
{
	return judge_answer(buffer_text(&command->expected), session->result.chars,
			    command->verb->form) == ANSWER_RIGHT;
}
