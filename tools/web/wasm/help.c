// SPDX-License-Identifier: GPL-2.0
/* What there is in the scenario language and among the quizzes, as JSON. */
#include "entries.h"
#include "lib/json_values.h"
#include "lib/kind_names.h"
#include "quiz/quiz.h"
#include "scenario/help.h"
#include "scenario/interpreter.h"
#include "scenario/verbs/verbs.h"
#include "scenario/vocabulary.h"

static struct json_object *add_entry(struct json_object *list, const char *name, const char *text)
{
	struct json_object *entry = json_object_new_object();

	json_set_text(entry, "name", name);
	json_set_text(entry, "text", text);
	json_object_array_add(list, entry);
	return entry;
}

static void add_commands(struct json_object *list, struct buffer *scratch)
{
	const struct verb_group *group;
	const struct verb *verb;

	for_each_verb(verb, group) {
		struct json_object *entry = add_entry(list, verb->name, verb->help);

		json_set_text(entry, "group", group->title);
		json_set_text(entry, "example", verb->example);
		buffer_clear(scratch);
		verb_add_usage(scratch, verb);
		json_set_text(entry, "usage", scratch->chars);
		buffer_clear(scratch);
		help_add_details(scratch, verb);
		json_object_object_add(entry, "details", json_lines(buffer_text(scratch)));
	}
}

static void add_kinds(struct json_object *list, struct buffer *scratch)
{
	for (u32 number = 0; kind_traits(number); number++) {
		const struct kind_traits *kind = kind_traits(number);

		buffer_clear(scratch);
		add_options_of(scratch, kind);
		json_set_text(add_entry(list, kind->name, kind->summary), "options", scratch->chars);
	}
}

static void add_policies(struct json_object *list, struct buffer *scratch)
{
	for (size_t index = 0; policy_at(index); index++) {
		const struct v4mem_policy_info *policy = policy_at(index);

		buffer_clear(scratch);
		for (size_t i = 0; i < ARRAY_SIZE(policy->aliases) && *policy->aliases[i]; i++)
			buffer_add(scratch, "%s\n", policy->aliases[i]);
		json_object_object_add(add_entry(list, policy->name, policy->rule), "aliases",
				       json_lines(buffer_text(scratch)));
	}
}

static void add_errors(struct json_object *list, struct buffer *scratch)
{
	for (int error = 1; error <= LAST_ERRNO; error++) {
		buffer_clear(scratch);
		add_meanings_of(scratch, error);
		if (scratch->length)
			json_object_object_add(add_entry(list, errno_name(error), strerror(error)), "details",
					       json_lines(scratch->chars));
	}
}

static void add_quizzes(struct json_object *list, struct buffer *scratch)
{
	for (const struct quiz_kind *kind = quiz_kinds; kind->name; kind++)
		add_entry(list, kind->name, kind->subject);
}

EXPORTED(vocabulary)
{
	static const struct {
		const char *key;
		void (*fill)(struct json_object *list, struct buffer *scratch);
	} lists[] = {
		{ "commands", add_commands }, { "kinds", add_kinds }, { "policies", add_policies },
		{ "errors", add_errors }, { "quizzes", add_quizzes },
	};
	struct json_object *all = json_object_new_object();
	struct buffer scratch = {};

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		struct json_object *list = json_object_new_array();

		lists[i].fill(list, &scratch);
		json_object_object_add(all, lists[i].key, list);
	}
	json_print(all);
	exit(EXIT_FINE);
}
