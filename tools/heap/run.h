/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: A Linux program's heap
 *
 * 'v4memctl linux' makes one pager for a whole run, and starts the program with this folder's
 * library preloaded. Each process maps that pager, and so gets an address space in it. The module
 * clones that space at a fork. malloc() only asks an arena of the module's where a block shall lie.
 *
 * The tool and the library talk through one record in shared memory.
 */
#ifndef V4MEM_HEAP_RUN_H
#define V4MEM_HEAP_RUN_H

#include <limits.h>
#include <stdatomic.h>

#include "base.h"
#include "uapi/v4mem.h"

#define HEAP_LIBRARY	"libv4mem-heap.so"
/* The tool's pid, its descriptor of the record, and the record's inode. */
#define HEAP_VARIABLE	"V4MEM_HEAP"
#define HEAP_ALIGNMENT	16U

/* As a shell has them. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

struct heap_run {
	/* From the tool. */
	int first_pid;
	int pager_fd;			/* the tool's, which a program inherits unless it closes it */
	u64 pager_id;
	u64 size;			/* of each process's heap */
	struct v4mem_arena arena;	/* but for its extent */
	u32 header;			/* these four follow from the traits of its kind */
	bool frees_by_size;
	bool joins_when_asked;
	bool needs_power_of_two;

	/* From the first process, since it last began a program. All are in bytes. */
	atomic_bool has_begun;
	atomic_ulong live;		/* as asked for */
	atomic_ulong most_live;
	atomic_ulong peak;		/* the highest end that a block has had */

	/* From any process. */
	atomic_ulong refusals;
	atomic_ulong refused_size;	/* the last */
	atomic_ulong unserved;		/* programs that were started, and cannot have such a heap */
	char first_unserved[256];	/* its name, and why */
};

/* Away from the low numbers that programs count on. Return the new descriptor, or else @fd. */
int move_fd_up(int fd, bool is_inherited);

/* programs.c. These allocate nothing, so a child of vfork() may call them. */
const char *find_in_path(const char *name, char path[PATH_MAX]);
const char *why_not_served(const char *path);

#endif
