// SPDX-License-Identifier: GPL-2.0
/* arena single, fixed, dynamic and relocatable: jobs, as kinds of arena. */
#include "../quota.h"
#include "jobs.h"

static int partitions_init(struct arena *arena, const struct arena_setup *setup)
{
	struct v4mem_compaction rule = {
		arena->kind == &relocatable_kind ? V4MEM_COMPACT_WAITING : V4MEM_COMPACT_NEVER
	};
	struct jobs *jobs = to_jobs(arena);
	int err;

	store_init(&jobs->store);
	tree_init(&jobs->by_id);
	tree_init(&jobs->by_arrival);
	tree_init(&jobs->by_address);
	tree_init_with_digest(&jobs->queue, TREE_LARGEST);
	tree_init(&jobs->overlays.segments);
	INIT_LIST_HEAD(&jobs->started);
	jobs->trigger.rule = arena_option(setup, COMPACTION, compaction, rule);
	if (!arena->span.size || !trigger_rule_is_valid(jobs->trigger.rule))
		return -EINVAL;
	if (extent_end(arena->span) > V4MEM_MAX_JOB_MEMORY)
		return -E2BIG;
	err = arena_fill_pool(arena, &jobs->pool, setup);
	jobs->capacity = jobs->pool.map.free;
	jobs->largest_job = map_largest(&jobs->pool.map);
	return err;
}

static void partitions_destroy(struct arena *arena)
{
	struct jobs *jobs = to_jobs(arena);
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &jobs->by_id, &cursor) {
		quota_free(pair_item(pair), sizeof(struct job));
		cond_resched();
	}
	tree_destroy(&jobs->by_id);
	tree_destroy(&jobs->by_arrival);
	tree_destroy(&jobs->by_address);
	tree_destroy(&jobs->queue);
	tree_destroy(&jobs->overlays.segments);
	store_destroy(&jobs->store);
	map_destroy(&jobs->pool.map);
}

static int find_running(const struct jobs *jobs, u64 id, struct job **job)
{
	*job = tree_lookup(&jobs->by_id, id);
	if (!*job)
		return -ESRCH;
	return job_is_waiting(*job) ? -EAGAIN : 0;
}

static int partitions_perform(struct arena *arena, struct v4mem_op *op)
{
	struct jobs *jobs = to_jobs(arena);
	struct job *job;
	int err;

	if (op->code == V4MEM_OP_JOB)
		return job_submit(jobs, op->id, op->size, !(op->flags & V4MEM_OP_NOWAIT),
				  &op->result);
	err = find_running(jobs, op->id, &job);
	switch (op->code) {
	case V4MEM_OP_END:
		if (!job)
			return err;
		job_end(jobs, job);
		return 0;
	case V4MEM_OP_RESIZE:
		err = err ?: job_resize(jobs, job, op->size);
		if (!err)
			op->result = job->partition.address;
		return err;
	case V4MEM_OP_RELOCATION:
		if (!err)
			op->result = job->partition.address - job->loaded_at;
		return err;
	case V4MEM_OP_BOUND:
		if (!err)
			op->result = job->size;
		return err;
	case V4MEM_OP_TRANSLATE:
		return err ?: job_translate(job, EXTENT(op->address, 1), &op->result);
	default:
		return -EOPNOTSUPP;
	}
}

static int single_perform(struct arena *arena, struct v4mem_op *op)
{
	struct jobs *jobs = to_jobs(arena);
	struct job *job;

	if (op->code == V4MEM_OP_OVERLAY)
		return find_running(jobs, op->id, &job) ?:
		       overlay_add(jobs, job, op->address, op->size);
	if (op->code == V4MEM_OP_CALL)
		return find_running(jobs, op->id, &job) ?:
		       overlay_call(jobs, job, op->address, &op->result);
	return partitions_perform(arena, op);
}

static int relocatable_perform(struct arena *arena, struct v4mem_op *op)
{
	if (op->code == V4MEM_OP_COMPACT)
		return jobs_compact(to_jobs(arena), &op->result);
	if (op->code != V4MEM_OP_TICK)
		return partitions_perform(arena, op);
	jobs_tick(to_jobs(arena), op->size);
	return 0;
}

static int partitions_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes,
			       bool write)
{
	struct v4mem_extent range = { request->address, request->size };
	struct jobs *jobs = to_jobs(arena);
	struct job *job;
	int err = find_running(jobs, request->id, &job) ?:
		  job_translate(job, range, &range.address);

	if (err)
		return err;
	if (write)
		return store_write(&jobs->store, range, bytes);
	store_read(&jobs->store, range, bytes);
	return 0;
}

static void partitions_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	const struct jobs *jobs = to_jobs(arena);

	arena_measure_map(&jobs->pool.map, stats);
	stats->size = jobs->capacity;
	stats->live = jobs->by_address.count;
	stats->waiting = jobs->queue.count;
}

static void list_job(struct sink *sink, const struct job *job)
{
	sink_add_row(sink, job->partition,
		     job_is_waiting(job) ? V4MEM_ROLE_WAITING : V4MEM_ROLE_JOB, job->id, job->size);
}

static int partitions_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	const struct jobs *jobs = to_jobs(arena);
	const struct tree *order = table == V4MEM_TABLE_JOBS ? &jobs->by_arrival :
							       &jobs->by_address;
	struct tree_cursor cursor;
	const struct pair *pair;
	const struct job *job;

	switch (table) {
	case V4MEM_TABLE_HOLES:
		map_list(&jobs->pool.map, sink);
		return 0;
	case V4MEM_TABLE_BUSY:
	case V4MEM_TABLE_JOBS:
		tree_for_each(pair, order, &cursor)
			list_job(sink, pair_item(pair));
		return 0;
	case V4MEM_TABLE_STARTED:
		list_for_each_entry(job, &jobs->started, started)
			list_job(sink, job);
		return 0;
	default:
		return -EOPNOTSUPP;
	}
}

#define PARTITION_OPERATIONS		\
	.size = sizeof(struct jobs),	\
	.init = partitions_init,	\
	.destroy = partitions_destroy,	\
	.measure = partitions_measure,	\
	.list = partitions_list,	\
	.transfer = partitions_transfer

const struct arena_kind single_kind = {
	PARTITION_OPERATIONS,
	.perform = single_perform,
};

const struct arena_kind fixed_kind = {
	PARTITION_OPERATIONS,
	.options = V4MEM_ARENA_POLICY,
	.many_extents = true,
	.perform = partitions_perform,
};

const struct arena_kind dynamic_kind = {
	PARTITION_OPERATIONS,
	.options = V4MEM_ARENA_POLICY,
	.perform = partitions_perform,
};

const struct arena_kind relocatable_kind = {
	PARTITION_OPERATIONS,
	.options = V4MEM_ARENA_POLICY | V4MEM_ARENA_COMPACTION,
	.perform = relocatable_perform,
};
