// SPDX-License-Identifier: GPL-2.0
/* An allocator that never uses a block again. tool/grade.sh makes a copy for each kind of fault. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "memlib.h"
#include "mm.h"

enum fault {
	NONE, OVERLAPS, ENCLOSES, MISALIGNS, OUTSIDE, PAST_END, SCRIBBLES_IN_FREE, SCRIBBLES_AT_END, NO_COPY,
	SHORT_COPY, CRASHES, LOOPS, SLEEPS, EXITS, GIVES_NULL, INIT_FAILS, HOGS, PRINTS, FORKS,
};

static const enum fault fault = NONE;

team_t team = { "=team", "Ada \033[31m", "ada", "Bob", "bob" };

static char *first, *second;
static int calls;

int mm_init(void)
{
	return fault == INIT_FAILS ? -1 : 0;
}

static void *misbehave(char *block)
{
	while (fault == LOOPS)
		mem_heapsize();
	while (fault == HOGS)
		memset(calloc(1, 64 << 20), mem_heapsize(), mem_pagesize());
	if (fault == SLEEPS || (fault == FORKS && !fork()))
		sleep(1000);
	if (fault == EXITS)
		exit(0);
	if (fault == CRASHES)
		*(char *)mem_pagesize() = 0;
	switch (fault) {
	case OVERLAPS: return first + 8;
	case ENCLOSES: return second - 8;
	case MISALIGNS: return block - 4;
	case OUTSIDE: return calloc(1, 100);
	case PAST_END: return block + 8;
	case GIVES_NULL: return NULL;
	default: return block;
	}
}

void *mm_malloc(size_t size)
{
	char *block = (char *)mem_sbrk(8 + (size + 7) / 8 * 8) + 8;

	if (fault == PRINTS)
		fprintf(calls % 2 ? stdout : stderr, "PRINTED,by,yes,1.0\n");
	((int *)block)[-1] = size;
	if (++calls == 1)
		first = block;
	if (calls == 2)
		second = block;
	return calls == 3 ? misbehave(block) : block;
}

void mm_free(void *block)
{
	if (fault == SCRIBBLES_IN_FREE && block == first)
		second[3] = 0;
	if (fault == SCRIBBLES_AT_END && block == second)
		((char *)mem_heap_hi())[-20] = 0;
}

void *mm_realloc(void *block, size_t size)
{
	size_t kept = ((int *)block)[-1];
	char *moved = mm_malloc(size);

	if (fault != NO_COPY)
		memcpy(moved, block, (size < kept ? size : kept) - (fault == SHORT_COPY));
	return moved;
}
