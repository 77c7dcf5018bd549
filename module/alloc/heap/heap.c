// SPDX-License-Identifier: GPL-2.0
/* What the three heaps do alike, as arenas. */
#include "alloc/paged/address_space.h"
#include "heap.h"
#include "lib/quota.h"

/* A V4 process has 64 KiB in all, and cannot afford K&R's 32. */
#define PROCESS_STEP	1024

/* A request adds at most two headers: one for a new piece, and one for what is left of it. */
#define HEADERS_PER_REQUEST 2

/**
 * heap_init() - set up a heap with no blocks, as &arena_kind.init
 * @arena: the arena
 * @setup: what was asked for
 * @format: what sets this heap apart
 *
 * Return: 0, or a negative errno.
 */
int heap_init(struct arena *arena, const struct arena_setup *setup,
	      const struct heap_format *format)
{
	struct heap *heap = to_heap(arena);
	u64 step = setup->memory && format->step ? PROCESS_STEP : format->step;
	struct heap_memory *memory = setup->memory;

	tree_init_for(&heap->headers, TREE_FIRST_FIT);
	heap->format = format;
	heap->head = HEAP_NIL;
	heap->rover = HEAP_NIL;
	arena->header = arena->kind->traits.header;
	step = arena_option(setup, STEP, step, step);
	if (arena->span.size <= arena->header || step > V4MEM_MAX_HEAP)
		return -EINVAL;
	heap->step = round_up(step, format->unit);

	if (!memory)
		memory = address_space_create(arena->span, setup->config, arena->log);
	if (IS_ERR(memory))
		return PTR_ERR(memory);
	heap->memory = memory;
	return tree_reserve(&heap->headers, HEADERS_PER_REQUEST);
}

/**
 * heap_clone() - make a heap like another, for the child of a fork
 * @arena: the original
 * @memory: holds a copy of its bytes
 *
 * Return: the new heap, or NULL if memory is short.
 */
struct arena *heap_clone(const struct arena *arena, struct heap_memory *memory)
{
	const struct heap *heap = to_heap(arena);
	struct heap *copy = quota_alloc(sizeof(*copy));
	int err;

	if (!copy)
		return NULL;
	*copy = *heap;
	copy->memory = memory;
	err = tree_copy(&copy->arena.ledger, &arena->ledger);
	if (tree_copy(&copy->headers, &heap->headers) || err) {
		arena_destroy(&copy->arena);
		return NULL;
	}
	return &copy->arena;
}

/**
 * heap_destroy() - &arena_kind.destroy for every heap
 * @arena: the arena
 */
void heap_destroy(struct arena *arena)
{
	struct heap *heap = to_heap(arena);

	tree_destroy(&heap->headers);
	if (heap->memory && heap->memory->ops->destroy)
		heap->memory->ops->destroy(heap->memory);
}

/**
 * heap_grow() - move the break up, by at least the heap's step
 * @heap: the heap
 * @size: the least that is needed
 * @piece: gets the new memory, as a block whose header is not yet written
 *
 * Return: 0, -ENOMEM, or the error of swapping a process.
 */
int heap_grow(struct heap *heap, u32 size, struct block *piece)
{
	struct heap_memory *memory = heap->memory;
	int err;

	*piece = (struct block){ .size = max(size, heap->step), .next = HEAP_NIL };
	err = memory->ops->grow(memory, piece->size, &piece->address);
	if (err == -ENOMEM)
		arena_emit(&heap->arena, NO_ROOM, .role = V4MEM_ROLE_BLOCK, .extent.size = size,
			   .other.size = piece->size, .count = heap->arena.searched);
	if (err)
		return err;
	memory->kept = block_end(*piece);
	arena_emit(&heap->arena, BREAK, .extent = block_extent(*piece), .count = size);
	return 0;
}

/**
 * heap_unlink() - take some holes out of a list that has only holes, in one walk
 * @heap: the heap
 * @range: they fill this
 */
void heap_unlink(struct heap *heap, struct v4mem_extent range)
{
	u32 before = HEAP_NIL, turn = 0;
	struct block hole;

	for (u64 at = heap->head, left = range.size; left; at = hole.next) {
		hole = heap_read(heap, at);
		yield_now_and_then(turn++);
		if (!extent_contains(range, block_extent(hole))) {
			before = hole.address;
			continue;
		}
		heap_link(heap, before, hole.next);
		if (heap->rover == hole.address)
			heap->rover = before;
		left -= hole.size;
	}
}

/* With its header; a size that no heap could hold stays too large. */
static u32 block_size_for(const struct heap *heap, u64 size)
{
	return round_up(min_t(u64, size, V4MEM_MAX_HEAP), heap->format->unit) + heap->arena.header;
}

/**
 * heap_alloc() - &arena_kind.alloc for every heap
 * @arena: the arena
 * @size: as asked for, without the header
 * @block: gets the block, with its header
 *
 * Return: 0, -ENOSPC at the limit of holes, or the error of heap_grow().
 */
int heap_alloc(struct arena *arena, u64 size, struct v4mem_extent *block)
{
	struct heap *heap = to_heap(arena);
	struct block taken;
	int err;

	/* A heap that joins nothing can fill up with holes. */
	if (heap->holes >= V4MEM_MAX_ENTRIES)
		return -ENOSPC;
	err = tree_reserve_more(&heap->headers, HEADERS_PER_REQUEST);
	if (err)
		return err;
	err = heap->format->take(heap, block_size_for(heap, size), &taken);
	if (err)
		return err;
	*block = block_extent(taken);
	return 0;
}

