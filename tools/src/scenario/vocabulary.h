/* SPDX-License-Identifier: GPL-2.0 */
/* All the verbs of the language. */
#ifndef V4MEMCTL_VOCABULARY_H
#define V4MEMCTL_VOCABULARY_H

#include "command.h"

/* The list ends with NULL. */
extern const struct verb_group *const verb_groups[];

#define for_each_verb(verb, group)						\
	for (size_t group_ = 0; (group = verb_groups[group_]); group_++)	\
		for (verb = group->verbs; verb->name; verb++)

const struct verb *verb_find(const char *name, enum subject *subject, struct buffer *error);
const struct verb *verb_of_line(const char *line);
void verb_add_usage(struct buffer *buffer, const struct verb *verb);

#endif
