// SPDX-License-Identifier: GPL-2.0
/* Starting, ending and moving jobs. */
#include "lib/quota.h"
#include "jobs.h"

static struct owner job_owner(const struct job *job)
{
	return OWNER(V4MEM_ROLE_JOB, job->id);
}

static struct v4mem_extent job_bytes(const struct job *job)
{
	return EXTENT(job->partition.address, job->size);
}

/* Every change begins a new list of the jobs that it lets start. */
static void begin_change(struct jobs *jobs)
{
	INIT_LIST_HEAD(&jobs->started);
}

static void occupy(struct jobs *jobs, struct job *job, struct v4mem_extent partition)
{
	job->partition = partition;
	tree_insert_item(&jobs->by_address, partition.address, job);
	jobs->arena.used += job->size;
	jobs->arena.busy += partition.size;
	arena_note_peak(&jobs->arena, partition);
	arena_report_hold(&jobs->arena, job_owner(job), partition, job_bytes(job));
}

static void vacate(struct jobs *jobs, const struct job *job)
{
	tree_remove_key(&jobs->by_address, job->partition.address);
	jobs->arena.used -= job->size;
	jobs->arena.busy -= job->partition.size;
}

/* Slide the job above the lowest hole into it. The hole moves up, and joins the next. */
static int slide_down(struct jobs *jobs, struct job *job, struct v4mem_extent hole)
{
	struct v4mem_extent from = job->partition;

	if (store_move(&jobs->store, hole.address, from))
		return -ENOMEM;
	vacate(jobs, job);
	map_claim(&jobs->map, hole, NOBODY);
	map_free(&jobs->map, EXTENT(hole.address + from.size, hole.size), NOBODY);
	arena_emit(&jobs->arena, MOVE, .role = V4MEM_ROLE_JOB, .who = job->id,
		   .extent = { hole.address, from.size }, .other = from);
	occupy(jobs, job, EXTENT(hole.address, from.size));
	return 0;
}

/* At a kill, or with no memory for a job's bytes, this stops half-way with every job whole. */
static int compact(struct jobs *jobs, enum v4mem_why why, u64 *moved)
{
	*moved = 0;
	for (u32 turn = 0; !killed_by_now(turn); turn++) {
		struct tree_cursor cursor;
		struct v4mem_extent hole = pair_extent(tree_ceiling(&jobs->map.holes, &cursor, 0));
		struct job *job = tree_lookup(&jobs->by_address, extent_end(hole));

		if (!hole.size || !job)
			return 0;
		if (!*moved)
			arena_emit(&jobs->arena, COMPACT, .why = why,
				   .count = jobs->trigger.rule.value);
		if (slide_down(jobs, job, hole))
			return -ENOMEM;
		*moved += job->size;
	}
	return -EINTR;
}

static void compact_if(struct jobs *jobs, bool triggered, enum v4mem_why why)
{
	u64 moved;

	if (triggered)
		compact(jobs, why, &moved);
}

static void compact_if_busy(struct jobs *jobs)
{
	compact_if(jobs, trigger_on_load(&jobs->trigger, &jobs->map, jobs->capacity),
		   V4MEM_WHY_BUSY);
}

static int find_partition(struct jobs *jobs, const struct job *job, u64 size,
			  struct v4mem_extent *partition)
{
	int err;

	compact_if(jobs, trigger_on_request(&jobs->trigger, &jobs->map, size),
		   V4MEM_WHY_WAITING);
	err = map_alloc(&jobs->map, size, job_owner(job), partition);
	jobs->arena.searched = jobs->map.searched;
	jobs->arena.chosen = jobs->map.chosen;
	return arena_note_request(&jobs->arena, err);
}

static int start(struct jobs *jobs, struct job *job)
{
	struct v4mem_extent partition;

	if (find_partition(jobs, job, job->size, &partition))
		return -ENOMEM;
	occupy(jobs, job, partition);
	job->loaded_at = partition.address;
	compact_if_busy(jobs);
	return 0;
}

/* Those that a kill leaves waiting get their turn at the next change. */
static void start_waiting(struct jobs *jobs)
{
	for (u32 turn = 0; !killed_by_now(turn); turn++) {
		u64 reach = trigger_reach(&jobs->trigger, &jobs->map);
		struct tree_cursor cursor;
		const struct pair *first = tree_first_fit(&jobs->queue, &cursor, ~reach);
		struct job *job = first ? tree_lookup(&jobs->by_arrival, first->key) : NULL;

		if (!job || start(jobs, job))
			return;
		tree_remove_at(&jobs->queue, &cursor);
		list_add_tail(&job->started, &jobs->started);
	}
}

