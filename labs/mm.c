// SPDX-License-Identifier: GPL-2.0
/*
 * An allocator to start from: first fit, in a list of all the blocks. It is right, but slow, and it
 * wastes much. docs/grading.rst has the lab.
 */
#include <stdbool.h>
#include <string.h>

#include "memlib.h"
#include "mm.h"

team_t team = { "Your team", "Your name", "your-id", "", "" };

/* It stands before each block's bytes, and the next block follows those. */
struct header {
	unsigned int size;		/* of the bytes; a multiple of the header's own size */
	unsigned int is_free;
};

static char *bytes_of(struct header *block)
{
	return (char *)(block + 1);
}

static struct header *header_of(void *bytes)
{
	return (struct header *)bytes - 1;
}

static struct header *after(struct header *block)
{
	return (struct header *)(bytes_of(block) + block->size);
}

static bool is_in_heap(const struct header *block)
{
	return (const void *)block < mem_heap_hi();
}

static struct header *find_fit(size_t size)
{
	for (struct header *block = mem_heap_lo(); is_in_heap(block); block = after(block))
		if (block->is_free && block->size >= size)
			return block;
	return NULL;
}

static struct header *grow_heap(size_t size)
{
	struct header *block = mem_sbrk(sizeof(*block) + size);

	if (block == (void *)-1)
		return NULL;
	block->size = size;
	return block;
}

int mm_init(void)
{
	return 0;
}

void *mm_malloc(size_t wanted)
{
	size_t size = (wanted + sizeof(struct header) - 1) / sizeof(struct header) * sizeof(struct header);
	struct header *block = find_fit(size);

	if (!block)
		block = grow_heap(size);
	if (!block)
		return NULL;
	block->is_free = false;
	return bytes_of(block);
}

void mm_free(void *bytes)
{
	if (bytes)
		header_of(bytes)->is_free = true;
}

void *mm_realloc(void *bytes, size_t size)
{
	void *moved;

	if (bytes && size <= header_of(bytes)->size)
		return bytes;
	moved = mm_malloc(size);
	if (moved && bytes) {
		memcpy(moved, bytes, header_of(bytes)->size);
		mm_free(bytes);
	}
	return moved;
}
