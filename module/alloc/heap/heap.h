/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Heaps
 *
 * A heap keeps its headers in its own bytes, where users can overwrite them.
 * So headers.c also remembers each header as it wrote it. After a user's write
 * that may have hit one, the next operation first compares them all, and gives
 * -EUCLEAN until they match again. The algorithms in magic.c, blocks.c and kr.c
 * thus follow real headers, as the textbooks' do, and never meet a bad one.
 */
#ifndef V4MEM_HEAP_H
#define V4MEM_HEAP_H

#include "alloc/arena.h"
#include "lib/heap_memory.h"

#define HEAP_NIL	U32_MAX		/* the pointer to no block; 0 is an address */
#define HEAP_MAX_WORDS	3

/* A header, decoded. */
struct block {
	u32 address;
	u32 size;		/* with the header */
	u32 next;
	bool free;
};

struct heap {
	struct arena arena;
	const struct heap_format *format;
	struct heap_memory *memory;
	struct tree headers;	/* by address, as written */
	struct v4mem_damage damage;
	u64 claimed;		/* bytes in all blocks */
	u64 free;		/* bytes in free ones */
	u32 holes;
	u32 step;
	u32 head;		/* the first block of the list */
	u32 rover;
	bool suspect;		/* a user may have overwritten a header */
	bool unjoined;		/* free blocks may be neighbours */
};

/**
 * struct heap_format - what sets one heap apart from the others
 * @unit: block sizes are multiples of this
 * @least_split: the smallest block worth splitting off
 * @step: the least that it grows by in a paged address space, unless told
 * @encode: a header's 32-bit little-endian words; the kind's traits give its size
 * @decode: the size and the next pointer, and the flag if there is one
 * @take: find and mark a busy block of at least a size, growing if need be
 * @release: make a block free
 * @unlink: take the free blocks in a range out of the list, as a busy one below absorbs them
 */
struct heap_format {
	u32 unit;
	u32 least_split;
	u32 step;
	void (*encode)(const struct block *block, u32 *words);
	void (*decode)(struct block *block, const u32 *words);
	int (*take)(struct heap *heap, u32 size, struct block *block);
	void (*release)(struct heap *heap, struct block block);
	void (*unlink)(struct heap *heap, struct v4mem_extent range);
};

#define to_heap(base) container_of(base, struct heap, arena)

static inline u32 block_end(struct block block)
{
	return block.address + block.size;
}

static inline struct v4mem_extent block_extent(struct block block)
{
	return EXTENT(block.address, block.size);
}

/* headers.c */
struct block heap_read(const struct heap *heap, u32 address);
void heap_write(struct heap *heap, struct block block);
void heap_forget(struct heap *heap, u32 address);
void heap_link(struct heap *heap, u32 from, u32 to);
void heap_join(struct heap *heap, struct block *lower, struct block upper);
struct block heap_recall(const struct pair *record);
u64 heap_largest_hole(const struct heap *heap);
int heap_check(struct arena *arena);
void heap_refuse_free(struct arena *arena, u64 address);
void heap_copy(struct arena *arena, u64 to, u64 from, u64 size);
int heap_transfer(struct arena *arena, const struct v4mem_bytes *request, void *bytes, bool write);

/* heap.c */
int heap_init(struct arena *arena, const struct arena_setup *setup,
	      const struct heap_format *format);
struct arena *heap_clone(const struct arena *arena, struct heap_memory *memory);
void heap_destroy(struct arena *arena);
int heap_grow(struct heap *heap, u32 size, struct block *piece);
void heap_unlink(struct heap *heap, struct v4mem_extent range);
int heap_alloc(struct arena *arena, u64 size, struct v4mem_extent *block);
void heap_free(struct arena *arena, struct v4mem_extent block);
bool heap_resize(struct arena *arena, struct v4mem_extent *block, u64 size);
u64 heap_block_size(const struct arena *arena, u64 address, u64 size);
int heap_perform(struct arena *arena, struct v4mem_op *op);
void heap_measure(const struct arena *arena, struct v4mem_stats *stats);
int heap_list(struct arena *arena, enum v4mem_table table, struct sink *sink);

/* The part of a struct arena_kind that all heaps share. */
#define HEAP_OPERATIONS			\
	.size = sizeof(struct heap),	\
	.destroy = heap_destroy,	\
	.measure = heap_measure,	\
	.alloc = heap_alloc,		\
	.free = heap_free,		\
	.resize = heap_resize,		\
	.block_size = heap_block_size,	\
	.check = heap_check,		\
	.refuse_free = heap_refuse_free,\
	.copy = heap_copy,		\
	.transfer = heap_transfer

#endif
