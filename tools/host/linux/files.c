// SPDX-License-Identifier: GPL-2.0
/* The calls on files of lib/system.h. */
#include <fcntl.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/system.h"
#include "signals.h"

void system_start(void)
{
	/*
	 * A file that is opened later must not take the place of a stream that came closed. A program
	 * that this one starts finds the streams and the signals as they came.
	 */
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", O_CLOEXEC | (fd == STDIN_FILENO ? O_WRONLY : O_RDONLY));
	/* A write past the limit on files then fails, and the other outputs are not lost. */
	catch_unless_ignored(SIGXFSZ, do_nothing, SA_RESTART);
}

static mode_t mode_for_new_files(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return 0666 & ~mask;
}

/* Only root may give a file away. Anybody else can at most keep its group. */
static bool copy_owner(int fd, const struct stat *model)
{
	return !fchown(fd, model->st_uid, model->st_gid) || !fchown(fd, -1, model->st_gid);
}

int system_make_draft(char *template, const char *model)
{
	struct stat old;
	bool has_model = !stat(model, &old);
	int fd = mkostemp(template, O_CLOEXEC);

	if (fd < 0)
		return fd;
	if (has_model)
		copy_owner(fd, &old);
	/* Some file systems have no modes, which is no reason to stop. */
	fchmod(fd, has_model ? old.st_mode & 0777 : mode_for_new_files());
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
