// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/words.h"
#include "vocabulary.h"

/* A line for each file in verbs/, in the order of 'help'. */
#define EACH_GROUP(as) \
	as(machine_verbs), \
	as(processor_verbs), \
	as(unit_verbs), \
	as(table_verbs), \
	as(page_verbs), \
	as(level_verbs), \
	as(arena_verbs), \
	as(heap_verbs), \
	as(job_verbs), \
	as(pager_verbs), \
	as(geometry_verbs), \
	as(time_verbs), \
	as(shared_verbs)

#define NAME(group)	group
#define ADDRESS(group)	(&(group))
#define ALL_GROUPS	EACH_GROUP(NAME)

extern const struct verb_group ALL_GROUPS;
const struct verb_group *const verb_groups[] = { EACH_GROUP(ADDRESS), NULL };

/* By the first @length characters of @name. NULL if there is none. */
static const struct verb *look_up(const char *name, size_t length, enum subject *subject)
{
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group) {
		if (verb->name[0] == tolower((u8)name[0]) && strlen(verb->name) == length &&
		    !strncasecmp(verb->name, name, length)) {
			*subject = group->subject;
			return verb;
		}
	}
	return NULL;
}

/* If there is no such verb, this says so in @error, and names the nearest. */
const struct verb *verb_find(const char *name, enum subject *subject, struct buffer *error)
{
	const struct verb *verb = look_up(name, strlen(name), subject);
	struct suggestion nearest = { name };
	const struct verb_group *group;

	if (verb)
		return verb;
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
	enum subject subject;

	return look_up(line, strcspn(line, " "), &subject);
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
