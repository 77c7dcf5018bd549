/* SPDX-License-Identifier: GPL-2.0 */
/* Carrying commands out, for run and shell. */
#ifndef V4MEMCTL_SESSION_H
#define V4MEMCTL_SESSION_H

#include "language.h"
#include "link.h"

struct session {
	struct link link;
	struct symbols names;
	struct symbols programs;
	struct symbols jobs;
	struct symbols segments;
	const char *path;		/* of the scenario, for the files that it names */
	bool explaining;

	enum v4mem_kind kind;		/* of the arena */
	u32 heap_pid;			/* if the arena is the heap of a process */
	bool on_arena;			/* it was used after the machine */

	/* Of the last command. */
	struct buffer result;
	struct buffer advice;		/* for standard error, if the result was not expected */
	struct buffer reasons;		/* lines of explanation */
	struct buffer picture;
	struct table events;
	u64 value;			/* what a name gets */
	u64 size;
	bool began_afresh;		/* a machine or an arena */

	struct table table;		/* scratch */
};

/* session.c */
void session_start(struct session *session);
void session_explain(struct session *session);
void session_end(struct session *session);
void session_run(struct session *session, const struct command *command);
void session_print(const struct session *session, const struct command *command, bool reasons);
bool session_is_expected(const struct session *session, const struct command *command);
__printf(2, 3) void because(struct session *session, const char *format, ...);
void say_address(struct session *session, u64 address, bool octal);
int say_extents(struct session *session, enum v4mem_table which, u32 pid);
int say_none_if_empty(struct session *session, int err);

#define say(session, ...) buffer_add_word(&(session)->result, __VA_ARGS__)

/* verbs_unit.c */
void say_registers(struct session *session, const struct v4mem_page pages[V4MEM_PAGES]);
void say_fault(struct session *session, struct v4mem_fault fault);

/* verbs_arena.c */
int arena_op(struct session *session, struct v4mem_op *op);
int arena_stats(const struct session *session, struct v4mem_stats *stats);

/* verbs_heap.c */
void describe_damage(struct buffer *buffer, const struct v4mem_damage *damage, bool octal);
int bytes_read(struct session *session, u64 job, u64 address, u64 count);
int bytes_write(struct session *session, u64 job, const struct arg *args, size_t count);

/* verbs_jobs.c */
int say_started(struct session *session, int err);

/* explain.c */
void explain_events(struct session *session);

/* refusals.c */
void explain_refusal(struct session *session, const struct command *command, int err);

#endif
