// SPDX-License-Identifier: GPL-2.0
/*
 * A student's file is only read, never carried out. An arrow may be part of a command, and a
 * number in front may be an answer. So it is the key's commands that tell where each line parts.
 */
#include <ctype.h>

#include "scenario/judge.h"
#include "scenario/vocabulary.h"
#include "sheet.h"

#define MAX_LINES	100000
#define MAX_ARROWS	64		/* that are tried in one line, besides "=>" */

/* From "# name: Ada". The page of 1.2.0 wrote "# Handed in by Ada". The last one counts. */
static void note_student(struct hand_in *hand_in, const char *comment)
{
	static const char *const labels[] = { "name:", "name :", "handed in by " };

	comment += strspn(comment, "# ");
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		struct buffer name = {};

		if (strncasecmp(comment, labels[i], strlen(labels[i])))
			continue;
		add_single_spaced(&name, comment + strlen(labels[i]));
		if (name.length)
			snprintf(hand_in->student, sizeof(hand_in->student), "%s", name.chars);
		buffer_free(&name);
	}
}

/* Return NULL, or why it cannot be read. */
const char *hand_in_read(struct hand_in *hand_in, struct reader *reader)
{
	struct buffer text = {};
	char *line;

	*hand_in = (struct hand_in){};
	while (hand_in->text.count <= MAX_LINES && (line = reader_next(reader))) {
		char *comment = strchrnul(line, '#');

		if (!hand_in->exercise.kind)
			exercise_recognise(comment, &hand_in->exercise);
		note_student(hand_in, comment);
		*comment = '\0';
		buffer_clear(&text);
		add_single_spaced(&text, line);
		if (text.length)
			sheet_add(&hand_in->text, reader->line_number, NULL, text.chars);
	}
	buffer_free(&text);
	return hand_in->text.count > MAX_LINES ? "it has more than 100000 commands" : reader->error;
}

/* Past "3.", "(3)", "Q3:", "c)", a bullet, or the ">" of a reply by mail. */
static const char *skip_numbering(const char *line)
{
	const char *at = line + strspn(line, "(>-* ");

	if (!strncmp(at, "\u2022", strlen("\u2022")))
		return at + strlen("\u2022");
	if (!strncasecmp(at, "question", strlen("question")))
		at += strlen("question");
	else if (tolower((u8)*at) == 'q' && isdigit((u8)at[1]))
		at++;
	else if (isalpha((u8)*at) && at[1] && strchr(".)", at[1]))
		at++;
	at += strspn(at, " ");
	at += strspn(at, "0123456789");
	return at + strspn(at, ".):- ");
}

/* If the first @length bytes of @line are one of @commands, add that with @answer. */
static bool add_if_known(struct sheet *sheet, size_t number, const struct symbols *commands,
			 const char *line, size_t length, const char *answer)
{
	char *command = plain_command(line, length);

	if (!symbol_find(commands, command)) {
		free(command);
		return false;
	}
	sheet_add(sheet, number, command, answer + strspn(answer, " "));
	return true;
}

static bool add_known_command(struct sheet *sheet, size_t number, const struct symbols *commands,
			      const char *line)
{
	const char *usual = strstr(line, "=>");
	int tried = 0;

	if (usual && add_if_known(sheet, number, commands, line, usual - line, usual + 2))
		return true;
	for (const char *at = line; *at && tried < MAX_ARROWS; at++) {
		size_t arrow = arrow_length(at);

		tried += arrow != 0;
		if (arrow && add_if_known(sheet, number, commands, line, at - line, at + arrow))
			return true;
	}
	return add_if_known(sheet, number, commands, line, strlen(line), "");
}

/* One that the student has added or changed. A name may come before its verb. */
static bool is_other_command(const char *line)
{
	const char *equals = strchr(line, '=');

	if (!arrow_length(line) && strstr(line, "=>"))
		return true;
	if (equals && equals <= strchrnul(line, ' ') + 1)
		line = equals + 1 + strspn(equals + 1, " ");
	return verb_of_line(line);
}

/* Part each line into a command of @key's and an answer, where it has them. */
void hand_in_interpret(struct sheet *sheet, const struct hand_in *hand_in, const struct sheet *key)
{
	struct symbols commands = {};

	*sheet = (struct sheet){};
	for (size_t i = 0; i < key->count; i++)
		symbol_get(&commands, key->lines[i].command);
	for (size_t i = 0; i < hand_in->text.count; i++) {
		const char *line = hand_in->text.lines[i].answer;
		size_t number = hand_in->text.lines[i].number;

		if (!add_known_command(sheet, number, &commands, line) &&
		    !add_known_command(sheet, number, &commands, skip_numbering(line)))
			sheet_add(sheet, number, is_other_command(line) ? duplicate("") : NULL, line);
	}
	symbols_clear(&commands);
}
