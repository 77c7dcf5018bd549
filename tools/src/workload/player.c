// SPDX-License-Identifier: GPL-2.0
/* Playing a workload through one scheme, a batch at a time. */
#include "comparison.h"
#include "lib/progress.h"
#include "lib/system.h"

#define BATCH		1024

struct player {
	const struct comparison *comparison;
	struct scheme *scheme;
	struct link link;
	struct slot *slots;
	struct step steps[BATCH];
	struct v4mem_op ops[BATCH + 1];
	u64 started;
	struct progress progress;
};

static enum v4mem_opcode opcode_for(struct step step, bool jobs)
{
	if (step.address != V4MEM_NO_ADDRESS)
		return V4MEM_OP_JOB_AT;
	if (!step.old_size)
		return jobs ? V4MEM_OP_JOB : V4MEM_OP_ALLOC;
	if (!step.size)
		return jobs ? V4MEM_OP_END : V4MEM_OP_FREE;
	return jobs ? V4MEM_OP_RESIZE : V4MEM_OP_REALLOC;
}

/* A block that an earlier step of this batch gave is known only by that step. */
static struct v4mem_op make_op(const struct player *player, struct step step)
{
	const struct scheme *scheme = player->scheme;
	const struct slot *slot = &player->slots[step.slot];
	bool jobs = scheme->kind->serves == SERVES_JOBS;
	struct v4mem_op op = {
		.flags = V4MEM_OP_NOWAIT,
		.code = opcode_for(step, jobs),
		.id = step.slot,
		.address = step.address,
		.size = step.size,
	};

	if (jobs || !step.old_size)
		return op;
	if (scheme->kind->serves == SERVES_RANGES)
		op.size = step.old_size;
	op.address = slot->block.address;
	if (slot->last_step > scheme->score.done) {
		op.flags |= V4MEM_OP_CHAIN;
		op.address = slot->last_step - scheme->score.done - 1;
	}
	return op;
}

static void note_result(struct player *player, struct step step, const struct v4mem_op *op)
{
	struct v4mem_extent *block = &player->slots[step.slot].block;
	struct score *score = &player->scheme->score;
	u64 held = step.old_size ? block->size : 0;

	*block = (struct v4mem_extent){ op->result, op->error ? held : step.size };
	score->used += block->size - held;
	score->most_used = max(score->most_used, score->used);
	player->slots[step.slot].name = step.name;
	score->done++;
	if (op->error && step.size && score->failed++ < MAX_FAILURES_KEPT)
		score->failures[score->failed - 1] = (struct failure){ score->done, step };
}

static void ask(const struct player *player, unsigned int command, void *argument)
{
	int err = link_request(&player->link, command, argument);

	if (err)
		die(EXIT_TROUBLE, "%s: %s", player->scheme->kind->name, strerror(err));
}

/* A batch ends at each multiple of BATCH, when the most is live, and at step @last. */
static void run_batch(struct player *player, u64 last)
{
	const struct workload *workload = &player->comparison->workload;
	struct score *score = &player->scheme->score;
	u64 end = score->done < workload->demand.peak_step ? min(workload->demand.peak_step, last) : last;
	u32 count = min(end - score->done, BATCH - score->done % BATCH);
	struct v4mem_batch batch = { .count = count, .ops = (uintptr_t)player->ops };
	u64 start;

	steps_read(workload, player->steps, count);
	for (u32 i = 0; i < count; i++) {
		player->ops[i] = make_op(player, player->steps[i]);
		player->slots[player->steps[i].slot].last_step = score->done + i + 1;
	}
	/* The user of such a heap has to ask now and then. */
	if (player->scheme->kind->joins_when_asked && (score->done + count) % BATCH == 0)
		player->ops[batch.count++] = (struct v4mem_op){ .code = V4MEM_OP_COALESCE };

	start = monotonic_ns();
	ask(player, V4MEM_ARENA_BATCH, &batch);
	score->nanoseconds += monotonic_ns() - start;
	for (u32 i = 0; i < count; i++)
		note_result(player, player->steps[i], &player->ops[i]);
	if (score->done != workload->demand.peak_step)
		return;
	ask(player, V4MEM_ARENA_STATS, &score->at_peak);
	if (player->comparison->is_drawn)
		snapshot_take(player->comparison, player->scheme, &player->link, player->slots);
}

