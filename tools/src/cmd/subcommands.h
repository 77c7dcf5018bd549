/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_SUBCOMMANDS_H
#define V4MEMCTL_SUBCOMMANDS_H

#include "lib/util.h"

struct invocation {
	char **operands;
	int count;
	const char *html;
	const char *only;
	const char *against;
	const char *output;
	const char *root;
	const char *keep;
	const char *boot;
	const char *record;
	const char *save;
	const char *references;
	const char *frames;
	const char *onload;
	const char *ties;
	const char *format;
	const char *column;
	const char *policy;
	const char *arena;
	char **added;
	int added_count;
	int mine_count;		/* the policies of --mine */
	char **traces;
	int trace_count;
	u64 alignment;
	u64 heap;
	u64 speed;
	u64 bits;		/* 0 if not given */
	u64 seed;
	u64 level;		/* 0 if not given */
	u64 limit;		/* nanoseconds; 0 if not given */
	u64 operations;
	u64 size;		/* 0 if not given */
	u64 page;		/* likewise */
	u64 swap;		/* likewise */
	u64 interval;
	bool local;
	bool explain;
	bool watch;
	bool force;
	bool json;
	bool csv;
	bool pace;
	bool decimal;
	bool data;
};

typedef enum exit_status subcommand_fn(const struct invocation *invocation);

subcommand_fn do_run, do_shell, do_compare, do_faults, do_quiz, do_mark, do_unix, do_as;
/* In tools/host/grade. */
subcommand_fn do_grade;
/* In tools/host/device. */
subcommand_fn do_linux, do_map, do_status, do_mkswap, do_swapon, do_swapoff;

/* The two ends of do_unix(), for the page, which cannot wait between the turns. */
struct os *unix_start(const struct invocation *invocation);
enum exit_status unix_finish(void);

#endif
