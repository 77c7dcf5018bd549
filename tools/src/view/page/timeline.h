/* SPDX-License-Identifier: GPL-2.0 */
/* The page of run --html: memory against time. */
#ifndef V4MEMCTL_TIMELINE_H
#define V4MEMCTL_TIMELINE_H

#include "session/session.h"

struct timeline;

/* What a step shows of its command. */
struct moment {
	const char *command;
	size_t line;		/* in its file, or 0 */
	const char *expected;	/* NULL unless the result was another */
	const char *name;	/* of the block that it was about, or NULL */
	const char *job;	/* that it named, or NULL */
	struct {
		const char *segment;	/* NULL unless it was about an overlay */
		u64 size;		/* 0 if it was a call */
	} overlay;
	bool drawn_in_parts;
	bool was_refused;
	bool on_unit;
	bool on_table;
	bool draws_nothing;
	bool names_process;
	u32 pid;
};

struct timeline *timeline_start(const char *path, const char *title);
struct timeline *timeline_start_live(const char *path, struct session *session);
bool timeline_has_changes(const struct timeline *timeline);
void timeline_add_comment(struct timeline *timeline, const char *comment);
void timeline_add(struct timeline *timeline, struct session *session, const struct moment *moment);
void timeline_abandon(struct timeline *timeline);
void timeline_finish(struct timeline *timeline);

#endif
