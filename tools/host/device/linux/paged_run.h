/* SPDX-License-Identifier: GPL-2.0 */
/* v4memctl linux: a Linux program, with its heap on a mapped pager. heap/run.h says how. */
#ifndef V4MEMCTL_PAGED_RUN_H
#define V4MEMCTL_PAGED_RUN_H

#include <signal.h>

#include "cmd/subcommand.h"
#include "faults/survey.h"
#include "heap/run.h"

#define HEAP_COLUMNS 500

/* The first process's heap, when it was fullest of the times that it was looked at. */
struct heap_sample {
	u64 live;
	u64 peak;
	u64 free[HEAP_COLUMNS];		/* the bytes in each equal part of the peak */
};

/* What is written down while the program runs. */
struct recording {
	const struct invocation *invocation;
	FILE *references;		/* or NULL */
	struct survey survey;		/* only for a page */
	struct heap_sample sample;
	u64 lost;			/* touches */
};

struct child {
	pid_t pid;
	sigset_t awaited;
	int status;			/* as waitpid() gives it */
};

/* setup.c. These end the program if what was asked for cannot be had. */
void choose_arena(struct heap_run *run, const struct invocation *invocation);
struct v4mem_pager choose_pager(const struct invocation *invocation);
void start_pager(struct link *link, struct v4mem_pager *settings, const struct invocation *invocation);
void preload_library(void);

/* child.c */
void child_start(struct child *child, const char *path, char **argv, int *pid_for_itself);
bool child_wait(struct child *child, u64 nanoseconds);
int child_end_alike(const struct child *child);

/* recording.c */
void recording_start(struct recording *recording, const struct invocation *invocation);
void recording_update(struct recording *recording, const struct link *link, const struct heap_run *run);
void recording_finish(struct recording *recording, const struct v4mem_pager_stats *stats,
		      const struct heap_run *run);

static inline bool is_recorded(const struct invocation *invocation)
{
	return has_option(invocation, "references") || invocation->html;
}

#endif
