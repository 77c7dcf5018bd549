// SPDX-License-Identifier: GPL-2.0
/* Playing a trace to a hand-in, one call at a time, and checking all that it does. */
#include <search.h>

#include "grade.h"

/* A prime, so that a copy to a wrong place is seldom right. */
#define PATTERN_BYTES	65521
/* One call may take this share of a trace's time. */
#define CALLS_PATIENCE	10
#define NONE		UINT64_MAX

struct live_block {
	u64 offset;
	u64 size;			/* 0 if its slot is not in use */
	const struct step *step;	/* that last gave it its size and its bytes */
};

struct checker {
	const struct grading *grading;
	const struct graded_trace *trace;
	struct verdict *verdict;
	struct driver driver;
	struct live_block *blocks;	/* by slot */
	void *by_offset;		/* a tree of those that are live */
	const struct step *step;	/* the present one; NULL before the first, and after the last */
	struct placement *placements;

	/* A byte that has been found changed. A second run looks at it after each call. */
	const struct step *damaged;
	u64 damaged_byte;
};

/* None is 0, as that is what an allocator is likeliest to store. */
static const u8 *pattern(void)
{
	static u8 bytes[PATTERN_BYTES];
	static u64 state;

	for (size_t i = 0; !bytes[PATTERN_BYTES - 1]; i++)
		bytes[i] = random_between(&state, 2, 254);
	return bytes;
}

/* Each step's bytes begin at another place in the pattern. */
static size_t place_in_pattern(const struct checker *checker, const struct step *step, u64 byte)
{
	return ((u64)(step - checker->trace->steps) * 7919 + byte) % PATTERN_BYTES;
}

static void fill(const struct checker *checker, const struct live_block *block)
{
	for (u64 done = 0, part; done < block->size; done += part) {
		size_t place = place_in_pattern(checker, block->step, done);

		part = min(block->size - done, (u64)PATTERN_BYTES - place);
		memcpy(checker->driver.heap + block->offset + done, pattern() + place, part);
	}
}

/* The first byte that is not as fill() left it; or NONE. */
static u64 find_change(const struct checker *checker, const struct live_block *block)
{
	const u8 *bytes = checker->driver.heap + block->offset;

	for (u64 done = 0, part; done < block->size; done += part) {
		size_t place = place_in_pattern(checker, block->step, done);

		part = min(block->size - done, (u64)PATTERN_BYTES - place);
		if (!memcmp(bytes + done, pattern() + place, part))
			continue;
		for (u64 i = 0; i < part; i++)
			if (bytes[done + i] != pattern()[place + i])
				return done + i;
	}
	return NONE;
}

struct block_text {
	char text[120];
};

static struct block_text name_of(const struct checker *checker, const struct step *step)
{
	const char *name = block_name(&checker->trace->workload, step->name);
	struct block_text result;

	if (name)
		snprintf(result.text, sizeof(result.text), "%.40s", name);
	else
		sprintf(result.text, step->id >> 24 ? "block %#llx" : "block %llu", step->id);
	return result;
}

static struct block_text describe(const struct checker *checker, const struct live_block *block)
{
	struct block_text result = name_of(checker, block->step);

	sprintf(strchr(result.text, '\0'), " (%llu bytes at offset %llu, from line %u)", block->size,
		block->offset, block->step->line);
	return result;
}

/* It completes "line 5: malloc ...". Return false. */
__printf(2, 3) static bool fail(const struct checker *checker, const char *format, ...)
{
	static const char *const calls[] = {
		[CALL_MALLOC] = "malloc", [CALL_FREE] = "free", [CALL_REALLOC] = "realloc",
	};
	const struct step *step = checker->step;
	char *reason = checker->verdict->reason;
	int length = 0;
	va_list args;

	if (step)
		length = sprintf(reason, "line %u: %s of %s ", step->line, calls[call_for(step)],
				 name_of(checker, step).text);
	va_start(args, format);
	vsnprintf(reason + length, REASON_TEXT - length, format, args);
	va_end(args);
	return false;
}

static bool is_unchanged(struct checker *checker, const struct live_block *block)
{
	u64 byte = find_change(checker, block);

	if (byte == NONE)
		return true;
	checker->damaged = block->step;
	checker->damaged_byte = byte;
	return fail(checker, "%s byte %llu of %s has changed", checker->step ? "finds that" : "at the end,", byte,
		    describe(checker, block).text);
}

static bool spares_damaged_byte(const struct checker *checker)
{
	const struct live_block *block = checker->damaged ? &checker->blocks[checker->damaged->slot] : NULL;
	u64 byte = checker->damaged_byte;

	if (!block || !block->size || block->step != checker->damaged ||
	    checker->driver.heap[block->offset + byte] == pattern()[place_in_pattern(checker, block->step, byte)])
		return true;
	return fail(checker, "has changed byte %llu of the live %s", byte, describe(checker, block).text);
}

/* Blocks that overlap are equal, so a search finds any that a new one would meet or enclose. */
static int compare_blocks(const void *first, const void *second)
{
	const struct live_block *a = first, *b = second;

	if (a->offset + a->size <= b->offset)
		return -1;
	return b->offset + b->size <= a->offset;
}

