// SPDX-License-Identifier: GPL-2.0
/*
 * malloc() and its relatives, on the blocks that the arena hands out. Each block begins with a
 * header, as in most real heaps, and lies just so far from a multiple of 16 that its bytes are aligned.
 */
#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "library.h"

/* It stands just before the bytes. */
struct header {
	u32 size;		/* as asked for */
	u32 distance;		/* from the block's start to the bytes; more than the header, to align them */
};

#define FIRST_BLOCK (HEAP_ALIGNMENT - sizeof(struct header))

static struct header *header_of(void *bytes)
{
	return (struct header *)bytes - 1;
}

static u8 *block_at(size_t offset)
{
	return heap_get()->bytes + FIRST_BLOCK + offset;
}

static size_t offset_of(void *bytes)
{
	return (u8 *)bytes - header_of(bytes)->distance - block_at(0);
}

static size_t block_size(size_t distance, size_t size)
{
	return DIV_ROUND_UP(distance + size, HEAP_ALIGNMENT) * HEAP_ALIGNMENT;
}

static void count_live(long change)
{
	const struct heap *heap = heap_get();

	if (heap->process->is_first)
		raise_to(&heap->run->most_live, atomic_fetch_add(&heap->run->live, change) + change);
}

static void *refuse(size_t size)
{
	struct heap_run *run = heap_get()->run;

	run->refusals++;
	run->refused_size = size;
	errno = ENOMEM;
	return NULL;
}

/* @alignment is a power of two. */
static void *allocate(size_t size, size_t alignment, bool is_cleared)
{
	size_t slack = alignment > HEAP_ALIGNMENT ? alignment - HEAP_ALIGNMENT : 0;
	size_t limit = heap_get()->run->size, whole, offset, never_used_from;
	u8 *block, *bytes;

	if (size > limit || slack > limit)
		return refuse(size);
	whole = block_size(sizeof(struct header) + slack, size);
	if (!arena_take(whole, &offset, &never_used_from))
		return refuse(size);
	block = block_at(offset);
	bytes = block + sizeof(struct header);
	bytes += -(uintptr_t)bytes % alignment;
	/* The slack that is left over counts as asked for, so that the header tells the whole size. */
	*header_of(bytes) = (struct header){ size + slack - (bytes - block - sizeof(struct header)),
					     bytes - block };
	count_live(header_of(bytes)->size);
	/* To clear what is zeros already would cost a fault for each page. */
	if (is_cleared && bytes < block_at(never_used_from))
		memset(bytes, 0, min_t(size_t, size, block_at(never_used_from) - bytes));
	return bytes;
}

/* The loader has some blocks of its own, from before this library began. */
static bool is_ours(const void *bytes)
{
	return (uintptr_t)bytes - (uintptr_t)block_at(0) < heap_get()->run->size;
}

EXPORTED void *malloc(size_t size)
{
	return allocate(size, HEAP_ALIGNMENT, false);
}

EXPORTED void free(void *bytes)
{
	struct header header;

	if (!is_ours(bytes))
		return;
	header = *header_of(bytes);
	if (!arena_give_back(offset_of(bytes), block_size(header.distance, header.size))) {
		heap_tell("%s(%p): that is no live block, or its header has been overwritten", __func__,
			  bytes);
		abort();
	}
	count_live(-(long)header.size);
}

EXPORTED void *calloc(size_t count, size_t size)
{
	size_t total;

	return __builtin_mul_overflow(count, size, &total) ? refuse(SIZE_MAX) :
							     allocate(total, HEAP_ALIGNMENT, true);
}

static bool resize_in_place(void *bytes, size_t size)
{
	struct header *header = header_of(bytes);
	size_t whole = block_size(header->distance, size);

	if (size > heap_get()->run->size ||
	    (whole != block_size(header->distance, header->size) && !arena_resize(offset_of(bytes), whole)))
		return false;
	count_live(size - header->size);
	header->size = size;
	return true;
}

EXPORTED void *realloc(void *bytes, size_t size)
{
	void *moved;

	if (!bytes)
		return malloc(size);
	if (!size) {
		free(bytes);
		return NULL;
	}
	if (resize_in_place(bytes, size))
		return bytes;
	moved = malloc(size);
	if (moved) {
		memcpy(moved, bytes, min_t(size_t, size, header_of(bytes)->size));
		free(bytes);
	}
	return moved;
}

EXPORTED void *reallocarray(void *bytes, size_t count, size_t size)
{
	size_t total;

	return __builtin_mul_overflow(count, size, &total) ? refuse(SIZE_MAX) : realloc(bytes, total);
}

EXPORTED size_t malloc_usable_size(void *bytes)
{
	return bytes ? header_of(bytes)->size : 0;
}

/* As glibc does, this takes any other alignment for the next power of two. */
EXPORTED void *memalign(size_t alignment, size_t size)
{
	size_t power = HEAP_ALIGNMENT;

	while (power < alignment && power <= heap_get()->run->size)
		power *= 2;
	return allocate(size, power, false);
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size)
{
	return memalign(alignment, size);
}

EXPORTED int posix_memalign(void **result, size_t alignment, size_t size)
{
	void *bytes;

	if (alignment < sizeof(void *) || alignment & (alignment - 1))
		return EINVAL;
	bytes = memalign(alignment, size);
	if (!bytes)
		return ENOMEM;
	*result = bytes;
	return 0;
}

EXPORTED void *valloc(size_t size)
{
	return memalign(getpagesize(), size);
}

EXPORTED void *pvalloc(size_t size)
{
	size_t page = getpagesize();

	return size > SIZE_MAX - page ? refuse(size) : valloc(DIV_ROUND_UP(size, page) * page);
}
