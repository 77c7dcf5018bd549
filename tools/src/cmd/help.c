// SPDX-License-Identifier: GPL-2.0
/* v4memctl --help, from the subcommands' rows. */
#include "command_line.h"
#include "scenario/help.h"

static void print_option(const struct tool_option *option)
{
	printf("  --%s %-*s %s\n", option->name, 15 - (int)strlen(option->name), option->value,
	       option->help);
}

/* Whether a subcommand before @end has the same option, in the same words. */
static bool is_listed(const struct subcommand *const *each, const struct subcommand *const *end,
		      const struct tool_option *option)
{
	for (; each < end; each++) {
		const struct tool_option *same = find_option(*each, option->name);

		if (same && !strcmp(same->help, option->help))
			return true;
	}
	return false;
}

static void print_help(const struct subcommand *const *shown)
{
	const struct subcommand *const *each;
	const struct tool_option *option;

	printf("usage:\n");
	for (each = shown; *each; each++)
		printf("  v4memctl %s %s\n      %s\n", (*each)->name, (*each)->usage, (*each)->help);
	printf("\noptions:\n");
	for (each = shown; *each; each++)
		for_each_option(option, *each)
			if (!is_listed(shown, each, option))
				print_option(option);
	print_option(&(struct tool_option){ "help", "", "show this" });
	if (shown[1])
		print_option(&(struct tool_option){ "version", "", "show the version" });
	for (each = shown; *each; each++)
		if ((*each)->print_more_help)
			(*each)->print_more_help();
}

/* On a subcommand, on a topic of the scenario language, or with no @topic on all subcommands. */
void give_help(const struct subcommand *const *all, const char *topic)
{
	if (!topic)
		print_help(all);
	else if (find_subcommand(all, topic) || !help_print_topic(topic))
		print_help((const struct subcommand *[]){ choose_subcommand(all, topic), NULL });
}
