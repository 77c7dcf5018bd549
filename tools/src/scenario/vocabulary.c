// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "lib/words.h"
#include "verbs/verbs.h"
#include "vocabulary.h"

const struct verb_group verb_groups[] = {
	{ "The machine", SUBJECT_MACHINE, machine_verbs },
	{ "The processor", SUBJECT_MACHINE, processor_verbs },
	{ "The segmentation unit", SUBJECT_UNIT, unit_verbs },
	{ "Segment and page tables", SUBJECT_TABLE, table_verbs },
	{ "Multi-level tables", SUBJECT_TABLE, level_verbs },
	{ "Arenas", SUBJECT_ARENA, arena_verbs },
	{ "Heaps and paging", SUBJECT_ARENA, heap_verbs },
	{ "Jobs", SUBJECT_ARENA, job_verbs },
	{ "The pager", SUBJECT_PAGER, pager_verbs },
	{ "The sums of paging", SUBJECT_SUMS, geometry_verbs },
	{ "Access time", SUBJECT_SUMS, time_verbs },
	{ "Others", SUBJECT_LAST, shared_verbs },
	{}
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
