// SPDX-License-Identifier: GPL-2.0
#include "session.h"

/* The names may have been declared already, by checking the files. */
void session_start(struct session *session)
{
	link_open(&session->link);
}

void session_explain(struct session *session)
{
	int err = link_request(&session->link, V4MEM_RECORD, &(struct v4mem_call){ .argument = 1 });

	if (err)
		die(EXIT_TROUBLE, "cannot record events: %s", strerror(err));
	session->explaining = true;
}

void session_end(struct session *session)
{
	link_close(&session->link);
	symbols_clear(&session->names);
	symbols_clear(&session->programs);
	symbols_clear(&session->jobs);
	symbols_clear(&session->segments);
	free(session->result.chars);
	free(session->advice.chars);
	free(session->reasons.chars);
	free(session->picture.chars);
	free(session->events.memory);
	free(session->table.memory);
}

void session_run(struct session *session, const struct command *command)
{
	int err;

	buffer_clear(&session->result);
	buffer_clear(&session->advice);
	buffer_clear(&session->reasons);
	buffer_clear(&session->picture);
	session->value = V4MEM_NO_ADDRESS;
	session->size = 0;
	session->began_afresh = false;
	if (command->subject == SUBJECT_MACHINE || command->subject == SUBJECT_ARENA)
		session->on_arena = command->subject == SUBJECT_ARENA;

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

static void print_as_comments(const struct buffer *lines, const char *prefix)
{
	for (const char *line = buffer_text(lines); *line;) {
		int length = strcspn(line, "\n");

		printf("%s%.*s\n", length ? prefix : "#", length, line);
		line += length + !!line[length];
	}
}

void session_print(const struct session *session, const struct command *command, bool reasons)
{
	printf("%s => %s\n", command->typed.chars, session->result.chars);
	if (reasons)
		print_as_comments(&session->reasons, "#   ");
	print_as_comments(&session->picture, "# ");
}

/* Both have single spaces between their words. */
bool session_is_expected(const struct session *session, const struct command *command)
{
	return !strcasecmp(buffer_text(&command->expected), session->result.chars);
}

/* Add a line to the explanation. */
void because(struct session *session, const char *format, ...)
{
	va_list args;

	if (!session->explaining)
		return;
	va_start(args, format);
	buffer_vadd(&session->reasons, format, args);
	va_end(args);
	buffer_add(&session->reasons, "\n");
}

/* This is also what a name gets. */
void say_address(struct session *session, u64 address, bool octal)
{
	session->value = address;
	say(session, octal ? "0%llo" : "%llu", address);
}

int say_none_if_empty(struct session *session, int err)
{
	if (!err && !session->result.length)
		say(session, "none");
	return err;
}

int say_extents(struct session *session, enum v4mem_table which, u32 pid)
{
	int err = link_fetch(&session->link, which, pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++) {
		struct v4mem_extent extent = session->table.rows[i].extent;

		say(session, pid ? "%llu@0%llo" : "%llu@%llu", extent.size, extent.address);
	}
	return say_none_if_empty(session, err);
}