/**
 * heap_free() - &arena_kind.free for every heap
 * @arena: the arena
 * @block: a live block, with its header
 */
void heap_free(struct arena *arena, struct v4mem_extent block)
{
	struct heap *heap = to_heap(arena);

	arena_report_free(arena, block, block);
	heap->format->release(heap, heap_read(heap, block.address));
}

/* The free blocks that follow @block without a gap and bring it up to @size; false if none do. */
static bool find_gain(const struct heap *heap, struct block block, u32 size,
		      struct v4mem_extent *gain)
{
	struct tree_cursor cursor;

	*gain = EXTENT(block_end(block), 0);
	tree_find(&heap->headers, &cursor, block.address);
	for (u32 turn = 0; block.size + gain->size < size; turn++) {
		const struct pair *record = tree_next(&heap->headers, &cursor);

		if (!record || record->key != extent_end(*gain) || !heap_recall(record).free)
			return false;
		gain->size += heap_recall(record).size;
		yield_now_and_then(turn);
	}
	return true;
}

/**
 * heap_resize() - &arena_kind.resize for every heap: take in the holes above, or split
 * @arena: the arena
 * @extent: a live block, with its header; it gets the new size
 * @size: as asked for
 *
 * Return: whether that could be done in place.
 */
bool heap_resize(struct arena *arena, struct v4mem_extent *extent, u64 size)
{
	struct heap *heap = to_heap(arena);
	const struct heap_format *format = heap->format;
	struct block block = heap_read(heap, extent->address), tail = {};
	u32 wanted = block_size_for(heap, size);
	struct v4mem_extent gain;

	if (!find_gain(heap, block, wanted, &gain) || tree_reserve_more(&heap->headers, 1))
		return false;
	if (format->unlink)
		format->unlink(heap, gain);
	block.free = false;
	while (block.size < wanted) {
		struct block hole = heap_read(heap, block_end(block));

		arena_report_alloc(arena, block_extent(hole), block_extent(hole),
				   V4MEM_WHY_IN_PLACE);
		heap_forget(heap, hole.address);
		block.size += hole.size;
		block.next = hole.next;
		cond_resched();
	}
	if (block.size - wanted >= format->least_split) {
		tail = (struct block){ block.address + wanted, block.size - wanted, block.next };
		block.size = wanted;
		block.next = tail.address;
	}
	heap_write(heap, block);
	if (tail.size) {
		heap_write(heap, tail);
		heap_free(arena, block_extent(tail));
	}
	extent->size = block.size;
	return true;
}

/**
 * heap_block_size() - &arena_kind.block_size for every heap
 * @arena: the arena
 * @address: of a live block's header
 * @size: unused, as the header knows better
 *
 * Return: the block's size, with the header.
 */
u64 heap_block_size(const struct arena *arena, u64 address, u64 size)
{
	struct tree_cursor cursor;

	return heap_recall(tree_find(&to_heap(arena)->headers, &cursor, address)).size;
}

/**
 * heap_perform() - pass an operation on to the memory under a heap
 * @arena: the arena
 * @op: the operation, which gets its result
 *
 * Return: 0, or a negative errno.
 */
int heap_perform(struct arena *arena, struct v4mem_op *op)
{
	struct heap_memory *memory = to_heap(arena)->memory;

	return memory->ops->perform(memory, op);
}

/**
 * heap_measure() - &arena_kind.measure for every heap
 * @arena: the arena
 * @stats: gets the figures
 */
void heap_measure(const struct arena *arena, struct v4mem_stats *stats)
{
	const struct heap *heap = to_heap(arena);

	stats->untapped = extent_end(arena->span) - heap->memory->ops->get_break(heap->memory);
	stats->free = heap->free + stats->untapped;
	stats->holes = heap->holes;
	stats->largest = heap_largest_hole(heap);
	/* Below the break, but not the heap's: guard pages, and what others took by sbrk. */
	stats->overhead += arena->span.size - stats->untapped - heap->claimed;
	stats->damage = heap->damage;
}

/**
 * heap_list() - list a heap's blocks or holes by address, or a table of its memory
 * @arena: the arena
 * @table: which table
 * @sink: gets the rows
 *
 * Return: 0, -EOPNOTSUPP or -EUCLEAN.
 */
int heap_list(struct arena *arena, enum v4mem_table table, struct sink *sink)
{
	const struct heap *heap = to_heap(arena);
	const struct heap_memory *memory = heap->memory;
	struct tree_cursor cursor;
	const struct pair *record;

	if (table != V4MEM_TABLE_HOLES && table != V4MEM_TABLE_HEADERS)
		return memory->ops->list ? memory->ops->list(memory, table, sink) : -EOPNOTSUPP;
	if (table == V4MEM_TABLE_HOLES && heap_check(arena))
		return -EUCLEAN;
	tree_for_each(record, &heap->headers, &cursor) {
		struct block block = heap_recall(record);

		if (table == V4MEM_TABLE_HEADERS)
			sink_add_row(sink, block_extent(block),
				     block.free ? V4MEM_ROLE_FREE : V4MEM_ROLE_BLOCK,
				     block.address + arena->header, arena->header);
		else if (block.free)
			sink_add_hole(sink, block_extent(block));
	}
	return 0;
}
