// SPDX-License-Identifier: GPL-2.0
/* Checking a command line against its subcommand's row, and carrying it out. */
#include "command_line.h"
#include "lib/output.h"
#include "lib/system.h"
#include "lib/words.h"
#include "session/link.h"

#define DEFAULT_CORE (4 << 20)

/* The same as find_subcommand(), but a name that is unknown ends the program. */
const struct subcommand *choose_subcommand(const struct subcommand *const *all, const char *name)
{
	struct suggestion nearest = { name };
	static struct buffer names;

	if (find_subcommand(all, name))
		return find_subcommand(all, name);
	for (; *all; all++) {
		suggestion_consider(&nearest, (*all)->name);
		buffer_add_word(&names, "%s", (*all)->name);
	}
	if (suggestion_is_close(&nearest))
		die(EXIT_TROUBLE, "unknown command '%s'; did you mean '%s'? See --help.", name,
		    nearest.best);
	die(EXIT_TROUBLE, "unknown command '%s'; there are: %s. A scenario's commands go to %s", name,
	    names.chars, "'v4memctl --local shell'.");
}

static __noreturn void refuse_option(const struct subcommand *const *all,
				     const struct subcommand *subcommand, const char *name)
{
	const struct tool_option *option;
	static struct buffer own, others;

	if (!strcmp(name, "local"))
		die(EXIT_TROUBLE, "%s does not take --local: %s", subcommand->name,
		    subcommand->without_module);
	for_each_option(option, subcommand)
		buffer_add_word(&own, "--%s", option->name);
	for (; *all; all++)
		if (find_option(*all, name))
			buffer_add(&others, "%s%s", others.length ? ", " : "", (*all)->name);
	die(EXIT_TROUBLE, "%s does not take --%s, which is for %s; it takes %s", subcommand->name, name,
	    others.chars, own.length ? own.chars : "no options");
}

static void check_words(const struct subcommand *const *all, const struct subcommand *subcommand,
			const struct invocation *invocation)
{
	for (int i = 0; i < invocation->option_count; i++) {
		const struct given_option *given = &invocation->options[i];
		const struct tool_option *option = find_option(subcommand, given->name);

		if (!option)
			refuse_option(all, subcommand, given->name);
		if (given->count > 1 && *option->value && option->repetition == ONLY_ONCE)
			die(EXIT_TROUBLE, "--%s is given twice", option->name);
	}
	if (!subcommand->run)
		die(EXIT_TROUBLE, "%s is for the kernel module, which only Linux's v4memctl can reach: %s",
		    subcommand->name, subcommand->without_module);
	if (invocation->count < subcommand->least || invocation->count > subcommand->most ||
	    (has_option(invocation, "json") && has_option(invocation, "csv")))
		die(EXIT_TROUBLE, "usage: v4memctl %s %s", subcommand->name, subcommand->usage);
}

/* The options that say which machine answers. */
static void choose_machine(const struct subcommand *subcommand, const struct invocation *invocation)
{
	struct given_option mine = option_given(invocation, "mine");

	if (has_option(invocation, "local") || mine.count || subcommand->always_local || ONLY_LOCAL)
		link_use_local(option_number(invocation, "core", DEFAULT_CORE));
	else if (has_option(invocation, "core"))
		die(EXIT_TROUBLE, "--core goes with --local; the module has 'modprobe v4mem core='");
	for (int i = 0; i < mine.count; i++) {
		if (invocation->html && lead_to_one_file(invocation->html, mine.values[i]))
			die(EXIT_TROUBLE, "the page would destroy the policy %s", mine.values[i]);
		system_add_policy(mine.values[i]);
	}
}

enum exit_status invoke(const struct subcommand *const *all, const struct invocation *whole)
{
	const struct subcommand *subcommand = choose_subcommand(all, whole->operands[0]);
	struct invocation invocation = *whole;

	invocation.operands++;
	invocation.count--;
	invocation.html = option_text(whole, "html");
	invocation.force = has_option(whole, "force");
	check_words(all, subcommand, &invocation);
	choose_machine(subcommand, &invocation);
	return subcommand->run(&invocation);
}
