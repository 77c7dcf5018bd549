// SPDX-License-Identifier: GPL-2.0
/* What the Tab key offers at the prompt. */
#include <editline/readline.h>

#include "help.h"
#include "vocabulary.h"

/* Consider @prefix and @name as a completion of @typed, and return it if it is the one wanted. */
static char *offer(const char *typed, int *skip, const char *prefix, const char *separator,
		   const char *name)
{
	char *word;

	if (asprintf(&word, "%s%s%s", prefix, separator, name) < 0)
		return NULL;
	if (!strncasecmp(word, typed, strlen(typed)) && !(*skip)--)
		return word;
	free(word);
	return NULL;
}

static char *offer_choices(const char *typed, int *skip, const char *prefix, const char *separator,
			   const char *const *choices)
{
	char *found = NULL;

	for (; !found && choices && *choices; choices++)
		found = offer(typed, skip, prefix, separator, *choices);
	return found;
}

static char *offer_arguments(const char *typed, int *skip, const struct verb *verb)
{
	char *found = NULL;

	for (const struct parameter *each = verb->parameters; !found && each->name; each++)
		found = offer_choices(typed, skip, "", "", parameter_choices(each));
	for (const struct parameter *option = verb->options; !found && option && option->name;
	     option++) {
		if (parameter_choices(option)) {
			found = offer_choices(typed, skip, option->name, "=",
					      parameter_choices(option));
		} else {
			found = offer(typed, skip, option->name, "=", "");
			if (found)
				rl_completion_append_character = '\0';
		}
	}
	return found;
}

/* The @index-th completion of @typed: a command, or an argument of the line's command. */
static char *complete(const char *typed, int index)
{
	const char *line = rl_line_buffer + strspn(rl_line_buffer, " ");
	size_t length = strcspn(line, " ");
	bool in_arguments = line + length < rl_line_buffer + rl_point;
	const struct verb_group *group;
	const struct verb *verb;
	char *found;

	rl_completion_append_character = ' ';
	for_each_verb(verb, group)
		if (in_arguments && strlen(verb->name) == length &&
		    !strncasecmp(verb->name, line, length))
			return offer_arguments(typed, &index, verb);
	for_each_verb(verb, group) {
		found = offer(typed, &index, "", "", verb->name);
		if (found)
			return found;
	}
	for (const struct prompt_word *word = prompt_words; word->name; word++) {
		found = offer(typed, &index, "", "", word->name);
		if (found)
			return found;
	}
	return NULL;
}

/* By this way libedit neither offers file names nor puts a backslash before '='. */
char **help_complete(const char *typed, int start, int end)
{
	rl_attempted_completion_over = true;
	return rl_completion_matches(typed, complete);
}
