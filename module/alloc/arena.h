/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Arenas
 *
 * An arena is one allocator to experiment with. Each kind is one file behind a
 * struct arena_kind, and one row of the table in kinds.c.
 *
 * For the kinds that hand out blocks, arena.c keeps a ledger of the live ones.
 * It refuses bad frees, moves what cannot be resized in place and counts, so
 * that a kind's own file holds its algorithm and little else. The caller locks.
 */
#ifndef V4MEM_ARENA_H
#define V4MEM_ARENA_H

#include "map/fences.h"
#include "kinds.h"
#include "map/map.h"

struct heap_memory;

struct arena {
	const struct arena_kind *kind;
	struct event_log *log;
	enum v4mem_kind number;
	enum v4mem_policy policy;
	struct v4mem_extent span;
	struct tree ledger;	/* (address handed out, size asked for) */
	struct tree fences;	/* between its extents, if they stay apart */
	u64 rover;		/* where the last allocation ended, in a kind with no map */
	u64 header;		/* from a block's start to the address handed out */
	u64 used;		/* asked for */
	u64 busy;		/* taken, with headers and rounding */
	u64 peak;
	u64 failed;
	u64 searched;		/* by the last request */
	u64 chosen;		/* the size that its hole had, or 0 */
	u64 searched_total;
};

struct arena_setup {
	const struct v4mem_arena *config;
	const struct v4mem_extent *extents;
	struct heap_memory *memory;	/* lent to a heap; NULL for one with its own */
	struct event_log *log;
};

#define arena_option(setup, flag, field, fallback) \
	((setup)->config->flags & V4MEM_ARENA_##flag ? (setup)->config->field : (fallback))

/**
 * struct arena_kind - one kind of allocator; what comes after @list is optional
 * @traits: its name, and what it takes
 * @size: of the kind's structure, which begins with a struct arena
 * @init: set up the zeroed structure
 * @destroy: undo @init, also one that failed
 * @measure: fill in size, free, holes, largest and what else only the kind knows
 * @list: add the rows of a table
 * @alloc: take a block for so many units, and set &arena.searched
 * @free: give a live block back; this cannot fail
 * @resize: change a live block in place, if the scheme can
 * @block_size: the size of the live block at an address, given what was asked for
 * @chosen: the size of the last request's hole, if its search did not go to the end of that
 * @check: make sure that the kind's own records can be trusted
 * @refuse_free: note that an address which is not live was freed
 * @copy: move the bytes of a block that could not be resized
 * @perform: every other operation
 * @transfer: read or write the arena's bytes
 */
struct arena_kind {
	struct kind_traits traits;
	size_t size;
	int (*init)(struct arena *arena, const struct arena_setup *setup);
	void (*destroy)(struct arena *arena);
	void (*measure)(const struct arena *arena, struct v4mem_stats *stats);
	int (*list)(struct arena *arena, enum v4mem_table table, struct sink *sink);
	int (*alloc)(struct arena *arena, u64 size, struct v4mem_extent *block);
	void (*free)(struct arena *arena, struct v4mem_extent block);
	bool (*resize)(struct arena *arena, struct v4mem_extent *block, u64 size);
	u64 (*block_size)(const struct arena *arena, u64 address, u64 size);
	u64 (*chosen)(const struct arena *arena);
	int (*check)(struct arena *arena);
	void (*refuse_free)(struct arena *arena, u64 address);
	void (*copy)(struct arena *arena, u64 to, u64 from, u64 size);
	int (*perform)(struct arena *arena, struct v4mem_op *op);
	int (*transfer)(struct arena *arena, const struct v4mem_bytes *request, void *bytes,
			bool write);
};

extern const struct arena_kind map_kind, list_kind, bitmap_kind, slab_kind, buddy_kind;
extern const struct arena_kind magic_kind, blocks_kind, kr_kind, paged_kind;
extern const struct arena_kind single_kind, fixed_kind, dynamic_kind, relocatable_kind;

void arena_destroy(struct arena *arena);
int arena_perform(struct arena *arena, struct v4mem_op *op);
void arena_measure(const struct arena *arena, struct v4mem_stats *stats);
int arena_list(struct arena *arena, enum v4mem_table table, struct sink *sink);
int arena_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes, bool write);

/* For the kinds. */
int arena_fill_map(const struct arena *arena, struct map *map, const struct arena_setup *setup);
void arena_measure_map(const struct map *map, struct v4mem_stats *stats);
void arena_pass_hole(struct arena *arena, struct v4mem_extent hole, u64 size);
void arena_report_alloc(struct arena *arena, struct v4mem_extent block, struct v4mem_extent hole,
			enum v4mem_why why);
int arena_report_no_room(struct arena *arena, u64 size);

#define arena_emit(arena, what, ...) \
	emit((arena)->log, what, .where = V4MEM_WHERE_ARENA, __VA_ARGS__)

static inline void arena_report_free(struct arena *arena, struct v4mem_extent block,
				     struct v4mem_extent hole)
{
	arena_emit(arena, FREE, .role = V4MEM_ROLE_BLOCK, .extent = block, .other = hole);
}

/* @asked is the part of @held that its owner asked for. */
static inline void arena_report_hold(struct arena *arena, struct owner owner,
				     struct v4mem_extent held, struct v4mem_extent asked)
{
	if (event_log_is_detailed(arena->log))
		arena_emit(arena, HOLD, .role = owner.role, .who = owner.id, .extent = held,
			   .other = asked);
}

static inline void arena_note_peak(struct arena *arena, struct v4mem_extent taken)
{
	arena->peak = max(arena->peak, extent_end(taken) - arena->span.address);
}

static inline void arena_begin_request(struct arena *arena)
{
	arena->searched = 0;
	arena->chosen = 0;
}

/* Count one request, which ended with @err. */
static inline int arena_note_request(struct arena *arena, int err)
{
	arena->searched_total += arena->searched;
	if (err)
		arena->failed++;
	return err;
}

/* @size rounded up to a multiple of @unit, or 0 if that is too large to hold. */
static inline u64 round_or_zero(u64 size, u64 unit)
{
	u64 rounded;

	return check_mul_overflow(div64_u64(size - 1, unit) + 1, unit, &rounded) ? 0 : rounded;
}

#endif
