// SPDX-License-Identifier: GPL-2.0
/*
 * A process's arena in the module, which decides where each block lies.
 *
 * The child of a fork gets a new arena, above all that its parent has used. The blocks that it has
 * inherited stay where they are, and to free one does nothing. A process that has closed its arena's
 * descriptor goes on in the same way.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "library.h"

/* As 'v4memctl compare' does, for a kind that joins no holes unasked. */
#define FREES_BETWEEN_JOINS 1024

/* One word, so that a thread sees both halves of the same arena. */
union arena {
	struct {
		int fd_and_one;		/* so that a word of 0 has no descriptor */
		u32 start;
	};
	u64 word;
};

/* Of all blocks so far, the parent's too. */
static atomic_ulong highest_end;
static atomic_uint frees;

/* The first process has its arena on the pager's own file, where the tool can look at it. */
static int open_arena_file(const struct heap *heap, bool is_first_arena)
{
	int fd = heap->process->is_first && is_first_arena ? heap_pager_fd() : -1;

	fd = fd < 0 ? open(V4MEM_DEVICE, O_RDWR | O_CLOEXEC) : fcntl(fd, F_DUPFD_CLOEXEC, 0);
	if (fd < 0)
		heap_give_up("cannot open %s for its arena (%s)", V4MEM_DEVICE, strerrorname_np(errno));
	return move_fd_up(fd, false);
}

static union arena start_arena(const struct heap *heap, union arena old)
{
	const struct heap_run *run = heap->run;
	union arena arena = { .start = highest_end };
	struct v4mem_extent extent = { 0, run->size - arena.start };
	struct v4mem_arena config = run->arena;
	int fd = open_arena_file(heap, !old.word);

	while (run->needs_power_of_two && extent.size & (extent.size - 1))
		extent.size &= extent.size - 1;
	config.extent_count = 1;
	config.extents = (uintptr_t)&extent;
	if (ioctl(fd, V4MEM_ARENA_CREATE, &config)) {
		if (errno == EMFILE)
			heap_give_up("at most %d processes can have an arena at once", V4MEM_MAX_ARENAS);
		heap_give_up("no arena can be had for the %llu bytes that are left of its heap (%s)",
			     extent.size, strerrorname_np(errno));
	}
	arena.fd_and_one = fd + 1;
	if (atomic_compare_exchange_strong(&heap->process->arena, &old.word, arena.word))
		return arena;
	/* Another thread was quicker. */
	close(fd);
	return old;
}

/* Return 0 or an errno, which is EBADF if the process has no arena now. */
static int perform(union arena arena, struct v4mem_op *op)
{
	int saved_errno = errno, err = ioctl(arena.fd_and_one - 1, V4MEM_ARENA_OP, op) ? errno : 0;

	errno = saved_errno;
	return err == ENOTTY ? EBADF : err;
}

/* Return how far the heap had been used before. */
static size_t note_end(const struct heap *heap, size_t end)
{
	if (heap->process->is_first)
		raise_to(&heap->run->peak, end);
	return raise_to(&highest_end, end);
}

/* What lies from @never_used_from on is still zeros. */
bool arena_take(size_t size, size_t *offset, size_t *never_used_from)
{
	const struct heap *heap = heap_get();
	union arena arena = { .word = heap->process->arena };
	struct v4mem_op op = { .code = V4MEM_OP_ALLOC, .size = size - heap->run->header };
	int err = perform(arena, &op);

	if (err == EBADF) {
		arena = start_arena(heap, arena);
		err = perform(arena, &op);
	}
	if (err == ENOMEM && heap->run->joins_when_asked) {
		perform(arena, &(struct v4mem_op){ .code = V4MEM_OP_COALESCE });
		err = perform(arena, &op);
	}
	if (err)
		return false;
	*offset = arena.start + op.result - heap->run->header;
	*never_used_from = note_end(heap, *offset + size);
	return true;
}

/* False if the arena knows no such block. */
bool arena_give_back(size_t offset, size_t size)
{
	const struct heap_run *run = heap_get()->run;
	union arena arena = { .word = heap_get()->process->arena };
	struct v4mem_op op = {
		.code = V4MEM_OP_FREE,
		.address = offset - arena.start + run->header,
		.size = run->frees_by_size ? size : 0,
	};

	if (offset < arena.start)
		return true;
	if (perform(arena, &op) == EINVAL)
		return false;
	if (run->joins_when_asked && ++frees % FREES_BETWEEN_JOINS == 0)
		perform(arena, &(struct v4mem_op){ .code = V4MEM_OP_COALESCE });
	return true;
}

/* In place. A block that the module moved would be free before its bytes had been copied. */
bool arena_resize(size_t offset, size_t size)
{
	const struct heap *heap = heap_get();
	union arena arena = { .word = heap->process->arena };
	struct v4mem_op op = {
		.flags = V4MEM_OP_IN_PLACE,
		.code = V4MEM_OP_REALLOC,
		.address = offset - arena.start + heap->run->header,
		.size = size - heap->run->header,
	};

	if (offset < arena.start || perform(arena, &op))
		return false;
	note_end(heap, offset + size);
	return true;
}
