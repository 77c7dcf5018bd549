// SPDX-License-Identifier: GPL-2.0
/* The newer kind: other names, and true for success. */
#include <stdbool.h>

#include "memlib.h"
#include "mm.h"

#ifdef DRIVER
#define malloc	mm_malloc
#define free	mm_free
#define realloc	mm_realloc
#endif

bool mm_init(void)
{
	return mm_checkheap(__LINE__);
}

void *malloc(size_t size)
{
	return mm_sbrk((size + 15) / 16 * 16);
}

void free(void *block)
{
}

void *realloc(void *block, size_t size)
{
	return mem_memcpy(malloc(size), block, size);
}

bool mm_checkheap(int line)
{
	return !mm_heapsize();
}
