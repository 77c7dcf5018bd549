// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <unistd.h>

#include "run.h"

/* Above a shell's own 255, and below the usual limit of 1024. */
#define LOWEST_FD 500

int move_fd_up(int fd, bool is_inherited)
{
	int moved = fcntl(fd, is_inherited ? F_DUPFD : F_DUPFD_CLOEXEC, LOWEST_FD);

	if (moved < 0)
		return fd;
	close(fd);
	return moved;
}