static int reserve_job(struct jobs *jobs)
{
	u32 count = jobs->by_id.count + 1;

	if (count > V4MEM_MAX_ENTRIES)
		return -ENOSPC;
	if (tree_reserve(&jobs->by_id, count) ||
	    tree_reserve(&jobs->by_arrival, count) ||
	    tree_reserve(&jobs->by_address, count) ||
	    tree_reserve(&jobs->queue, count))
		return -ENOMEM;
	return map_reserve(&jobs->map, count + jobs->extents + 1);
}

static struct job *new_job(struct jobs *jobs, u64 id, u64 size)
{
	struct job *job = quota_alloc(sizeof(*job));

	if (job)
		*job = (struct job){ .id = id, .size = size, .arrival = jobs->arrivals++ };
	return job;
}

static void enter_job(struct jobs *jobs, const struct job *job)
{
	tree_insert_item(&jobs->by_id, job->id, job);
	tree_insert_item(&jobs->by_arrival, job->arrival, job);
}

/**
 * job_submit() - start a job, or let it wait
 * @jobs: the arena
 * @id: the caller's number for it
 * @size: how many units it needs
 * @may_wait: if not, a job that finds no room is refused
 * @address: gets where it starts; left alone if it waits
 *
 * Return: 0; -EFBIG if it could never fit; -EEXIST; -EINVAL; -ENOSPC; or -ENOMEM.
 */
int job_submit(struct jobs *jobs, u64 id, u64 size, bool may_wait, u64 *address)
{
	struct job *job;
	int err;

	if (!size)
		return -EINVAL;
	if (tree_lookup(&jobs->by_id, id))
		return -EEXIST;
	arena_begin_request(&jobs->arena);
	err = size > jobs->largest_job ? -EFBIG : reserve_job(jobs);
	if (err)
		return arena_note_request(&jobs->arena, err);
	job = new_job(jobs, id, size);
	if (!job)
		return -ENOMEM;

	begin_change(jobs);
	if (!start(jobs, job)) {
		start_waiting(jobs);
		*address = job->partition.address;
	} else if (may_wait) {
		tree_insert(&jobs->queue, job->arrival, ~size);
	} else {
		quota_free(job, sizeof(*job));
		return -ENOMEM;
	}
	enter_job(jobs, job);
	return 0;
}

/**
 * job_place() - start a job at a given address, as an exercise draws it
 * @jobs: the arena
 * @id: the caller's number for it
 * @place: its address and size
 *
 * This brings on no compaction, which would spoil a layout that is half drawn.
 *
 * Return: 0; -EBUSY unless @place lies within one hole; -EOPNOTSUPP where partitions
 * are not cut; -EEXIST; -EINVAL; -ENOSPC; or -ENOMEM.
 */
int job_place(struct jobs *jobs, u64 id, struct v4mem_extent place)
{
	struct v4mem_extent hole = map_hole_at(&jobs->map, place.address);
	struct job *job;
	int err;

	if (jobs->map.partitioned)
		return -EOPNOTSUPP;
	if (!place.size)
		return -EINVAL;
	if (tree_lookup(&jobs->by_id, id))
		return -EEXIST;
	arena_begin_request(&jobs->arena);
	err = extent_contains(hole, place) ? reserve_job(jobs) : -EBUSY;
	if (err)
		return arena_note_request(&jobs->arena, err);
	job = new_job(jobs, id, place.size);
	if (!job)
		return -ENOMEM;

	/* Take the hole up to the job's end, and give back what lies below the job. */
	begin_change(jobs);
	map_claim(&jobs->map, EXTENT(hole.address, extent_end(place) - hole.address), NOBODY);
	if (place.address > hole.address)
		map_free(&jobs->map, EXTENT(hole.address, place.address - hole.address), NOBODY);
	jobs->map.rover = extent_end(place);
	jobs->arena.chosen = hole.size;
	arena_emit(&jobs->arena, ALLOC, .role = V4MEM_ROLE_JOB, .who = id, .why = V4MEM_WHY_ASKED,
		   .extent = place, .other = hole);
	occupy(jobs, job, place);
	job->loaded_at = place.address;
	enter_job(jobs, job);
	return 0;
}

/**
 * job_find_running() - look up a job that has a partition
 * @jobs: the arena
 * @id: its number
 * @job: gets the job
 *
 * Return: 0, -ESRCH if there is none, or -EAGAIN if it is still waiting.
 */
int job_find_running(const struct jobs *jobs, u64 id, struct job **job)
{
	*job = tree_lookup(&jobs->by_id, id);
	if (!*job)
		return -ESRCH;
	return job_is_waiting(*job) ? -EAGAIN : 0;
}

