// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <fnmatch.h>
#include <unistd.h>

#include "drafts.h"
#include "folders.h"
#include "output.h"
#include "system.h"

#define UNIQUE_LETTERS	"XXXXXX"
#define MAX_TRIES	10

/* Whether @fd has the lock of the file that is at @path now. */
static bool lock_by_name(int fd, const char *path)
{
	struct stat named, opened;

	if (system_lock(fd))
		return false;
	errno = EWOULDBLOCK;
	return !lstat(path, &named) && !fstat(fd, &opened) && is_same_file(&named, &opened);
}

/* As system_make_draft(), with a lock where the file system has those. */
int draft_create(char *template, const char *model)
{
	char *letters = template + strlen(template) - strlen(UNIQUE_LETTERS);

	for (int tries = 1;; tries++) {
		int fd = system_make_draft(template, model);

		if (fd < 0 || lock_by_name(fd, template) || tries == MAX_TRIES)
			return fd;
		/* Only then has another run taken it for abandoned, before it had its lock. */
		if (errno != EWOULDBLOCK && errno != ENOENT)
			return fd;
		unlink(template);
		close(fd);
		memcpy(letters, UNIQUE_LETTERS, strlen(UNIQUE_LETTERS));
	}
}

/* Of any build. */
bool is_a_draft(const char *path)
{
	return !fnmatch(DRAFT_PREFIX "??????", basename(path), 0) ||
	       !fnmatch(DRAFT_PREFIX "js-??????", basename(path), 0);
}

void draft_remove_if_abandoned(const char *path)
{
	struct stat status;
	int fd;

	if (!is_a_draft(path) || strlen(basename(path)) != strlen(DRAFT_TEMPLATE) ||
	    lstat(path, &status) || !S_ISREG(status.st_mode))
		return;
	fd = open(path, O_RDWR | O_NOFOLLOW | O_CLOEXEC);
	if (fd < 0)
		return;
	if (lock_by_name(fd, path))
		unlink(path);
	close(fd);
}

void drafts_remove_abandoned(const char *folder)
{
	struct paths entries = {};

	paths_of_entries(&entries, folder);
	for (size_t i = 0; i < entries.count; i++)
		draft_remove_if_abandoned(entries.each[i]);
	paths_free(&entries);
}
