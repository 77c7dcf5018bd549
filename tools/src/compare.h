/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_COMPARE_H
#define V4MEMCTL_COMPARE_H

#include "link.h"
#include "subcommands.h"

#define MAX_SCHEMES 32

/* What a workload asks for, whatever the scheme. */
struct demand {
	u64 steps;
	u64 live;
	u64 peak;		/* the most that is live at once */
	u64 peak_step;		/* the number of steps that lead up to that */
	u64 largest;
	u32 slots;		/* the most blocks live at once */
	bool resizes;
};

struct scheme {
	struct v4mem_arena config;
	char options[48];
	const char *excuse;		/* why it cannot take the workload */
	struct link link;
	struct v4mem_extent *blocks;	/* by slot; empty where the request failed */
	u64 used;
	u64 most_used;
	struct v4mem_stats at_peak;
	struct v4mem_stats at_end;
	u64 failed;
	u64 nanoseconds;
};

struct comparison {
	const char *source;
	struct demand demand;
	u64 size;
	struct scheme schemes[MAX_SCHEMES];
	size_t count;
};

#define for_each_scheme(scheme, comparison)						\
	for (scheme = (comparison)->schemes; scheme < (comparison)->schemes + (comparison)->count; \
	     scheme++)

void comparison_print(const struct comparison *comparison, const struct invocation *invocation);

#endif
