/* SPDX-License-Identifier: GPL-2.0 */
/* The verbs, a file for each group, and what one group lends to another. */
#ifndef V4MEMCTL_VERBS_H
#define V4MEMCTL_VERBS_H

#include "scenario/command.h"
#include "session/session.h"

/* Each of these lists ends with an empty entry. */
extern const struct verb machine_verbs[], unit_verbs[], arena_verbs[], heap_verbs[], job_verbs[];
extern const struct verb processor_verbs[], table_verbs[], shared_verbs[];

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

/* jobs.c */
int say_started(struct session *session, int err);

#endif
