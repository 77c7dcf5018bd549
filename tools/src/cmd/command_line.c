// SPDX-License-Identifier: GPL-2.0
/* Sorting the words of a command line into options and operands. */
#include <getopt.h>

#include "command_line.h"
#include "lib/words.h"

/* What getopt_long() returns. For a long option, it is this plus its place in the table. */
#define AN_OPERAND	1
#define FIRST_OPTION	256

/* An option may be cut short. These stood for one alone, before later ones came to begin so too. */
static const struct {
	const char *start;
	const char *name;
} old_starts[] = {
	{ "f", "force" }, { "fo", "force" }, { "for", "force" }, { "on", "only" }, { "onl", "only" },
	{ "p", "pace" }, { "pa", "pace" }, { "re", "record" }, { "co", "core" }, { "b", "boot" },
	{ "he", "help" }, { "t", "ties" },
};

/* The options of all subcommands, as getopt_long() takes them. */
struct option_table {
	struct option *rows;
	int count;
};

static const struct option *find_row(const struct option_table *table, const char *name)
{
	for (int i = 0; i < table->count; i++)
		if (!strcmp(table->rows[i].name, name))
			return &table->rows[i];
	return NULL;
}

static void add_row(struct option_table *table, struct option row)
{
	table->rows = reallocate(table->rows, table->count + 2, sizeof(row));
	table->rows[table->count++] = row;
	table->rows[table->count] = (struct option){};
}

static void add_name(struct option_table *table, const char *name, int has_arg)
{
	if (!find_row(table, name))
		add_row(table, (struct option){ name, has_arg, .val = FIRST_OPTION + table->count });
}

static struct option_table table_of_options(const struct subcommand *const *all)
{
	struct option_table table = {};
	const struct tool_option *option;

	add_name(&table, "help", no_argument);
	add_name(&table, "version", no_argument);
	for (; *all; all++)
		for_each_option(option, *all)
			add_name(&table, option->name, *option->value ? required_argument : no_argument);
	for (size_t i = 0; i < ARRAY_SIZE(old_starts); i++) {
		struct option row = *find_row(&table, old_starts[i].name);

		row.name = old_starts[i].start;
		add_row(&table, row);
	}
	return table;
}

static const char *name_of(const struct option_table *table, int found)
{
	if (found == 'h')
		return "help";
	return found == 'o' ? "output" : table->rows[found - FIRST_OPTION].name;
}

/* getopt's own message would pass control characters on. */
static __noreturn void refuse_word(const struct option_table *table, const char *word, bool lacks_value)
{
	struct suggestion nearest = { word + strspn(word, "-") };

	if (lacks_value)
		die(EXIT_TROUBLE, "%s needs a value; see 'v4memctl --help'", word);
	if (word[1] != '-')
		die(EXIT_TROUBLE, "there is no option %s; see 'v4memctl --help'", word);
	if (optopt)
		die(EXIT_TROUBLE, "--%s takes no value", name_of(table, optopt));
	for (int i = 0; i < table->count; i++)
		suggestion_consider(&nearest, name_of(table, table->rows[i].val));
	if (suggestion_is_close(&nearest))
		die(EXIT_TROUBLE, "there is no option %s; did you mean --%s?", word, nearest.best);
	die(EXIT_TROUBLE, "%s is no option, or the start of several; see 'v4memctl --help'", word);
}

static void add_word(char ***words, int *count, char *word)
{
	*words = make_room(*words, *count, sizeof(word));
	(*words)[(*count)++] = word;
}

static void add_value(struct invocation *invocation, const char *name, char *value)
{
	int index = 0;

	while (index < invocation->option_count && strcmp(invocation->options[index].name, name))
		index++;
	if (index == invocation->option_count) {
		invocation->options = make_room(invocation->options, index, sizeof(*invocation->options));
		invocation->options[invocation->option_count++] = (struct given_option){ name };
	}
	add_word(&invocation->options[index].values, &invocation->options[index].count, value);
}

/* NULL if there is none of that name. */
const struct subcommand *find_subcommand(const struct subcommand *const *all, const char *name)
{
	while (*all && strcmp((*all)->name, name))
		all++;
	return *all;
}

/* Options and operands may be mixed, but all that follows a PROGRAM is its own. */
static bool options_have_ended(const struct subcommand *const *all, const struct invocation *invocation)
{
	const struct subcommand *chosen = invocation->count == 2 ?
		find_subcommand(all, invocation->operands[0]) : NULL;

	return chosen && chosen->runs_program;
}

struct invocation read_command_line(const struct subcommand *const *all, int argc, char **argv)
{
	struct option_table table = table_of_options(all);
	struct invocation invocation = {};

	while (!options_have_ended(all, &invocation)) {
		/* After a mistake, C libraries leave optind in different places. */
		const char *word = argv[optind];
		int found = getopt_long(argc, argv, "-:ho:", table.rows, NULL);

		if (found == -1)
			break;
		if (found == '?' || found == ':')
			refuse_word(&table, word, found == ':');
		if (found == AN_OPERAND)
			add_word(&invocation.operands, &invocation.count, optarg);
		else
			add_value(&invocation, name_of(&table, found), optarg ? optarg : "");
	}
	while (optind < argc)
		add_word(&invocation.operands, &invocation.count, argv[optind++]);
	free(table.rows);
	return invocation;
}
