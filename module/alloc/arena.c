// SPDX-License-Identifier: GPL-2.0
#include "../quota.h"
#include "arena.h"

static const struct arena_kind *const kinds[] = {
	[V4MEM_KIND_MAP] = &map_kind,
	[V4MEM_KIND_LIST] = &list_kind,
	[V4MEM_KIND_BITMAP] = &bitmap_kind,
	[V4MEM_KIND_SLAB] = &slab_kind,
	[V4MEM_KIND_MAGIC] = &magic_kind,
	[V4MEM_KIND_BLOCKS] = &blocks_kind,
	[V4MEM_KIND_KR] = &kr_kind,
	[V4MEM_KIND_PAGED] = &paged_kind,
	[V4MEM_KIND_SINGLE] = &single_kind,
	[V4MEM_KIND_FIXED] = &fixed_kind,
	[V4MEM_KIND_DYNAMIC] = &dynamic_kind,
	[V4MEM_KIND_RELOCATABLE] = &relocatable_kind,
};

static int find_span(const struct arena_setup *setup, struct v4mem_extent *span)
{
	u64 low = U64_MAX, high = 0;

	for (u32 i = 0; i < setup->config->extent_count; i++) {
		if (!extent_is_valid(setup->extents[i]))
			return -EINVAL;
		low = min(low, setup->extents[i].address);
		high = max(high, extent_end(setup->extents[i]));
	}
	*span = high ? EXTENT(low, high - low) : EXTENT(0, 0);
	return 0;
}

struct arena *arena_create(const struct arena_setup *setup)
{
	const struct v4mem_arena *config = setup->config;
	u32 policy = arena_option(setup, POLICY, policy, V4MEM_FIRST_FIT);
	const struct arena_kind *kind;
	struct v4mem_extent span;
	struct arena *arena;
	int err;

	if (config->kind >= ARRAY_SIZE(kinds) || policy > V4MEM_WORST_FIT)
		return ERR_PTR(-EINVAL);
	kind = kinds[array_index_nospec(config->kind, ARRAY_SIZE(kinds))];
	if (config->flags & ~kind->options || (!kind->many_extents && config->extent_count != 1))
		return ERR_PTR(-EINVAL);
	err = find_span(setup, &span);
	if (err)
		return ERR_PTR(err);

	arena = quota_alloc(kind->size);
	if (!arena)
		return ERR_PTR(-ENOMEM);
	arena->kind = kind;
	arena->number = config->kind;
	arena->policy = policy;
	arena->span = span;
	arena->log = setup->log;
	tree_init(&arena->ledger);
	err = kind->init(arena, setup);
	if (err) {
		arena_destroy(arena);
		return ERR_PTR(err);
	}
	return arena;
}

void arena_destroy(struct arena *arena)
{
	if (!arena)
		return;
	arena->kind->destroy(arena);
	tree_destroy(&arena->ledger);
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
	err = check_records(arena) ?: tree_reserve_more(&arena->ledger, 1) ?:
	      arena->kind->alloc(arena, size, &block);
	if (arena_note_request(arena, err))
		return err;

	*address = block.address + arena->header;
	tree_insert(&arena->ledger, *address, size);
	arena->used += size;
	arena->busy += block.size;
	arena_note_peak(arena, block);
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
static int realloc_block(struct arena *arena, u64 address, u64 size, u64 *result)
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
		return 0;
	}
	err = alloc_block(arena, size, result);
	if (err)
		return err;
	if (arena->kind->copy)
		arena->kind->copy(arena, *result, address, min(size, old_size));
	return free_block(arena, address, 0);
}

/* Only an operation that has a result sets @op->result. */
int arena_perform(struct arena *arena, struct v4mem_op *op)
{
	const struct arena_kind *kind = arena->kind;

	switch (op->code) {
	case V4MEM_OP_ALLOC:
		arena->searched = 0;
		if (kind->alloc)
			return alloc_block(arena, op->size, &op->result);
		break;
	case V4MEM_OP_FREE:
		if (kind->alloc)
			return free_block(arena, op->address, op->size);
		break;
	case V4MEM_OP_REALLOC:
		arena->searched = 0;
		if (kind->alloc)
			return realloc_block(arena, op->address, op->size, &op->result);
		break;
	case V4MEM_OP_SEARCHED:
		op->result = arena->searched;
		return 0;
	case V4MEM_OP_CHECK:
		return check_records(arena);
	case V4MEM_OP_TICK:
		if (op->size > U32_MAX)
			return -EINVAL;
		/* Time means nothing to an arena that cannot compact. */
		if (!(kind->options & V4MEM_ARENA_COMPACTION))
			return 0;
		break;
	default:
		if (op->code > V4MEM_OP_CALL)
			return -EINVAL;
	}
	return kind->perform ? kind->perform(arena, op) : -EOPNOTSUPP;
}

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

int arena_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes, bool write)
{
	if (!arena->kind->transfer)
		return -EOPNOTSUPP;
	return arena->kind->transfer(arena, request, bytes, write);
}

/* Set up @pool with the arena's extents as its holes. */
int arena_fill_pool(struct arena *arena, struct pool *pool, const struct arena_setup *setup)
{
	int err = 0;

	pool_init(pool, V4MEM_WHERE_ARENA, arena->policy, arena->log);
	pool->map.partitioned = arena->kind == &single_kind || arena->kind == &fixed_kind;
	for (u32 i = 0; i < setup->config->extent_count && !err; i++)
		err = pool_add(pool, setup->extents[i]);
	return err;
}

void arena_measure_map(const struct map *map, struct v4mem_stats *stats)
{
	stats->free = map->free;
	stats->holes = map_holes(map);
	stats->largest = map_largest(map);
}

/* A walk over the holes, in search of @size, has come to @hole. */
void arena_pass_hole(struct arena *arena, struct v4mem_extent hole, u64 size)
{
	if (arena->searched < EVENT_MAX_PASSED && event_log_is_on(arena->log))
		arena_emit(arena, PASS, .extent = hole, .count = size);
	yield_now_and_then(arena->searched++);
}

int arena_report_alloc(struct arena *arena, struct v4mem_extent block, struct v4mem_extent hole,
		       enum v4mem_why why)
{
	arena_emit(arena, ALLOC, .role = V4MEM_ROLE_BLOCK, .why = why, .extent = block,
		   .other = hole, .count = arena->searched);
	return 0;
}

int arena_report_no_room(struct arena *arena, u64 size)
{
	arena_emit(arena, NO_ROOM, .role = V4MEM_ROLE_BLOCK, .extent.size = size,
		   .count = arena->searched);
	return -ENOMEM;
}