static void show_progress(struct player *player)
{
	u64 steps = player->comparison->workload.demand.steps;

	progress_show(&player->progress, "%s: %llu%% of %llu operations", player->scheme->kind->name,
		      100 * player->scheme->score.done / steps, steps);
}

static bool must_stop(const struct player *player)
{
	const struct comparison *comparison = player->comparison;

	return system_was_interrupted() ||
	       (comparison->limit && monotonic_ns() - player->started > comparison->limit);
}

/* In an arena that is new. */
static void go_to_start(struct player *player)
{
	const struct workload *workload = &player->comparison->workload;

	player->scheme->score = (struct score){};
	memset(player->slots, 0, workload->demand.slots * sizeof(*player->slots));
	steps_rewind(workload);
}

/*
 * An arena that is meant to be ample and has refused a request is made again, twice as
 * large. Past a size that would hold every request side by side, size is not the cause.
 */
static bool start_again_larger(struct player *player)
{
	const struct demand *demand = &player->comparison->workload.demand;
	struct scheme *scheme = player->scheme;

	if (scheme->size / 4 > demand->total + demand->steps * V4MEM_FRAME)
		return false;
	scheme->size *= 2;
	if (scheme_create_arena(player->comparison, scheme, &player->link)) {
		scheme->size /= 2;
		return false;
	}
	go_to_start(player);
	return true;
}

static void play(struct player *player)
{
	const struct comparison *comparison = player->comparison;
	struct score *score = &player->scheme->score;
	bool may_grow = comparison->is_ample;

	steps_rewind(&comparison->workload);
	while (was_stopped(comparison, player->scheme)) {
		run_batch(player, comparison->workload.demand.steps);
		show_progress(player);
		if (must_stop(player))
			break;
		if (score->failed && may_grow)
			may_grow = start_again_larger(player);
	}
	ask(player, V4MEM_ARENA_STATS, &score->at_end);
	progress_end(&player->progress);
}

/* A batch goes on past a failure. So the workload is played once more, and stopped at each. */
static void look_at_failures(struct player *player)
{
	struct scheme *scheme = player->scheme;
	struct score score = scheme->score;

	if (scheme_create_arena(player->comparison, scheme, &player->link))
		die(EXIT_TROUBLE, "%s: its arena cannot be made again", scheme->kind->name);
	go_to_start(player);
	for (size_t i = 0; i < failures_kept(&score); i++) {
		while (scheme->score.done < score.failures[i].step)
			run_batch(player, score.failures[i].step);
		ask(player, V4MEM_ARENA_STATS, &score.failures[i].stats);
	}
	scheme->score = score;
}

static const char *excuse_for(int err)
{
	if (err == EINVAL)
		return "the arena is too small for it, or it refuses the scenario's options";
	if (err == E2BIG)
		return "the arena is too large for it, or ends too high";
	return strerror(err);
}

/* This gives @scheme a row, or an excuse. */
void player_run(const struct comparison *comparison, struct scheme *scheme)
{
	struct player player = { .comparison = comparison, .scheme = scheme };
	int err;

	link_open(&player.link);
	err = scheme_create_arena(comparison, scheme, &player.link);
	if (err) {
		scheme->excuse = excuse_for(err);
	} else {
		player.slots = allocate_zeroed(comparison->workload.demand.slots * sizeof(struct slot));
		player.started = monotonic_ns();
		player.progress = progress_start();
		play(&player);
		if (comparison->is_drawn && scheme->score.failed)
			look_at_failures(&player);
		scheme_describe_size(comparison, scheme);
		scheme->has_row = !system_was_interrupted() || !was_stopped(comparison, scheme);
	}
	free(player.slots);
	link_close(&player.link);
}
