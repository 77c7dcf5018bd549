// SPDX-License-Identifier: GPL-2.0
/* The calls on files of lib/system.h. */
#include <fcntl.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/system.h"

void system_start(void)
{
	/* A file that is opened later must not take the place of a stream that came closed. */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
	/* A write past the limit on files then fails, and the other outputs are not lost. */
	signal(SIGXFSZ, SIG_IGN);
}

static mode_t mode_for_new_files(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

int system_make_draft(char *template, const char *model)
{
	struct stat old;
	mode_t mode = stat(model, &old) ? mode_for_new_files() : old.st_mode & 0777;
	int fd = mkstemp(template);

	/* Some file systems have no modes, which is no reason to stop. */
	if (fd >= 0)
		fchmod(fd, mode);
	return fd;
}

int system_rename_as_new(const char *from, const char *to)
{
	return renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE);
}

int system_lock(int fd)
{
	return flock(fd, LOCK_EX | LOCK_NB);
}

int system_ioctl(int fd, unsigned int command, void *argument)
{
	return ioctl(fd, command, argument);
}
