// SPDX-License-Identifier: GPL-2.0
/* Finding the run's record and its pager, and mapping them, when a program begins. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "library.h"

static struct heap heap;
static int tool_pid, pager_fd = -1;
static unsigned long record_inode;

/* Not through stdio's streams, which allocate. */
bool heap_tell(const char *format, ...)
{
	char text[300], line[500];
	va_list args;
	int length;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	length = snprintf(line, sizeof(line), "%.100s, under v4memctl linux: %s\n",
			  program_invocation_name, text);
	return write(STDERR_FILENO, line, length) == length;
}

static bool is_record(int fd)
{
	struct stat status;

	return !fstat(fd, &status) && status.st_ino == record_inode && status.st_size == sizeof(*heap.run);
}

static bool is_pager(int fd)
{
	struct v4mem_pager_stats stats = {};

	return !ioctl(fd, V4MEM_PAGER_STATS, &stats) && stats.id == heap.run->pager_id;
}

/* The one that was inherited, or else a copy of the tool's own. */
static int find_fd(int fd, bool (*is_right)(int fd))
{
	int tool;

	if (is_right(fd))
		return fd;
	tool = syscall(SYS_pidfd_open, tool_pid, 0);
	fd = syscall(SYS_pidfd_getfd, tool, fd, 0);
	close(tool);
	if (fd < 0 || !is_right(fd))
		heap_give_up("%s; unset LD_PRELOAD to run it on the ordinary heap",
			     "the pager's descriptors have been closed, and v4memctl cannot be asked for them");
	return move_fd_up(fd, false);
}

static void *map_or_give_up(size_t size, int flags, int fd)
{
	void *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, fd, 0);

	if (bytes == MAP_FAILED)
		heap_give_up("cannot map %zu bytes for its heap (%s); give a smaller --size", size,
			     strerrorname_np(errno));
	return bytes;
}

static void attach(void)
{
	const char *variable = getenv(HEAP_VARIABLE);
	int saved_errno = errno, record_fd;
	struct heap_run *run;

	if (!variable || sscanf(variable, "%d %d %lu", &tool_pid, &record_fd, &record_inode) != 3)
		heap_give_up("%s is only for programs that 'v4memctl linux' starts", HEAP_LIBRARY);
	run = map_or_give_up(sizeof(*run), MAP_SHARED, find_fd(record_fd, is_record));
	heap.run = run;
	pager_fd = find_fd(run->pager_fd, is_pager);
	heap.process = map_or_give_up(sizeof(*heap.process), MAP_PRIVATE | MAP_ANONYMOUS, -1);
	if (madvise(heap.process, sizeof(*heap.process), MADV_WIPEONFORK))
		heap_give_up("this kernel has no MADV_WIPEONFORK");
	heap.process->is_first = getpid() == run->first_pid;
	if (heap.process->is_first) {
		run->live = 0;
		run->most_live = 0;
		run->peak = 0;
		run->has_begun = true;
	}
	/* malloc.c lays the blocks out from a little above the start. */
	heap.bytes = map_or_give_up(run->size + HEAP_ALIGNMENT, MAP_SHARED, pager_fd);
	errno = saved_errno;
}

/* Another library may allocate before this one is started, but nobody can start a thread without. */
const struct heap *heap_get(void)
{
	if (!heap.bytes)
		attach();
	return &heap;
}

/* Or -1, if the program has closed it. */
int heap_pager_fd(void)
{
	return is_pager(pager_fd) ? pager_fd : -1;
}

static void __attribute__((constructor)) attach_at_start(void)
{
	heap_get();
}
