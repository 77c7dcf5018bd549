// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/words.h"
#include "vocabulary.h"

#define GROUP(name) extern const struct verb_group name;
#include "verbs/groups.h"
#undef GROUP

#define GROUP(name) &name,
const struct verb_group *const verb_groups[] = {
#include "verbs/groups.h"
	NULL
};

/* If there is no such verb, this says so in @error, and names the nearest. */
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
	buffer_add(error, "unknown command '%.40s'; ", name);
	if (suggestion_is_close(&nearest))
		buffer_add(error, "did you mean '%s'?", nearest.best);
	else
		buffer_add(error, "%s lists those that there are",
			   worded("'v4memctl help commands'", "the tab Help"));
	return NULL;
}

/* The verb that is the first word of @line, or NULL. */
const struct verb *verb_of_line(const char *line)
{
	size_t length = strcspn(line, " ");
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group)
		if (strlen(verb->name) == length && !strncasecmp(verb->name, line, length))
			return verb;
	return NULL;
}

/* Such as "exec PID NAME [ARG...]". */
void verb_add_usage(struct buffer *buffer, const struct verb *verb)
{
	static const char *const forms[] = {
		[EXACTLY_ONE] = " %s",
		[OPTIONAL] = " [%s]",
		[ONE_OR_MORE] = " %s...",
		[ANY_NUMBER] = " [%s...]",
	};

	buffer_add(buffer, "%s", verb->name);
	if (verb->usage) {
		buffer_add(buffer, " %s", verb->usage);
		return;
	}
	for (const struct parameter *each = verb->parameters; each->name; each++)
		buffer_add(buffer, forms[each->arity], each->name);
}
