// SPDX-License-Identifier: GPL-2.0
/* The values of a subcommand's options. */
#include "lib/numbers.h"
#include "subcommand.h"

/* NULL if it takes none of that name. */
const struct tool_option *find_option(const struct subcommand *subcommand, const char *name)
{
	const struct tool_option *option;

	for_each_option(option, subcommand)
		if (!strcmp(option->name, name))
			return option;
	return NULL;
}

/* One that was not given has no values. */
struct given_option option_given(const struct invocation *invocation, const char *name)
{
	for (int i = 0; i < invocation->option_count; i++)
		if (!strcmp(invocation->options[i].name, name))
			return invocation->options[i];
	return (struct given_option){ name };
}

/* The last value, or NULL. */
const char *option_text(const struct invocation *invocation, const char *name)
{
	struct given_option given = option_given(invocation, name);

	return given.count ? given.values[given.count - 1] : NULL;
}

u64 option_number(const struct invocation *invocation, const char *name, u64 fallback)
{
	const char *text = option_text(invocation, name), *problem;
	struct number number;

	if (!text)
		return fallback;
	problem = parse_written_number(text, strlen(text), &number);
	if (problem)
		die_of_option(name, "'%s' %s", text, problem);
	if (is_for_page() && looks_decimal(text, &number))
		send_message((struct message){ MESSAGE_NOTE, .option = name },
			     "%s is read as octal, %llu; for decimal, write %s", text, number.value,
			     text + strspn(text, "0"));
	return number.value;
}

/* Of an option that is given in seconds. */
u64 option_nanoseconds(const struct invocation *invocation, const char *name, u64 fallback)
{
	const char *text = option_text(invocation, name);
	double seconds;
	char *end;

	if (!text)
		return fallback;
	seconds = strtod(text, &end);
	if (*end || !(seconds >= 0.001 && seconds <= 1e9))
		die_of_option(name, "'%s' is not a number of seconds from 0.001 up", text);
	return seconds * NANOSECONDS_PER_SECOND;
}
