// SPDX-License-Identifier: GPL-2.0
/* What 'help' prints at the prompt. */
#include "help.h"
#include "interpreter.h"
#include "lib/kind_names.h"
#include "lib/words.h"
#include "verbs/verbs.h"
#include "view/terminal/canvas.h"
#include "vocabulary.h"

#define HELP_COLUMN	34
#define DETAIL_COLUMN	4

/* Go on from column @at, wrapping at words. No word starts left of @indent. */
static void print_wrapped(const char *text, int at, int indent)
{
	int width = terminal_columns();

	for (bool first = true; *text; first = false) {
		int length = strcspn(text, "\n ");

		if (!first && at > indent && at + 1 + length > width) {
			putchar('\n');
			at = 0;
		}
		at += printf("%*s%.*s", max(indent - at, first || !at ? 0 : 1), "", length, text);
		text += length;
		if (*text == '\n' && text[1]) {
			putchar('\n');
			at = 0;
		}
		text += strspn(text, "\n ");
	}
	putchar('\n');
}

/* A term with its meaning beside it, or under it if there is no room. */
static void print_entry(const char *term, const char *meaning, int column)
{
	if (column > terminal_columns() / 2)
		column = 2 * DETAIL_COLUMN;
	if ((int)strlen(term) + 4 > column) {
		print_wrapped(term, 0, 2);
		print_wrapped(meaning, 0, column);
	} else {
		print_wrapped(meaning, printf("  %s", term), column);
	}
}

static void print_verb(const struct verb *verb)
{
	struct buffer usage = {};

	verb_add_usage(&usage, verb);
	print_entry(usage.chars, verb->help, HELP_COLUMN);
	buffer_free(&usage);
}

/* A line for each choice that it offers, and for each of its options. */
void help_add_details(struct buffer *text, const struct verb *verb)
{
	for (const struct parameter *each = verb->parameters; each->name; each++) {
		if (!parameter_choices(each))
			continue;
		buffer_add(text, "one of: ");
		add_choices(text, parameter_choices(each));
		buffer_add(text, "\n");
	}
	for (const struct parameter *option = verb->options; option && option->name; option++) {
		buffer_add(text, "%s=", option->name);
		if (parameter_choices(option))
			add_choices(text, parameter_choices(option));
		if (option->type == ARG_TRIGGER)
			buffer_add(text, "never, waiting, busy:PERCENT or timer:SECONDS");
		buffer_add(text, "\n");
	}
}

static void print_details(const struct verb *verb)
{
	struct buffer text = {};

	help_add_details(&text, verb);
	print_verb(verb);
	if (text.length)
		print_wrapped(text.chars, 0, DETAIL_COLUMN);
	buffer_free(&text);
}

static void print_kind(const struct kind_traits *kind)
{
	struct buffer term = {}, text = {};

	buffer_add(&term, "arena %s EXTENT%s", kind->name, kind->many_extents ? "..." : "");
	buffer_add(&text, "%s It takes ", kind->summary);
	add_options_of(&text, kind);
	buffer_add(&text, ".");
	print_entry(term.chars, text.chars, HELP_COLUMN);
	buffer_free(&term);
	buffer_free(&text);
}

static void print_error(int error, bool even_if_unused)
{
	struct buffer meanings = {};

	add_meanings_of(&meanings, error);
	if (meanings.length || even_if_unused)
		print_wrapped(strerror(error), printf("  %s: ", errno_name(error)), DETAIL_COLUMN);
	if (meanings.length)
		print_wrapped(meanings.chars, 0, DETAIL_COLUMN);
	buffer_free(&meanings);
}

static void print_all_verbs(void)
{
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group) {
		if (verb == group->verbs)
			puts(group->title);
		print_verb(verb);
	}
}

/* What only the prompt knows. */
const struct prompt_word prompt_words[] = {
	{ "help", "[TOPIC]", "on a command, a kind of arena or an error; or 'kinds' or 'errors'" },
	{ "explain", "[on|off]", "give the reasons for each answer" },
	{ "undo", "", "take back the last command that changed something" },
	{ "save", "[--force] FILE", "write the commands so far as a scenario" },
	{ "quit", "", "leave" },
	{}
};

/* Of those that match @topic, or of all if that is NULL. Return whether any did. */
static bool print_prompt_words(const char *topic)
{
	bool found = false;

	for (const struct prompt_word *word = prompt_words; word->name; word++) {
		char usage[40];

		if (topic && strcasecmp(topic, word->name))
			continue;
		snprintf(usage, sizeof(usage), "%s%s%s", word->name, *word->usage ? " " : "",
			 word->usage);
		print_entry(usage, word->help, HELP_COLUMN);
		found = true;
	}
	return found;
}

/* "map" is both a command and a kind. Return whether there is such a topic. */
bool help_print_topic(const char *topic)
{
	bool all_kinds = !strcasecmp(topic, "kinds"), all_errors = !strcasecmp(topic, "errors");
	bool found = print_prompt_words(topic);
	const struct verb_group *group;
	const struct verb *verb;

	if (!strcasecmp(topic, "commands")) {
		print_all_verbs();
		return true;
	}
	for_each_verb(verb, group) {
		if (!strcasecmp(verb->name, topic)) {
			print_details(verb);
			found = true;
		}
	}
	for (u32 number = 0; kind_traits(number); number++) {
		if (all_kinds || !strcasecmp(kind_name(number), topic)) {
			print_kind(kind_traits(number));
			found = true;
		}
	}
	for (int error = 1; error <= LAST_ERRNO; error++) {
		if (strerrorname_np(error) &&
		    (all_errors || !strcasecmp(errno_name(error), topic))) {
			print_error(error, !all_errors);
			found = true;
		}
	}
	return found;
}

static void suggest_topic(const char *topic)
{
	struct suggestion nearest = { topic };
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group)
		suggestion_consider(&nearest, verb->name);
	for (u32 number = 0; kind_traits(number); number++)
		suggestion_consider(&nearest, kind_name(number));
	if (suggestion_is_close(&nearest))
		tell_user("no help on '%.40s'; did you mean '%s'?", topic, nearest.best);
	else
		tell_user("no help on '%.40s'; try 'help', 'help kinds' or 'help errors'", topic);
}

/* On one topic or, with an empty @topic, on all commands. */
void help_print(const char *topic)
{
	static const char notation[] =
		"An EXTENT is SIZE@ADDRESS, or a size alone. A number with a leading 0 is octal.";

	if (*topic) {
		if (!help_print_topic(topic))
			suggest_topic(topic);
		return;
	}
	print_all_verbs();
	puts("Only at the prompt");
	print_prompt_words(NULL);
	print_wrapped(notation, 0, 0);
}
