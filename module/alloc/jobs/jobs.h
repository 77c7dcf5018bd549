/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Partitions and jobs
 *
 * The four early schemes are one mechanism. Free partitions are the holes of a
 * map: whole ones for single and fixed, and cut to size for dynamic and
 * relocatable. A job that finds none waits. It uses the addresses of the place
 * where it was loaded, through a relocation and a bounds register.
 */
#ifndef V4MEM_JOBS_H
#define V4MEM_JOBS_H

#include "alloc/arena.h"
#include "alloc/map/trigger.h"
#include "store.h"

struct job {
	u64 id;
	u64 arrival;
	u64 size;			/* the bounds register */
	u64 loaded_at;
	struct v4mem_extent partition;	/* empty while it waits */
	struct list_head started;
};

/* Of the one job that runs in a single-user system. */
struct overlays {
	struct tree segments;		/* (number, size) */
	u64 root;			/* the job's own size; the overlay area follows */
	struct pair resident;		/* the segment in the area; of size 0 if none */
};

struct jobs {
	struct arena arena;
	struct map map;
	struct store store;
	struct trigger trigger;
	struct tree by_id;
	struct tree by_arrival;
	struct tree by_address;		/* those that run */
	struct tree queue;		/* (arrival, ~size): first fit finds the first that fits */
	struct list_head started;	/* from the queue, by the last change */
	struct overlays overlays;
	u64 arrivals;
	u64 capacity;			/* all partitions together */
	u64 largest_job;
	u32 extents;			/* that it started with */
};

#define to_jobs(base) container_of(base, struct jobs, arena)

static inline bool job_is_waiting(const struct job *job)
{
	return !job->partition.size;
}

/* partitions.c */
int partitions_init(struct arena *arena, const struct arena_setup *setup);
void partitions_destroy(struct arena *arena);
int partitions_perform(struct arena *arena, struct v4mem_op *op);
int partitions_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes,
			bool write);
void partitions_measure(const struct arena *arena, struct v4mem_stats *stats);
int partitions_list(struct arena *arena, enum v4mem_table table, struct sink *sink);

/* The part of a struct arena_kind that all four share. */
#define PARTITION_OPERATIONS		\
	.size = sizeof(struct jobs),	\
	.destroy = partitions_destroy,	\
	.measure = partitions_measure,	\
	.list = partitions_list,	\
	.transfer = partitions_transfer

/* jobs.c */
int job_find_running(const struct jobs *jobs, u64 id, struct job **job);
int job_submit(struct jobs *jobs, u64 id, u64 size, bool may_wait, u64 *address);
int job_place(struct jobs *jobs, u64 id, struct v4mem_extent place);
void job_end(struct jobs *jobs, struct job *job);
int job_resize(struct jobs *jobs, struct job *job, u64 size);
int job_translate(const struct job *job, struct v4mem_extent range, u64 *address);
int job_logical(const struct job *job, u64 offset, u64 *address);
int jobs_compact(struct jobs *jobs, u64 *moved);
void jobs_tick(struct jobs *jobs, u32 seconds);

/* overlay.c */
int overlay_add(struct jobs *jobs, struct job *job, u64 number, u64 size);
int overlay_call(struct jobs *jobs, const struct job *job, u64 number, u64 *loaded);
void overlay_end(struct jobs *jobs);

#endif
