/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A workload, whatever it was written as, is a stream of steps on numbered
 * slots. A slot is used again once its block is freed, so those who follow the
 * stream need memory only for what is live. The steps are kept in a temporary file.
 */
#ifndef V4MEMCTL_WORKLOAD_H
#define V4MEMCTL_WORKLOAD_H

#include "lib/buffer.h"
#include "lib/notation.h"
#include "session/symbols.h"

/* An allocation has no old size, and a free no new one. */
struct step {
	u32 slot;
	u32 name;		/* for block_name() */
	u32 line;		/* of the text; for a generator, the step's number */
	u64 id;			/* that the text gives the block */
	u64 old_size;
	u64 size;
	u64 address;		/* where it must start, or V4MEM_NO_ADDRESS */
};

/* What a workload asks for, whatever the scheme. */
struct demand {
	u64 steps;
	u64 live;
	u64 peak;		/* the most that is live at once */
	u64 peak_step;		/* the number of steps that lead up to that */
	u64 largest;
	u64 total;		/* of all requests; it stops growing at 2^62 */
	u32 slots;		/* the most blocks live at once */
	bool resizes;
	bool places;		/* some block has a given address */
};

/* What had to be assumed in reading it. */
enum assumption {
	ASSUMED_WRITE,
	ASSUMED_NULL_FREE,
	ASSUMED_LEAK,
	ASSUMED_SIZE,
	ASSUMED_UNKNOWN_FREE,
	ASSUMED_UNKNOWN_REALLOC,
	ASSUMED_MISSED_FREE,
	ASSUMED_FAILED_CALL,
	ASSUMED_MISNAMED,
	ASSUMED_ALIGNMENT,
	ASSUMED_MEMALIGN_FREE,
	ASSUMED_OTHER_PROCESS,
	ASSUMED_ONE_SCHEME,
	ASSUMED_JOB_TWICE,
	ASSUMED_JOINED,
	ASSUMPTIONS,
};

/* The arena that a scenario gives. */
struct layout {
	struct v4mem_arena config;	/* with no extents if there is none */
	struct v4mem_extent *extents;
	struct buffer options;		/* but for the policy, as text */
};

struct workload {
	FILE *steps;
	struct demand demand;
	struct layout layout;
	struct symbols names;		/* of the first blocks */
	enum notation notation;		/* that it is written in */
	u64 assumed[ASSUMPTIONS];	/* how often */
	struct buffer warnings;		/* lines on why a log may not tell the whole story */
	const char *why_empty;		/* if a log has no steps, and its format tells why */
};

/* NULL if the block has none. */
static inline const char *block_name(const struct workload *workload, u32 name)
{
	return name ? symbol_name(&workload->names, name - 1) : NULL;
}

/* workload.c */
void workload_read(struct workload *workload, const char *source, u64 seed, u64 operations);
void workload_add_assumptions(const struct workload *workload, struct buffer *lines);
void workload_close(struct workload *workload);

/* steps.c */
void steps_start(struct workload *workload);
void steps_add(struct workload *workload, struct step step);
void steps_rewind(const struct workload *workload);
void steps_read(const struct workload *workload, struct step *steps, size_t count);

#endif
