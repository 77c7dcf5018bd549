// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "language.h"

const struct verb_group verb_groups[] = {
	{ "The machine", SUBJECT_MACHINE, machine_verbs },
	{ "The segmentation unit", SUBJECT_UNIT, unit_verbs },
	{ "Arenas", SUBJECT_ARENA, arena_verbs },
	{ "Heaps and paging", SUBJECT_ARENA, heap_verbs },
	{ "Jobs", SUBJECT_ARENA, job_verbs },
	{ "Others", SUBJECT_LAST, shared_verbs },
	{}
};

static __printf(2, 3) bool refuse(struct command *command, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(&command->error, format, args);
	va_end(args);
	return false;
}

static bool refuse_with_usage(struct command *command, const char *problem)
{
	const struct verb *verb = command->verb;

	return refuse(command, "%s; the form is: %s%s%s", problem, verb->name,
		      *verb->usage ? " " : "", verb->usage);
}

const struct verb *verb_find(const char *name, enum subject *subject, struct buffer *error)
{
	struct suggestion nearest = { name };
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group) {
		if (verb->name[0] == tolower((u8)name[0]) && !strcasecmp(verb->name, name)) {
			*subject = group->subject;
			return verb;
		}
	}
	for_each_verb(verb, group)
		suggestion_consider(&nearest, verb->name);
	buffer_add(error, "unknown command '%.40s'; did you mean '%s'?", name, nearest.best);
	return NULL;
}

static bool read_number(struct command *command, const char *text, size_t length, u64 *number)
{
	const char *problem = parse_number(text, length, number);

	return !problem || refuse(command, "'%.*s' %s", (int)min(length, 40U), text, problem);
}

static bool is_name(const char *text)
{
	return isalpha((u8)*text) || *text == '_' || (u8)*text >= 0x80;
}

/* NUMBER, NAME, NAME+NUMBER or NAME-NUMBER. */
static bool read_value(struct command *command, char *text, const struct symbols *names,
		       struct arg *arg)
{
	const struct symbol *base;
	char *sign, kept;
	u64 offset;

	if (!is_name(text))
		return read_number(command, text, strlen(text), &arg->value);
	arg->name = symbol_find(names, text);
	if (arg->name) {
		arg->value = arg->name->value;
		return true;
	}
	sign = strrchr(text, '+') ?: strrchr(text, '-') ?: strchr(text, '\0');
	kept = *sign;
	*sign = '\0';
	base = symbol_find(names, text);
	*sign = kept;
	if (!base)
		return refuse(command, "'%.40s' is not a number, nor a name that was given a value",
			      text);
	if (!read_number(command, sign + 1, strlen(sign + 1), &offset))
		return false;
	arg->value = base->value;
	if (arg->value != V4MEM_NO_ADDRESS)
		arg->value += kept == '+' ? offset : -offset;
	return true;
}

static bool read_signed(struct command *command, const char *text, struct arg *arg)
{
	const char *digits = text + (*text == '-' || *text == '+');

	if (!read_number(command, digits, strlen(digits), &arg->value))
		return false;
	arg->value = min_t(u64, arg->value, INT64_MAX);
	if (*text == '-')
		arg->value = -arg->value;
	return true;
}

static bool read_extent(struct command *command, char *text, const struct symbols *names,
			struct arg *arg)
{
	char *at = strchr(text, '@');
	bool good;

	if (!at)
		return refuse(command, "'%.40s' is not an extent, SIZE@ADDRESS", text);
	good = read_number(command, text, at - text, &arg->size) &&
	       read_value(command, at + 1, names, arg);
	arg->name = NULL;
	return good;
}

static bool read_registers(struct command *command, const char *text, struct arg *arg)
{
	const char *colon = strchr(text, ':'), *slash = colon ? strchr(colon, '/') : NULL;

	if (!slash)
		return refuse(command, "'%.40s' is not PAGE:PAR/PDR", text);
	return read_number(command, text, colon - text, &arg->value) &&
	       read_number(command, colon + 1, slash - colon - 1, &arg->size) &&
	       read_number(command, slash + 1, strlen(slash + 1), &arg->pdr);
}

static bool read_choice(struct command *command, const char *text, const char *const *choices,
			struct arg *arg)
{
	int index = find_word(choices, text);

	arg->value = index;
	if (index >= 0)
		return true;
	refuse(command, "'%.40s' is not one of the choices: ", text);
	add_choices(&command->error, choices);
	return false;
}

