// SPDX-License-Identifier: GPL-2.0
/* Telling what an errno means, from the refusals in the verbs' rows. */
#include "interpreter.h"
#include "lib/kind_names.h"
#include "verbs/verbs.h"
#include "vocabulary.h"

/* Such as "magic, blocks and kr". */
static void add_suitable_kinds(struct buffer *buffer, const struct refusal *refusal)
{
	u32 left = 0;

	for (u32 number = 0; kind_traits(number); number++)
		left += refusal->suits(kind_traits(number));
	for (u32 number = 0; kind_traits(number); number++) {
		if (!refusal->suits(kind_traits(number)))
			continue;
		left--;
		buffer_add(buffer, "%s%s", kind_name(number), left > 1 ? ", " : left ? " and " : "");
	}
}

static void add_meaning(struct buffer *buffer, const struct refusal *refusal)
{
	const char *meaning = refusal->for_page ? worded(refusal->meaning, refusal->for_page) : refusal->meaning;

	if (refusal->suits) {
		const char *kinds = strstr(meaning, "KINDS");

		buffer_append(buffer, meaning, kinds - meaning);
		add_suitable_kinds(buffer, refusal);
		meaning = kinds + strlen("KINDS");
	}
	buffer_add(buffer, "%s", meaning);
}

static bool has_meaning(const struct verb *verb, const char *meaning)
{
	for (const struct refusal *each = verb->refusals; each->error; each++)
		if (!strcmp(each->meaning, meaning))
			return true;
	return false;
}

/* A line with all the verbs that have @refusal; or nothing, unless @owner is the first of them. */
static void add_verbs_with(struct buffer *buffer, const struct verb *owner, const struct refusal *refusal)
{
	const struct verb_group *group;
	const struct verb *verb;
	bool has_begun = false;

	for_each_verb(verb, group) {
		if (!has_meaning(verb, refusal->meaning))
			continue;
		if (!has_begun && verb != owner)
			return;
		buffer_add(buffer, "%s%s", has_begun ? " " : "", verb->name);
		has_begun = true;
	}
	buffer_add(buffer, ": ");
	add_meaning(buffer, refusal);
	buffer_add(buffer, "\n");
}

/* Add a line for each thing that @error means as a result. */
void add_meanings_of(struct buffer *buffer, int error)
{
	const struct verb_group *group;
	const struct refusal *each;
	const struct verb *verb;

	for_each_verb(verb, group)
		for (each = verb->refusals; each->error; each++)
			if (each->error == error)
				add_verbs_with(buffer, verb, each);
	for (each = common_refusals; each->error; each++) {
		if (each->error != error)
			continue;
		buffer_add(buffer, "any command%s: ", each->on_pager ? " to a pager" : "");
		add_meaning(buffer, each);
		buffer_add(buffer, "\n");
	}
}

static const struct refusal *find_refusal(const struct refusal *each, int error, bool on_pager)
{
	for (; each->error; each++)
		if (each->error == error && (on_pager || !each->on_pager))
			return each;
	return NULL;
}

static void name_the_arena(struct session *session)
{
	if (session->heap_pid)
		advise(session, "this is a process's heap: ");
	else
		advise(session, "this arena is %s: ", kind_name(session->kind));
}

static void give_advice(struct session *session, const struct command *command,
			const struct refusal *refusal)
{
	if (refusal->advisor && !session->advice.length)
		refusal->advisor(session, command);
	if (refusal->showing != MISTAKE || session->advice.length)
		return;
	if (refusal->error == EOPNOTSUPP && !refusal->on_pager && command->subject != SUBJECT_TABLE)
		name_the_arena(session);
	add_meaning(&session->advice, refusal);
}

void explain_refusal(struct session *session, const struct command *command, int err)
{
	bool on_pager = session->on_pager && !session->on_table;
	const struct refusal *refusal = find_refusal(command->verb->refusals, err, on_pager);

	if (!refusal)
		refusal = find_refusal(common_refusals, err, on_pager);
	if (refusal)
		give_advice(session, command, refusal);
	if (session->advice.length)
		because(session, "%s", session->advice.chars);
	else if (refusal && (refusal->showing == LESSON || !session->reasons.length))
		because(session, "%s", refusal->meaning);
}
