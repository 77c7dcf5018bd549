// SPDX-License-Identifier: GPL-2.0
/*
 * arena blocks: one list of all blocks, busy and free, in order of address. A
 * header is a flag (1 if free), the size without the header, and the next
 * pointer. Freeing only sets the flag; the next request does the joining.
 */
#include "heap.h"

#define HEADER 12

static void blocks_encode(const struct block *block, u32 *words)
{
	words[0] = block->free;
	words[1] = block->size - HEADER;
	words[2] = block->next;
}

static void blocks_decode(struct block *block, const u32 *words)
{
	block->free = words[0];
	block->size = words[1] + HEADER;
	block->next = words[2];
}

static void blocks_release(struct heap *heap, struct block block)
{
	block.free = true;
	heap_write(heap, block);
	heap->unjoined = true;
}

/* Both walks stop after the last hole, as only busy blocks can follow. */
static int join_neighbours(struct heap *heap)
{
	struct block last = {}, block;

	for (u32 at = heap->head, left = heap->holes, turn = 0; left; at = block.next) {
		block = heap_read(heap, at);
		left -= block.free;
		if (last.free && block.free && block_end(last) == at)
			heap_join(heap, &last, block);
		else
			last = block;
		if (killed_by_now(turn++))
			return -EINTR;
	}
	heap->unjoined = false;
	return 0;
}

static bool find_hole(struct heap *heap, u32 size, struct block *hole)
{
	for (u32 at = heap->head, left = heap->holes, turn = 0; left; at = hole->next) {
		*hole = heap_read(heap, at);
		yield_now_and_then(turn++);
		if (!hole->free)
			continue;
		arena_pass_hole(&heap->arena, block_extent(*hole), size);
		if (hole->size >= size)
			return true;
		left--;
	}
	return false;
}

static int append_piece(struct heap *heap, u32 size, struct block *piece)
{
	struct tree_cursor cursor;
	const struct pair *last = tree_floor(&heap->headers, &cursor, HEAP_NIL);
	int err = heap_grow(heap, size, piece);

	if (!err)
		heap_link(heap, last ? last->key : HEAP_NIL, piece->address);
	return err;
}

static int blocks_take(struct heap *heap, u32 size, struct block *block)
{
	struct block hole;

	if (heap->unjoined && join_neighbours(heap))
		return -EINTR;
	/* A hole is always split, so it must leave room for a header and a byte. */
	if (!find_hole(heap, size + HEADER + 1, &hole)) {
		int err = append_piece(heap, size, &hole);

		if (err)
			return err;
	}
	*block = (struct block){ hole.address, hole.size, hole.next };
	if (hole.size - size > HEADER) {
		block->size = size;
		block->next = block_end(*block);
		heap_write(heap, (struct block){ block->next, hole.size - size, hole.next, true });
	}
	heap_write(heap, *block);
	arena_report_alloc(&heap->arena, block_extent(*block), block_extent(hole),
			   V4MEM_WHY_FIRST_FIT);
	return 0;
}

static const struct heap_format blocks_format = {
	.unit = 1,
	.least_split = HEADER + 1,
	.encode = blocks_encode,
	.decode = blocks_decode,
	.take = blocks_take,
	.release = blocks_release,
};

static int blocks_init(struct arena *arena, const struct arena_setup *setup)
{
	return heap_init(arena, setup, &blocks_format);
}

const struct arena_kind blocks_kind = {
	.traits = {
		.name = "blocks",
		.summary = "A heap with all its blocks, free and busy, in one list.",
		.serves = SERVES_BLOCKS,
		.options = V4MEM_ARENA_STEP | V4MEM_ARENA_FRAMES,
		.is_heap = true,
		.header = HEADER,
		.walks = true,
	},
	HEAP_OPERATIONS,
	.init = blocks_init,
	.list = heap_list,
	.perform = heap_perform,
};