/**
 * job_end() - end a job, and start the waiting ones that now fit
 * @jobs: the arena
 * @job: the job, running or waiting
 */
void job_end(struct jobs *jobs, struct job *job)
{
	begin_change(jobs);
	tree_remove_key(&jobs->by_id, job->id);
	tree_remove_key(&jobs->by_arrival, job->arrival);
	if (job_is_waiting(job)) {
		tree_remove_key(&jobs->queue, job->arrival);
	} else {
		overlay_end(jobs);
		store_clear(&jobs->store, job_bytes(job));
		vacate(jobs, job);
		map_free(&jobs->map, job->partition, job_owner(job));
		compact_if_busy(jobs);
		start_waiting(jobs);
	}
	quota_free(job, sizeof(*job));
}

static bool resize_in_place(struct jobs *jobs, const struct job *job, u64 size,
			    struct v4mem_extent *partition)
{
	struct v4mem_extent held = job->partition;

	*partition = held;
	if (jobs->map.partitioned)
		return size <= held.size;
	if (size > held.size && is_fence(&jobs->arena.fences, extent_end(held)))
		return false;
	if (size > held.size &&
	    map_claim(&jobs->map, EXTENT(extent_end(held), size - held.size), job_owner(job)))
		return false;
	if (size < held.size)
		map_free(&jobs->map, EXTENT(held.address + size, held.size - size),
			 job_owner(job));
	partition->size = size;
	return true;
}

/* A job that must move to grow keeps its load-time addresses. */
static int move_to_grow(struct jobs *jobs, const struct job *job, u64 size,
			struct v4mem_extent *partition)
{
	int err = find_partition(jobs, job, size, partition);

	if (err)
		return err;
	err = store_move(&jobs->store, partition->address, job_bytes(job));
	map_free(&jobs->map, err ? *partition : job->partition, job_owner(job));
	return err;
}

/**
 * job_resize() - change the size of a running job, in place if possible
 * @jobs: the arena
 * @job: the job
 * @size: the new size
 *
 * Return: 0, -ENOMEM, -EINVAL, or -EBUSY if it has overlays.
 */
int job_resize(struct jobs *jobs, struct job *job, u64 size)
{
	struct v4mem_extent partition;

	if (!size)
		return -EINVAL;
	if (jobs->overlays.segments.count)
		return -EBUSY;
	begin_change(jobs);
	jobs->arena.chosen = 0;
	if (!resize_in_place(jobs, job, size, &partition) &&
	    move_to_grow(jobs, job, size, &partition))
		return -ENOMEM;
	if (size < job->size)
		store_clear(&jobs->store, EXTENT(partition.address + size, job->size - size));
	vacate(jobs, job);
	job->size = size;
	occupy(jobs, job, partition);
	start_waiting(jobs);
	return 0;
}

/**
 * job_translate() - apply a job's bounds and relocation registers
 * @job: the job
 * @range: in the addresses that the job was loaded at
 * @address: gets where that starts now
 *
 * Return: 0, or -EFAULT outside the bounds.
 */
int job_translate(const struct job *job, struct v4mem_extent range, u64 *address)
{
	if (!extent_contains(EXTENT(job->loaded_at, job->size), range))
		return -EFAULT;
	*address = range.address - job->loaded_at + job->partition.address;
	return 0;
}

/**
 * job_logical() - apply a job's base and limit
 * @job: the job
 * @offset: an address that counts from 0 at the job's start
 * @address: gets where that is now
 *
 * Return: 0, or -EFAULT unless @offset is below the job's size.
 */
int job_logical(const struct job *job, u64 offset, u64 *address)
{
	if (offset >= job->size)
		return -EFAULT;
	*address = job->partition.address + offset;
	return 0;
}

/**
 * jobs_compact() - slide all jobs down, and start the waiting ones that now fit
 * @jobs: the arena
 * @moved: gets the units moved
 *
 * Return: 0, or -ENOMEM or -EINTR if it had to stop half-way.
 */
int jobs_compact(struct jobs *jobs, u64 *moved)
{
	int err;

	begin_change(jobs);
	err = compact(jobs, V4MEM_WHY_ASKED, moved);
	start_waiting(jobs);
	return err;
}

/**
 * jobs_tick() - let time pass, which may bring on a compaction
 * @jobs: the arena
 * @seconds: how much
 */
void jobs_tick(struct jobs *jobs, u32 seconds)
{
	begin_change(jobs);
	compact_if(jobs, trigger_on_tick(&jobs->trigger, seconds), V4MEM_WHY_TIMER);
	start_waiting(jobs);
}
