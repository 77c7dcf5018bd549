/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Grading allocators
 *
 * A hand-in is compiled together with supplied/driver.c, and run in a new process for each trace.
 * That process only makes the calls. Its heap is shared memory, so checker.c can watch it from here.
 */
#ifndef V4MEMCTL_GRADE_H
#define V4MEMCTL_GRADE_H

#include <sys/types.h>

#include "lib/folders.h"
#include "supplied/protocol.h"
#include "workload/workload.h"

#define REASON_TEXT 400

/* A course's own figures. */
struct rules {
	u64 alignment;
	u64 heap_limit;
	u64 full_speed;		/* in operations a second */
	u64 nanoseconds;	/* of the processor's time, for each trace */
	u64 bits;		/* 32, 64, or 0 for whichever works */
};

struct graded_trace {
	char *name;
	struct workload workload;
	struct step *steps;
	u64 count;
};

#define HISTORY_COLUMNS	120
#define HISTORY_ROWS	48

/* A digit for each part of the heap at each time: how many ninths of it are live; or a space, past its end. */
struct heap_history {
	char cells[HISTORY_COLUMNS][HISTORY_ROWS + 1];
};

/* What one call has done. */
struct placement {
	u32 offset;
	u32 heap_size;
};

/* Of one hand-in on one trace. */
struct verdict {
	char reason[REASON_TEXT];	/* why it is not valid; or "" */
	u64 heap_size;			/* the largest that it has had */
	u64 nanoseconds;
	bool lacks_realloc;
	struct heap_history *history;	/* only for a page */
};

struct allocator {
	const char *path;
	char team[TEAM_TEXT];
	char names[3 * TEAM_TEXT];
	char init_type[8];
	int bits;			/* 0 if it does not compile */
	const char *advice;		/* or NULL */
	struct verdict *verdicts;	/* for each trace */
};

struct grading {
	struct rules rules;
	bool is_drawn;
	struct graded_trace **traces;
	size_t trace_count;
	struct allocator *allocators;
	size_t count;
};

static inline bool is_valid(const struct verdict *verdict)
{
	return !*verdict->reason;
}

/* hand_ins.c */
void find_hand_ins(struct paths *files, const char *path);

/* traces.c */
void add_trace(struct grading *grading, const char *source, const char *name);
void add_own_traces(struct grading *grading, const char *save_in);

/* build.c */
bool can_build(int bits);
bool is_classic(const char *path);
char *build_driver(struct allocator *allocator, const struct rules *rules, int bits, char reason[REASON_TEXT]);

/* process.c */
struct driver {
	const struct rules *rules;
	pid_t pid;
	int socket;
	u8 *heap;
	char failure[REASON_TEXT / 2];	/* completes "malloc ...", once a call has had no reply */
};

void start_driver(struct driver *driver, const char *program, const struct allocator *allocator,
		  const struct rules *rules);
bool driver_send(struct driver *driver, const void *bytes, size_t size);
bool driver_receive(struct driver *driver, void *bytes, size_t size, u64 patience);
void stop_driver(struct driver *driver);

/* checker.c */
void check_trace(struct verdict *verdict, const char *program, const struct allocator *allocator,
		 const struct grading *grading, const struct graded_trace *trace);

/* measures.c */
void time_trace(struct verdict *verdict, const char *program, const struct allocator *allocator,
		const struct rules *rules, const struct graded_trace *trace);
void ask_team(struct allocator *allocator, const char *program, const struct rules *rules);

struct totals {
	double utilisation;		/* the mean */
	double speed;
	double score;
	size_t valid;
};

double utilisation_of(const struct verdict *verdict, const struct graded_trace *trace);
double speed_of(const struct verdict *verdict, const struct graded_trace *trace);
struct totals totals_of(const struct grading *grading, const struct allocator *allocator);

static inline enum call_kind call_for(const struct step *step)
{
	if (!step->old_size)
		return CALL_MALLOC;
	return step->size ? CALL_REALLOC : CALL_FREE;
}

/* history.c */
struct heap_history *history_of(const struct graded_trace *trace, const struct placement *placements,
				u64 count, u64 heap_size);

/* arenas.c: the module's own, on the same traces. */
struct arena_row {
	const char *name;
	double *utilisations;		/* for each trace; negative if it has not run to the end */
};

struct arena_row *run_arenas(const struct grading *grading);
void arena_rows_free(struct arena_row *rows);

/* report.c */
void add_summary(struct buffer *text, const struct grading *grading, const struct allocator *allocator);
void report_heading(bool csv);
void report_allocator(const struct grading *grading, const struct allocator *allocator, bool csv);
void report_arenas(const struct grading *grading, const struct arena_row *rows);

/* page.c */
void write_grades_page(const struct grading *grading, const struct arena_row *rows, const char *path);

#endif