static bool read_trigger(struct command *command, char *text, struct arg *arg)
{
	char *value = strchr(text, ':');

	if (value)
		*value++ = '\0';
	if (!read_choice(command, text, trigger_names, arg))
		return false;
	if (!value != (arg->value < V4MEM_COMPACT_BUSY))
		return refuse(command, "compact= is never, waiting, busy:PERCENT or timer:SECONDS");
	return !value || read_number(command, value, strlen(value), &arg->size);
}

static bool read_arg(struct command *command, char *text, const struct verb_option *form,
		     const struct symbols *names, struct arg *arg)
{
	*arg = (struct arg){ .text = text };
	switch (form->type) {
	case ARG_WORD:
		return true;
	case ARG_SIGNED:
		return read_signed(command, text, arg);
	case ARG_REGISTERS:
		return read_registers(command, text, arg);
	case ARG_CHOICE:
		return read_choice(command, text, form->choices, arg);
	case ARG_TRIGGER:
		return read_trigger(command, text, arg);
	default:
		if (form->type == ARG_EXTENT || (form->type == ARG_PLACE && strchr(text, '@')))
			return read_extent(command, text, names, arg);
		return read_value(command, text, names, arg);
	}
}

static bool read_option(struct command *command, char *word, const struct symbols *names)
{
	const struct verb_option *options = command->verb->options;
	struct suggestion nearest = { word };
	char *value = strchr(word, '=');

	*value++ = '\0';
	for (int i = 0; options[i].name; i++) {
		if (strcasecmp(options[i].name, word))
			suggestion_consider(&nearest, options[i].name);
		else if (command->options[i].text)
			return refuse(command, "%s= is given twice", options[i].name);
		else
			return read_arg(command, value, &options[i], names, &command->options[i]);
	}
	return refuse(command, "%s has no option '%.40s'; did you mean '%s'?", command->verb->name,
		      word, nearest.best);
}

static char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, " "), *end = strchrnul(word, ' ');

	*rest = *end ? end + 1 : end;
	*end = '\0';
	return *word ? word : NULL;
}

static bool read_args(struct command *command, char *rest, const struct symbols *names)
{
	const struct verb *verb = command->verb;
	const char *type = verb->signature;
	size_t required = strcspn(type, "[*=");
	char *word;

	while ((word = next_word(&rest))) {
		struct verb_option form = { .choices = verb->choices };

		if (verb->options && strchr(word, '=')) {
			if (!read_option(command, word, names))
				return false;
			continue;
		}
		type += *type == '[';
		type -= *type == '*';
		if (!*type || *type == '=')
			return refuse_with_usage(command, "too many arguments");
		if (command->count == command->room) {
			command->room = 2 * command->room + 8;
			command->args =
				reallocate(command->args, command->room, sizeof(struct arg));
		}
		form.type = *type++;
		if (!read_arg(command, word, &form, names, &command->args[command->count++]))
			return false;
	}
	/* A program's sizes come all together, or from file= in their place. */
	if (command->count < required || (!strcmp(verb->name, "program") &&
					  command->count != (command->options[0].text ? 1 : 5)))
		return refuse_with_usage(command, "wrong number of arguments");
	return true;
}

static void add_single_spaced(struct buffer *buffer, const char *text)
{
	for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
		size_t length = strcspn(text, " ");

		buffer_append(buffer, " ", !!buffer->length);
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

static bool split_line(struct command *command, char *line)
{
	char *arrow;

	*strchrnul(line, '#') = '\0';
	arrow = strstr(line, "=>");
	if (arrow) {
		*arrow = '\0';
		add_single_spaced(&command->expected, arrow + 2);
	}
	add_single_spaced(&command->typed, line);
	if (arrow && !command->typed.length)
		return refuse(command, "no command before '=>'");
	return !arrow || command->expected.length || refuse(command, "no result after '=>'");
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
		return refuse(command, "no command after '='");
	command->verb = verb_find(name, &command->subject, &command->error);
	if (!command->verb || !read_args(command, line, names))
		return false;
	if (!target)
		return true;
	if (!is_name(target) || strchr(target, '@'))
		return refuse(command,
			      "'%.40s' cannot be a name: begin with a letter, and use no '@'",
			      target);
	if (!strchr(command->verb->signature, '='))
		return refuse(command, "%s gives no number that could be named",
			      command->verb->name);
	command->target = symbol_get(names, target);
	return true;
}

void command_free(struct command *command)
{
	free(command->typed.chars);
	free(command->expected.chars);
	free(command->error.chars);
	free(command->args);
}
