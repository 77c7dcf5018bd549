// SPDX-License-Identifier: GPL-2.0
/* Parsing a line: [NAME =] VERB ARGUMENT... [=> RESULT] [# COMMENT] */
#include "arguments.h"
#include "values.h"
#include "vocabulary.h"

void add_single_spaced(struct buffer *buffer, const char *text)
{
	for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
		size_t length = strcspn(text, " ");

		if (buffer->length)
			buffer_append(buffer, " ", 1);
		buffer_append(buffer, text, length);
		text += length;
	}
}

/* Cut "NAME =" off the front of @rest, if it is there. */
static char *cut_target(char **rest)
{
	char *name = *rest, *end = name + strcspn(name, " ="), *equals = end + strspn(end, " ");

	if (*equals != '=')
		return NULL;
	*rest = equals + 1;
	*end = '\0';
	return name;
}

/* Cut @line short at its arrow or its comment, and add the text on each side of the arrow. */
static bool command_split(char *line, struct buffer *typed, struct buffer *expected)
{
	char *arrow;

	*strchrnul(line, '#') = '\0';
	arrow = strstr(line, "=>");
	if (arrow) {
		*arrow = '\0';
		add_single_spaced(expected, arrow + 2);
	}
	add_single_spaced(typed, line);
	return arrow;
}

static bool split_line(struct command *command, char *line)
{
	bool arrow = command_split(line, &command->typed, &command->expected);

	if (arrow && !command->typed.length)
		return command_refuse(command, "no command before '=>'");
	if (arrow && !command->expected.length)
		return command_refuse(command, "no result after '=>'");
	return true;
}

/* Parse @line, which is cut up. If this returns false, @command->error says why. */
bool command_parse(struct command *command, char *line, struct symbols *names)
{
	char *target, *name;

	command->verb = NULL;
	command->target = NULL;
	command->count = 0;
	memset(command->options, 0, sizeof(command->options));
	buffer_clear(&command->typed);
	buffer_clear(&command->expected);
	command->notation = NOTATION_DECIMAL;
	buffer_clear(&command->doubt);
	buffer_clear(&command->error);

	line += strspn(line, " ");
	command->comment = *line == '#' ? line : NULL;
	if (command->comment || !*line)
		return true;
	if (!split_line(command, line))
		return false;
	target = cut_target(&line);
	name = next_word(&line);
	if (!name)
		return command_refuse(command, "no command after '='");
	command->verb = verb_find(name, &command->subject, &command->error);
	if (!command->verb)
		return false;
	if (command->verb->begins_afresh)
		command->context = (struct context){ .has_pages = command->context.has_pages };
	if (!read_args(command, line, names))
		return false;
	if (command->verb->begins_afresh && command->subject == SUBJECT_TABLE)
		command->context.has_pages = command->verb->gives_pages;
	if (!target)
		return true;
	if (!is_name(target) || strchr(target, '@'))
		return command_refuse(command,
			      "'%.40s' cannot be a name: begin with a letter, and use no '@'",
			      target);
	if (!command->verb->gives_number)
		return command_refuse(command, "%s gives no number that could be named",
			      command->verb->name);
	command->target = symbol_get(names, target);
	return true;
}
