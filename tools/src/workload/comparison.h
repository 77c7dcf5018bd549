/* SPDX-License-Identifier: GPL-2.0 */
/* One workload, run on every scheme. */
#ifndef V4MEMCTL_COMPARISON_H
#define V4MEMCTL_COMPARISON_H

#include "lib/kind_names.h"
#include "session/link.h"
#include "workload.h"

/* An arena is no smaller than this, unless its size is given. */
#define LEAST_SIZE (64 << 10)

#define MAX_OPTIONS_TEXT 160

#define SNAPSHOT_CELLS 400

/* With no more blocks than this, each is drawn with its name. */
#define MAX_BLOCKS_DRAWN	32
#define MAX_FAILURES_KEPT	3

/* A block or a hole. */
struct piece {
	struct v4mem_extent whole;
	struct v4mem_extent used;	/* empty for a hole */
	u32 name;
};

/* An arena in cells of one size, with a digit for each cell: how many ninths of it are so. */
struct snapshot {
	u64 reach;		/* what the cells cover, from its start; the rest is free */
	char used[SNAPSHOT_CELLS + 1];
	char held[SNAPSHOT_CELLS + 1];		/* that, with headers and waste */
	char free[SNAPSHOT_CELLS + 1];
	struct piece pieces[3 * MAX_BLOCKS_DRAWN];	/* none if they are too many */
	size_t piece_count;
};

/* The block in a slot. It has no size if it has been freed, or its request has failed. */
struct slot {
	struct v4mem_extent block;
	u64 last_step;		/* counted from 1 */
	u32 name;
};

struct failure {
	u64 step;		/* counted from 1 */
	struct step request;
	struct v4mem_stats stats;	/* just after it; only for the page */
};

/* What one run of a scheme has come to. */
struct score {
	u64 done;		/* steps; fewer than all if it was stopped */
	u64 used;
	u64 most_used;
	u64 failed;
	struct failure failures[MAX_FAILURES_KEPT];	/* the first */
	u64 nanoseconds;
	struct v4mem_stats at_peak;
	struct v4mem_stats at_end;
	struct snapshot snapshot;	/* at the peak too, for the page */
};

struct scheme {
	const struct kind_traits *kind;
	struct v4mem_arena config;
	u64 size;			/* of its arena */
	char options[MAX_OPTIONS_TEXT];
	const char *excuse;		/* why it has no row */
	bool has_row;
	struct score score;
	const struct scheme *like;	/* a row of the table that has the same figures */
};

struct comparison {
	const char *source;
	struct workload workload;
	u64 size;			/* of the arenas */
	bool is_ample;			/* that was not given, so no request should fail */
	bool has_layout;		/* the arenas have the scenario's extents */
	bool is_drawn;
	u64 limit;			/* nanoseconds for each scheme, or 0 */
	struct buffer notes;		/* lines on what was assumed */
	struct scheme *schemes;
	size_t count;
};

#define for_each_scheme(scheme, comparison)						\
	for (scheme = (comparison)->schemes;						\
	     scheme && scheme < (comparison)->schemes + (comparison)->count; scheme++)

static inline bool was_stopped(const struct comparison *comparison, const struct scheme *scheme)
{
	return scheme->score.done < comparison->workload.demand.steps;
}

static inline size_t failures_kept(const struct score *score)
{
	return min_t(u64, score->failed, MAX_FAILURES_KEPT);
}

/* NULL unless the workload has an arena. */
static inline const struct kind_traits *scenarios_own_kind(const struct comparison *comparison)
{
	const struct v4mem_arena *config = &comparison->workload.layout.config;

	return config->extent_count ? kind_traits(config->kind) : NULL;
}

/* schemes.c */
void schemes_choose_size(struct comparison *comparison, u64 given);
void schemes_list(struct comparison *comparison, const char *only);
int scheme_create_arena(const struct comparison *comparison, const struct scheme *scheme,
			const struct link *link);
void scheme_describe_size(const struct comparison *comparison, struct scheme *scheme);

/* snapshot.c */
void snapshot_take(const struct comparison *comparison, struct scheme *scheme,
		   const struct link *link, const struct slot *slots);

/* player.c */
void player_run(const struct comparison *comparison, struct scheme *scheme);

/* results/table.c */
void results_start_table(const struct comparison *comparison);
void results_add_to_table(const struct comparison *comparison, struct scheme *scheme);
void results_finish_table(const struct comparison *comparison);

/* results/records.c */
void results_print_csv(const struct comparison *comparison);
void results_print_json(const struct comparison *comparison);
void results_write_page(const struct comparison *comparison, const char *path);

#endif
