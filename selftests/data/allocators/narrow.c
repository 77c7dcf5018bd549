// SPDX-License-Identifier: GPL-2.0
/* As most classic hand-ins do, it keeps a pointer in four bytes. It has no team and no realloc. */
#include "memlib.h"
#include "mm.h"

static unsigned int last;

int mm_init(void)
{
	return 0;
}

void *mm_malloc(size_t size)
{
	last = (uintptr_t)mem_sbrk((size + 7) / 8 * 8);
	return (void *)(uintptr_t)last;
}

void mm_free(void *block)
{
}
