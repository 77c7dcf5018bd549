// SPDX-License-Identifier: GPL-2.0
/* What the three heaps do alike, as arenas. */
#include "../paging/address_space.h"
#include "../quota.h"
#include "heap.h"

/* A V4 process has 64 KiB in all, and cannot afford K&R's 32. */
#define PROCESS_STEP	1024

/* A request adds at most two headers: one for a new piece, and one for what is left of it. */
#define HEADERS_PER_REQUEST 2

int heap_init(struct arena *arena, const struct arena_setup *setup,
	      const struct heap_format *format)
{
	struct heap *heap = to_heap(arena);
	u64 step = setup->memory && format->step ? PROCESS_STEP : format->step;
	struct heap_memory *memory = setup->memory;

	tree_init_with_digest(&heap->headers, TREE_LARGEST);
	heap->format = format;
	heap->head = HEAP_NIL;
	heap->rover = HEAP_NIL;
	arena->header = format->words * sizeof(u32);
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

/* A heap like @arena for @memory, which holds a copy of its bytes. NULL if memory is short. */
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

void heap_destroy(struct arena *arena)
{
	struct heap *heap = to_heap(arena);

	tree_destroy(&heap->headers);
	if (heap->memory && heap->memory->ops->destroy)
		heap->memory->ops->destroy(heap->memory);
}

/* Move the break by @size or the step, whichever is more. @piece is not yet written. */
int heap_grow(struct heap *heap, u32 size, struct block *piece)
{
	struct heap_memory *memory = heap->memory;
	int err;

	*piece = (struct block){ .size = max(size, heap->step), .next = HEAP_NIL };
	err = memory->ops->grow(memory, piece->size, &piece->address);
	if (err == -ENOMEM)
		return arena_report_no_room(&heap->arena, size);
	if (err)
		return err;
	memory->kept = block_end(*piece);
	arena_emit(&heap->arena, BREAK, .extent = block_extent(*piece), .count = size);
	return 0;
}

/* For the heaps whose list holds only free blocks. */
void heap_unlink(struct heap *heap, struct block hole)
{
	u32 before = HEAP_NIL, turn = 0;

	for (u32 at = heap->head; at != hole.address; at = heap_read(heap, at).next) {
		before = at;
		yield_now_and_then(turn++);
	}
	heap_link(heap, before, hole.next);
	if (heap->rover == hole.address)
		heap->rover = before;
}

/* With its header; a size that no heap could hold stays too large. */
static u32 block_size_for(const struct heap *heap, u64 size)
{
	return round_up(min_t(u64, size, V4MEM_MAX_HEAP), heap->format->unit) + heap->arena.header;
}

int heap_alloc(struct arena *arena, u64 size, struct v4mem_extent *block)
{
	struct heap *heap = to_heap(arena);
	struct block taken;
	int err;

	/* A heap that joins nothing can fill up with holes. */
	if (heap->holes >= V4MEM_MAX_ENTRIES)
		return -ENOSPC;
	err = tree_reserve_more(&heap->headers, HEADERS_PER_REQUEST) ?:
	      heap->format->take(heap, block_size_for(heap, size), &taken);
	if (!err)
		*block = block_extent(taken);
	return err;
}

void heap_free(struct arena *arena, struct v4mem_extent block)
{
	struct heap *heap = to_heap(arena);

	arena_report_free(arena, block, block);
	heap->format->release(heap, heap_read(heap, block.address));
}

/* Whether the free blocks that follow @block without a gap bring it up to @size. */
static bool can_absorb(const struct heap *heap, struct block block, u32 size)
{
	struct tree_cursor cursor;

	tree_find(&heap->headers, &cursor, block.address);
	while (block.size < size) {
		const struct pair *record = tree_next(&heap->headers, &cursor);

		if (!record || record->key != block_end(block) || !heap_recall(record).free)
			return false;
		block.size += heap_recall(record).size;
	}
	return true;
}

bool heap_resize(struct arena *arena, struct v4mem_extent *extent, u64 size)
{
	struct heap *heap = to_heap(arena);
	const struct heap_format *format = heap->format;
	struct block block = heap_read(heap, extent->address), tail = {};
	u32 wanted = block_size_for(heap, size);

	if (!can_absorb(heap, block, wanted) || tree_reserve_more(&heap->headers, 1))
		return false;
	block.free = false;
	while (block.size < wanted) {
		struct block hole = heap_read(heap, block_end(block));

		arena_report_alloc(arena, block_extent(hole), block_extent(hole),
				   V4MEM_WHY_IN_PLACE);
		if (format->unlink)
			format->unlink(heap, hole);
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

u64 heap_block_size(const struct arena *arena, u64 address, u64 size)
{
	struct tree_cursor cursor;

	return heap_recall(tree_find(&to_heap(arena)->headers, &cursor, address)).size;
}

int heap_perform(struct arena *arena, struct v4mem_op *op)
{
	struct heap_memory *memory = to_heap(arena)->memory;

	return memory->ops->perform(memory, op);
}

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
