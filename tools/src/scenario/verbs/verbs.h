/* SPDX-License-Identifier: GPL-2.0 */
/* The verbs, a file for each group, and what one group lends to another. */
#ifndef V4MEMCTL_VERBS_H
#define V4MEMCTL_VERBS_H

#include "scenario/command.h"
#include "session/session.h"

/* Each of these lists ends with an empty entry. */
extern const struct verb machine_verbs[], unit_verbs[], arena_verbs[], heap_verbs[], job_verbs[];
extern const struct verb processor_verbs[], table_verbs[], shared_verbs[], pager_verbs[];
extern const struct verb level_verbs[], geometry_verbs[], time_verbs[];

/* arena.c */
extern const struct parameter arena_options[];
struct v4mem_arena arena_config(const struct command *command);
struct v4mem_extent *arena_extents(const struct command *command);

/* unit.c */
void say_registers(struct session *session, const struct v4mem_page pages[V4MEM_PAGES]);
void say_fault(struct session *session, struct v4mem_fault fault);

/* heap.c */
void describe_damage(struct buffer *buffer, const struct v4mem_damage *damage,
		     enum notation addresses);
int bytes_read(struct session *session, const struct command *command, u64 job);
int bytes_write(struct session *session, const struct command *command, u64 job);

/* pager.c */
extern const char *const no_yes[], *const onload_names[];
int pager_uv2p(struct session *session, u64 address);

/* levels.c */
void replace_given_table(struct session *session, struct exercise_table table);
int walk_levels(struct session *session, struct v4mem_translation *translation);

/* jobs.c */
int say_started(struct session *session, int err);

#endif
