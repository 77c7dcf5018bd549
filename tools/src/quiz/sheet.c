// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "scenario/interpreter.h"
#include "sheet.h"

/* So that "A=alloc 5" is the same question as "a = alloc 5". @typed has single spaces. */
char *plain_command(const char *typed, size_t length)
{
	char *text = duplicate_part(typed, length), *end = text;

	for (size_t i = 0; i < length; i++)
		if (typed[i] != ' ' || (i && i + 1 < length && typed[i + 1] != '=' && typed[i - 1] != '='))
			*end++ = tolower((u8)typed[i]);
	*end = '\0';
	return text;
}

/* This takes @command over. */
struct sheet_line *sheet_add(struct sheet *sheet, size_t number, char *command, const char *answer)
{
	sheet->lines = make_room(sheet->lines, sheet->count, sizeof(*sheet->lines));
	sheet->lines[sheet->count] = (struct sheet_line){ number, command, duplicate(answer) };
	return &sheet->lines[sheet->count++];
}

static bool is_blank(const struct command *command)
{
	return !strcmp(buffer_text(&command->expected), "?");
}

static void solve_line(struct sheet *key, const struct reader *reader, struct session *session,
		       const struct command *command, bool *has_blanks)
{
	struct sheet_line *line;

	command_run(session, command);
	if (command->expected.length && !is_blank(command) &&
	    !command_is_expected(session, command)) {
		reader_complain(reader, "%s: the exercise has %s, but the right answer is %s",
				command->typed.chars, command->expected.chars, session->result.chars);
		die(EXIT_TROUBLE, "nothing was marked, as the exercise has a wrong answer");
	}
	/* Where some results are left blank, those that are given are no questions. */
	if (is_blank(command) && !*has_blanks) {
		*has_blanks = true;
		for (size_t i = 0; i < key->count; i++)
			key->lines[i].is_question = false;
	}
	line = sheet_add(key, reader->line_number,
			 plain_command(command->typed.chars, command->typed.length),
			 session->result.chars);
	line->is_question = *has_blanks ? is_blank(command) : command->expected.length;
	line->form = command_result_form(session, command);
	line->typed = duplicate(command->typed.chars);
	line->reasons = duplicate(buffer_text(&session->reasons));
}

/* Carry an exercise out on a new machine, for its answers. A fault in it ends the program. */
void sheet_solve(struct sheet *key, struct reader *reader, bool with_reasons)
{
	struct session session = { .path = reader->path };
	struct command command = {};
	bool has_blanks = false;
	char *line;

	*key = (struct sheet){};
	session_start(&session);
	link_request(&session.link, V4MEM_BOOT, &(struct v4mem_boot){});
	if (with_reasons)
		session_explain(&session);
	while ((line = reader_next(reader)) && command_parse(&command, line, &session.names))
		if (command.verb)
			solve_line(key, reader, &session, &command, &has_blanks);
	if (line || reader->error) {
		reader_complain(reader, "%s", line ? command.error.chars : reader->error);
		die(EXIT_TROUBLE, "nothing was marked");
	}
	session_end(&session);
	command_free(&command);
}

void sheet_solve_text(struct sheet *key, const char *text, bool with_reasons)
{
	struct reader reader;

	reader_from_text(&reader, "the exercise", text);
	sheet_solve(key, &reader, with_reasons);
	reader_close(&reader);
}

void sheet_free(struct sheet *sheet)
{
	for (size_t i = 0; i < sheet->count; i++) {
		free(sheet->lines[i].command);
		free(sheet->lines[i].answer);
		free(sheet->lines[i].typed);
		free(sheet->lines[i].reasons);
	}
	free(sheet->lines);
	*sheet = (struct sheet){};
}
