// SPDX-License-Identifier: GPL-2.0
#include "completion.h"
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
		if (parameter_choices(option))
			found = offer_choices(typed, skip, option->name, "=",
					      parameter_choices(option));
		else
			found = offer(typed, skip, option->name, "=", "");
	}
	return found;
}

/* Past "NAME =", if the line gives its result a name. */
static const char *skip_name(const char *line)
{
	const char *after = line + strcspn(line, " =");

	after += strspn(after, " ");
	return *after == '=' ? after + 1 + strspn(after + 1, " ") : line;
}

struct completion completion_find(const char *line, int index)
{
	const char *command = skip_name(line + strspn(line, " "));
	const char *typed = strrchr(command, ' ') ? strrchr(command, ' ') + 1 : command;
	const struct verb_group *group;
	const struct verb *verb = verb_of_line(command);
	char *found;

	if (typed != command && verb)
		return (struct completion){ .word = offer_arguments(typed, &index, verb) };
	for_each_verb(verb, group) {
		found = offer(typed, &index, "", "", verb->name);
		if (found)
			return (struct completion){ .word = found, .help = verb->help };
	}
	for (const struct prompt_word *word = prompt_words; word->name; word++) {
		found = offer(typed, &index, "", "", word->name);
		if (found)
			return (struct completion){ .word = found, .only_at_prompt = true };
	}
	return (struct completion){};
}
