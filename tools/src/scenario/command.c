// SPDX-License-Identifier: GPL-2.0
#include "command.h"
#include "lib/kind_names.h"
#include "session/paging.h"

static const struct arg not_given;

/* The place of @name in a list that ends with an empty entry, or -1. */
static int find_parameter(const struct parameter *parameters, const char *name)
{
	for (int i = 0; parameters && parameters[i].name; i++)
		if (!strcmp(parameters[i].name, name))
			return i;
	return -1;
}

/* The argument or option of that name. One that was not given is all zero. */
const struct arg *arg_named(const struct command *command, const char *name)
{
	int index = find_parameter(command->verb->parameters, name);

	if (index >= 0)
		return (size_t)index < command->count ? &command->args[index] : &not_given;
	index = find_parameter(command->verb->options, name);
	return index >= 0 ? &command->options[index] : &not_given;
}

/* All that was given for a parameter that repeats. */
const struct arg *arg_list(const struct command *command, const char *name, size_t *count)
{
	const struct arg *first = arg_named(command, name);

	*count = first->text ? command->count - (first - command->args) : 0;
	return first;
}

/* The flags of the options that were given. */
u32 option_flags(const struct command *command)
{
	const struct parameter *options = command->verb->options;
	u32 flags = 0;

	for (int i = 0; options[i].name; i++)
		if (command->options[i].text)
			flags |= options[i].flag;
	return flags;
}

/* The words that a parameter takes, in a list that ends with NULL; or NULL if it takes others. */
const char *const *parameter_choices(const struct parameter *parameter)
{
	if (parameter->list_names)
		return parameter->list_names();
	if (parameter->type == ARG_KIND || parameter->type == ARG_HEAP_KIND)
		return kind_names(parameter->type == ARG_HEAP_KIND);
	return parameter->type == ARG_REPLACEMENT ? replacement_names() : parameter->choices;
}

/* Say why a line cannot be parsed, and return false. */
bool command_refuse(struct command *command, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(&command->error, format, args);
	va_end(args);
	return false;
}

void command_free(struct command *command)
{
	buffer_free(&command->typed);
	buffer_free(&command->expected);
	buffer_free(&command->doubt);
	buffer_free(&command->error);
	free(command->args);
}
