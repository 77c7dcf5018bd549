// SPDX-License-Identifier: GPL-2.0
/*
 * The sbrk() that malloc() gets its memory from. wasi-libc's grows the memory by 64 KiB at a time,
 * and each step costs the engine time in proportion to all that is there. So this grows it by a share.
 */
#include "lib/util.h"

#define WASM_PAGE	65536ULL
#define GROWTH_SHARE	8

void *__wrap_sbrk(intptr_t increment);

static bool grow_by(u64 pages)
{
	return __builtin_wasm_memory_grow(0, pages) != SIZE_MAX;
}

void *__wrap_sbrk(intptr_t increment)
{
	static u64 end_of_heap;
	u64 pages = __builtin_wasm_memory_size(0), start, needed;

	start = end_of_heap ? end_of_heap : pages * WASM_PAGE;
	needed = DIV_ROUND_UP(start + increment, WASM_PAGE);
	if (needed > pages && !grow_by(max(needed - pages, pages / GROWTH_SHARE)) &&
	    !grow_by(needed - pages)) {
		errno = ENOMEM;
		return (void *)-1;
	}
	end_of_heap = start + increment;
	return (void *)(uintptr_t)start;
}
