/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the library share. It takes no lock, so neither a fork nor a signal can hang it. */
#ifndef V4MEM_HEAP_LIBRARY_H
#define V4MEM_HEAP_LIBRARY_H

#include <unistd.h>

#include "run.h"

#define EXPORTED __attribute__((visibility("default")))

/* Linux clears this in the child of a fork. */
struct process_state {
	_Atomic u64 arena;		/* 0 until it has one; see arena.c */
	bool is_first;
};

struct heap {
	struct heap_run *run;
	u8 *bytes;			/* the mapping */
	struct process_state *process;
};

/* attach.c */
const struct heap *heap_get(void);
int heap_pager_fd(void);
__printf(1, 2) bool heap_tell(const char *format, ...);
#define heap_give_up(...) (heap_tell(__VA_ARGS__), _exit(EXIT_CANNOT_RUN))

/* arena.c. A block is given by its offset in the heap and its size, a multiple of HEAP_ALIGNMENT. */
bool arena_take(size_t size, size_t *offset, size_t *never_used_from);
bool arena_give_back(size_t offset, size_t size);
bool arena_resize(size_t offset, size_t size);

/* Return what it was before. */
static inline unsigned long raise_to(atomic_ulong *highest, unsigned long value)
{
	unsigned long old = *highest;

	while (old < value && !atomic_compare_exchange_weak(highest, &old, value))
		continue;
	return old;
}

#endif
