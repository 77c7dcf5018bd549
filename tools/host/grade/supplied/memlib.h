/* SPDX-License-Identifier: GPL-2.0 */
/* The heap of a malloc lab, for a hand-in that has no memlib.h of its own. */
#ifndef V4MEM_MEMLIB_H
#define V4MEM_MEMLIB_H

#include <stdint.h>
#include <unistd.h>

/* Return where the heap ended before, or (void *)-1. It cannot shrink. */
void *mem_sbrk(intptr_t bytes);
void *mem_heap_lo(void);
void *mem_heap_hi(void);		/* its last byte */
size_t mem_heapsize(void);
size_t mem_pagesize(void);
void mem_init(void);
void mem_deinit(void);
void mem_reset_brk(void);
void *mem_memcpy(void *to, const void *from, size_t size);
void *mem_memset(void *bytes, int value, size_t size);

/* A classic hand-in may have functions of its own with these names. */
#ifdef V4MEM_NEWER_LAB
void *mm_sbrk(intptr_t bytes);
void *mm_heap_lo(void);
void *mm_heap_hi(void);
size_t mm_heapsize(void);
size_t mm_pagesize(void);
void *mm_memcpy(void *to, const void *from, size_t size);
void *mm_memset(void *bytes, int value, size_t size);
#endif

#endif
