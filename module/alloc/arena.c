// SPDX-License-Identifier: GPL-2.0
/* What all kinds of arena do alike. */
#include "arena.h"
#include "lib/quota.h"
#include "map/policy.h"

/**
 * arena_destroy() - free an arena and all that is in it
 * @arena: the arena, or NULL
 */
void arena_destroy(struct arena *arena)
{
	if (!arena)
		return;
	arena->kind->destroy(arena);
	tree_destroy(&arena->ledger);
	tree_destroy(&arena->fences);
	quota_free(arena, arena->kind->size);
}

static struct v4mem_extent block_of(const struct arena *arena, const struct pair *entry)
{
	u64 address = entry->key - arena->header;

	return EXTENT(address, arena->kind->block_size(arena, address, entry->value));
}

static int check_records(struct arena *arena)
{
	return arena->kind->check ? arena->kind->check(arena) : 0;
}

static int alloc_block(struct arena *arena, u64 size, u64 *address)
{
	struct v4mem_extent block;
	int err;

	if (!size)
		return -EINVAL;
	if (arena->ledger.count >= V4MEM_MAX_ENTRIES)
		return arena_note_request(arena, -ENOSPC);
	err = check_records(arena);
	if (!err)
		err = tree_reserve_more(&arena->ledger, 1);
	if (!err)
		err = arena->kind->alloc(arena, size, &block);
	if (arena_note_request(arena, err))
		return err;

	*address = block.address + arena->header;
	tree_insert(&arena->ledger, *address, size);
	arena->used += size;
	arena->busy += block.size;
	arena_note_peak(arena, block);
	arena_report_hold(arena, OWNER(V4MEM_ROLE_BLOCK, *address), block, EXTENT(*address, size));
	return 0;
}

static const struct pair *find_live(struct arena *arena, struct tree_cursor *cursor, u64 address)
{
	const struct pair *entry = tree_find(&arena->ledger, cursor, address);

	if (!entry && arena->kind->refuse_free)
		arena->kind->refuse_free(arena, address);
	return entry;
}

/* @size is 0, or what the block was asked for with. */
static int free_block(struct arena *arena, u64 address, u64 size)
{
	struct tree_cursor cursor;
	const struct pair *entry = find_live(arena, &cursor, address);
	struct v4mem_extent block;
	int err;

	if (!entry || (size && size != entry->value))
		return -EINVAL;
	err = check_records(arena);
	if (err)
		return err;

	block = block_of(arena, entry);
	arena->used -= entry->value;
	arena->busy -= block.size;
	tree_remove_at(&arena->ledger, &cursor);
	arena->kind->free(arena, block);
	return 0;
}

/* As C's realloc: no address allocates, no size frees, and a failure keeps the block. */
static int realloc_block(struct arena *arena, u64 address, u64 size, bool may_move, u64 *result)
{
	struct v4mem_extent block, resized;
	struct tree_cursor cursor;
	const struct pair *entry;
	u64 old_size;
	int err;

	if (address == V4MEM_NO_ADDRESS)
		return alloc_block(arena, size, result);
	if (!size)
		return free_block(arena, address, 0);
	entry = find_live(arena, &cursor, address);
	if (!entry)
		return -EINVAL;
	*result = address;
	err = check_records(arena);
	if (err)
		return err;

	old_size = entry->value;
	block = block_of(arena, entry);
	resized = block;
	if (arena->kind->resize(arena, &resized, size)) {
		tree_update(&arena->ledger, &cursor, address, size);
		arena->used += size - old_size;
		arena->busy += resized.size - block.size;
		arena_note_peak(arena, resized);
		arena_report_hold(arena, OWNER(V4MEM_ROLE_BLOCK, address), resized,
				  EXTENT(address, size));
		return 0;
	}
	err = may_move ? alloc_block(arena, size, result) : -ENOMEM;
	if (err)
		return err;
	if (arena->kind->copy)
		arena->kind->copy(arena, *result, address, min(size, old_size));
	return free_block(arena, address, 0);
}

/**
 * arena_perform() - carry out one operation
 * @arena: the arena
 * @op: the operation; only one that has a result sets it
 *
 * Return: 0, -EOPNOTSUPP if this kind has no such operation, or the operation's error.
 */
int arena_perform(struct arena *arena, struct v4mem_op *op)
{
	const struct arena_kind *kind = arena->kind;

	switch (op->code) {
	case V4MEM_OP_ALLOC:
		arena_begin_request(arena);
		if (kind->alloc)
			return alloc_block(arena, op->size, &op->result);
		break;
	case V4MEM_OP_FREE:
		if (kind->alloc)
			return free_block(arena, op->address, op->size);
		break;
	case V4MEM_OP_REALLOC:
		arena_begin_request(arena);
		if (kind->alloc)
			return realloc_block(arena, op->address, op->size,
					     !(op->flags & V4MEM_OP_IN_PLACE), &op->result);
		break;
	case V4MEM_OP_SEARCHED:
		op->result = arena->searched;
		return 0;
	case V4MEM_OP_CHOSEN:
		op->result = arena->chosen && kind->chosen ? kind->chosen(arena) : arena->chosen;
		return 0;
	case V4MEM_OP_CHECK:
		return check_records(arena);
	case V4MEM_OP_TICK:
		if (op->size > U32_MAX)
			return -EINVAL;
		/* Time means nothing to an arena that cannot compact. */
		if (!(kind->traits.options & V4MEM_ARENA_COMPACTION))
			return 0;
		break;
	default:
		if (op->code > V4MEM_OP_CHOSEN)
			return -EINVAL;
	}
	return kind->perform ? kind->perform(arena, op) : -EOPNOTSUPP;
}