static bool is_well_placed(struct checker *checker, const struct live_block *block, const struct call_reply *reply)
{
	const struct rules *rules = &checker->grading->rules;
	struct live_block **other;

	if (reply->result == NO_BLOCK && reply->was_refused)
		return fail(checker, "returned NULL for %llu bytes, as the heap may not grow past %llu (--heap)",
			    block->size, rules->heap_limit);
	if (reply->result == NO_BLOCK)
		return fail(checker, "returned NULL for %llu bytes", block->size);
	if (block->offset >= reply->heap_size)
		return fail(checker, "returned an address outside the heap");
	if (block->size > reply->heap_size - block->offset)
		return fail(checker, "returned %llu bytes at offset %llu, which end outside the heap of %llu",
			    block->size, block->offset, (u64)reply->heap_size);
	if (block->offset % rules->alignment)
		return fail(checker, "returned offset %llu, which is not aligned to %llu bytes", block->offset,
			    rules->alignment);
	other = tfind(block, &checker->by_offset, compare_blocks);
	return !other || fail(checker, "returned %llu bytes at offset %llu, which overlap the live %s", block->size,
			      block->offset, describe(checker, *other).text);
}

static bool was_copied(const struct checker *checker, struct live_block old, const struct live_block *block)
{
	struct live_block kept = { block->offset, min(old.size, block->size), old.step };
	u64 byte = find_change(checker, &kept);

	return byte == NONE || fail(checker, "has not kept byte %llu of %s, which is now at offset %llu", byte,
				    describe(checker, &old).text, block->offset);
}

static bool call(struct checker *checker, struct call_request request, struct call_reply *reply)
{
	const struct rules *rules = &checker->grading->rules;

	if (!driver_send(&checker->driver, &request, sizeof(request)) ||
	    !driver_receive(&checker->driver, reply, sizeof(*reply), rules->nanoseconds / CALLS_PATIENCE))
		return fail(checker, "%s%s", checker->step ? "" : "mm_init ", checker->driver.failure);
	reply->heap_size = min_t(u64, reply->heap_size, rules->heap_limit);
	checker->verdict->heap_size = max_t(u64, checker->verdict->heap_size, reply->heap_size);
	checker->verdict->lacks_realloc = !reply->has_realloc;
	return true;
}

/* A heap on plain sbrk can shrink. */
static bool keeps_live_blocks(const struct checker *checker, u64 heap_size)
{
	struct live_block beyond = { heap_size, checker->verdict->heap_size - heap_size };
	struct live_block **lost = beyond.size ? tfind(&beyond, &checker->by_offset, compare_blocks) : NULL;

	return !lost || fail(checker, "has shrunk the heap, and left the live %s outside it",
			     describe(checker, *lost).text);
}

static bool play_step(struct checker *checker, const struct step *step)
{
	struct live_block *block = &checker->blocks[step->slot], old = *block;
	struct call_reply reply;

	checker->step = step;
	if (step->old_size && !is_unchanged(checker, block))
		return false;
	if (step->old_size)
		tdelete(block, &checker->by_offset, compare_blocks);
	block->size = 0;
	if (!call(checker, (struct call_request){ call_for(step), old.offset, step->size, step->old_size }, &reply))
		return false;
	if (step->size) {
		struct live_block given = { reply.result, step->size, step };

		if (!is_well_placed(checker, &given, &reply) || (step->old_size && !was_copied(checker, old, &given)))
			return false;
		*block = given;
		if (!tsearch(block, &checker->by_offset, compare_blocks))
			die(EXIT_TROUBLE, "out of memory");
		fill(checker, block);
	}
	checker->placements[step - checker->trace->steps] = (struct placement){ block->offset, reply.heap_size };
	return keeps_live_blocks(checker, reply.heap_size) && spares_damaged_byte(checker);
}

/* Return how many steps have gone well. */
static u64 play_trace(struct checker *checker)
{
	const struct graded_trace *trace = checker->trace;
	struct call_reply reply;

	if (!call(checker, (struct call_request){ CALL_INIT }, &reply))
		return 0;
	if (reply.result == NO_BLOCK)
		return fail(checker, "mm_init says that it has failed");
	for (u64 done = 0; done < trace->count; done++)
		if (!play_step(checker, &trace->steps[done]))
			return done;
	checker->step = NULL;
	for (u32 slot = 0; slot < trace->workload.demand.slots; slot++)
		if (!is_unchanged(checker, &checker->blocks[slot]))
			break;
	return trace->count;
}

static void keep_block(void *block)
{
}

static u64 run(struct checker *checker, const char *program, const struct allocator *allocator)
{
	u64 done;

	checker->blocks = allocate_zeroed(checker->trace->workload.demand.slots * sizeof(*checker->blocks));
	checker->by_offset = NULL;
	checker->step = NULL;
	start_driver(&checker->driver, program, allocator, &checker->grading->rules);
	done = play_trace(checker);
	stop_driver(&checker->driver);
	tdestroy(checker->by_offset, keep_block);
	free(checker->blocks);
	return done;
}

void check_trace(struct verdict *verdict, const char *program, const struct allocator *allocator,
		 const struct grading *grading, const struct graded_trace *trace)
{
	struct checker checker = {
		.grading = grading, .trace = trace, .verdict = verdict,
		.placements = reallocate(NULL, trace->count, sizeof(*checker.placements)),
	};
	u64 done = run(&checker, program, allocator);

	/* To find the call that did it. If that run goes well, the first reason stays. */
	if (checker.damaged)
		done = run(&checker, program, allocator);
	if (grading->is_drawn && done)
		verdict->history = history_of(trace, checker.placements, done, verdict->heap_size);
	free(checker.placements);
}
