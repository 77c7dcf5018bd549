// SPDX-License-Identifier: GPL-2.0
/* Scenario text: decoded, parsed and, line by line, carried out and explained. */
#include "fuzz.h"
#include "lib/reader.h"
#include "scenario/answer.h"
#include "scenario/interpreter.h"

/* Files and gigabytes are for other tests. */
static bool is_cheap(const struct command *command)
{
	for (size_t i = 0; i < command->count; i++)
		if (command->args[i].size > 1 << 20 && command->args[i].size < 1ULL << 50)
			return false;
	if (!strcmp(command->verb->name, "step") && arg_value(command, "COUNT") > 10000)
		return false;
	return arg_value(command, "frames") <= 1000 && !arg_is_given(command, "file") &&
	       !arg_is_given(command, "asm");
}

/* With no remark after it, which the item more could pass for a part of. */
static bool is_exactly_expected(const struct session *session, const struct command *command)
{
	return answer_is_right(buffer_text(&command->expected), session->result.chars,
			       command->verb->form);
}

void fuzz(struct dice *dice)
{
	static bool started;
	struct session session = {};
	struct command command = {};
	struct reader reader;
	char *line;

	if (!dice->left)
		return;
	if (!started) {
		must(V4MEM_SWAPOFF, 0, 0);
		link_attach_local();
		started = true;
	}
	reader_from(&reader, "fuzz", fmemopen((void *)dice->bytes, dice->left, "r"));
	session_start(&session);
	session_explain(&session);
	while ((line = reader_next(&reader))) {
		if (!command_parse(&command, line, &session.names)) {
			check(command.error.length);
		} else if (command.verb && is_cheap(&command)) {
			command_run(&session, &command);
			check(session.result.length && !strchr(session.result.chars, '\n'));
			/* Whatever else is right, the result with one item more is not. */
			if (is_exactly_expected(&session, &command)) {
				check(command_is_expected(&session, &command));
				buffer_add(&command.expected, " 1@1");
				check(!is_exactly_expected(&session, &command));
			}
		}
	}
	check(!request(V4MEM_BOOT, &(struct v4mem_boot){}));
	session_end(&session);
	command_free(&command);
	reader_close(&reader);
}