/**
 * arena_measure() - work out an arena's statistics
 * @arena: the arena
 * @stats: gets them, and keeps its pid
 */
void arena_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	*stats = (struct v4mem_stats){
		.pid = stats->pid,
		.kind = arena->number,
		.policy = arena->policy,
		.span = arena->span,
		.size = arena->span.size,
		.used = arena->used,
		.overhead = arena->busy - arena->used,
		.live = arena->ledger.count,
		.internal = arena->busy - arena->used - arena->ledger.count * arena->header,
		.peak = arena->peak,
		.failed = arena->failed,
		.searched = arena->searched_total,
	};
	arena->kind->measure(arena, stats);
	stats->external = stats->free - stats->untapped - stats->largest;
}

/**
 * arena_list() - list one of an arena's tables
 * @arena: the arena
 * @table: which table
 * @sink: gets the rows
 *
 * Return: 0, -EOPNOTSUPP if this kind has no such table, or -EUCLEAN for a damaged heap.
 */
int arena_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	struct tree_cursor cursor;
	const struct pair *entry;

	if (table != V4MEM_TABLE_BUSY || !arena->kind->alloc)
		return arena->kind->list(arena, table, sink);
	tree_for_each(entry, &arena->ledger, &cursor)
		sink_add_row(sink, block_of(arena, entry), V4MEM_ROLE_BLOCK, entry->key,
			     entry->value);
	return 0;
}

/**
 * arena_transfer() - read or write an arena's bytes: all of them, or none
 * @arena: the arena
 * @request: the address and the size, and the job if it has jobs
 * @bytes: the kernel's copy of the caller's buffer
 * @write: the direction
 *
 * Return: 0, -EOPNOTSUPP if this kind holds no bytes, or the kind's error.
 */
int arena_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes, bool write)
{
	if (!arena->kind->transfer)
		return -EOPNOTSUPP;
	return arena->kind->transfer(arena, request, bytes, write);
}

/**
 * arena_fill_map() - make a map whose holes are the arena's extents
 * @arena: the arena
 * @map: the map, which gets the arena's policy
 * @setup: what was asked for
 *
 * Return: 0; -ENOMEM; or -EINVAL if the extents overlap.
 */
int arena_fill_map(const struct arena *arena, struct map *map, const struct arena_setup *setup)
{
	map_init(map, arena->policy);
	map->where = V4MEM_WHERE_ARENA;
	map->log = arena->log;
	map->partitioned = arena->kind->traits.partitioned;
	if (arena->fences.count)
		map->fences = &arena->fences;
	for (u32 i = 0; i < setup->config->extent_count; i++) {
		int err = map_add(map, setup->extents[i]);

		if (err)
			return err;
	}
	return 0;
}

/**
 * arena_measure_map() - measure the holes of a kind that keeps them in a map
 * @map: the map
 * @stats: gets the figures
 */
void arena_measure_map(const struct map *map, struct v4mem_stats *stats)
{
	stats->free = map->free;
	stats->holes = map_holes(map);
	stats->largest = map_largest(map);
}

/**
 * arena_pass_hole() - count and report one step of a walk over the holes
 * @arena: the arena
 * @hole: the hole that the walk has come to
 * @size: what it is looking for
 */
void arena_pass_hole(struct arena *arena, struct v4mem_extent hole, u64 size)
{
	if (arena->searched < EVENT_MAX_PASSED && event_log_is_on(arena->log))
		arena_emit(arena, PASS, .why = policy_why(arena->policy), .extent = hole,
			   .other.address = arena->rover, .count = size);
	yield_now_and_then(arena->searched++);
}

/**
 * arena_report_alloc() - report the end of a walk that found a hole
 * @arena: the arena
 * @block: what was taken
 * @hole: the hole that it was in
 * @why: the rule that chose it
 */
void arena_report_alloc(struct arena *arena, struct v4mem_extent block, struct v4mem_extent hole,
			enum v4mem_why why)
{
	arena->chosen = hole.size;
	arena_emit(arena, ALLOC, .role = V4MEM_ROLE_BLOCK, .why = why, .extent = block,
		   .other = hole, .count = arena->searched);
}

/**
 * arena_report_no_room() - report the end of a walk that found none
 * @arena: the arena
 * @size: what it was looking for
 *
 * Return: -ENOMEM, for the caller to pass on.
 */
int arena_report_no_room(struct arena *arena, u64 size)
{
	arena_emit(arena, NO_ROOM, .role = V4MEM_ROLE_BLOCK, .extent.size = size,
		   .count = arena->searched);
	return -ENOMEM;
}
