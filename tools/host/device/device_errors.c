// SPDX-License-Identifier: GPL-2.0
#include <mntent.h>
#include <sys/stat.h>

#include "device_errors.h"

static const char *mount_point(const char *path)
{
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	const struct mntent *entry = NULL;
	struct stat wanted, mounted;

	if (!mounts)
		return NULL;
	while (!stat(path, &wanted) && (entry = getmntent(mounts)))
		if (!stat(entry->mnt_fsname, &mounted) && S_ISBLK(mounted.st_mode) &&
		    mounted.st_rdev == wanted.st_rdev)
			break;
	endmntent(mounts);
	return entry ? entry->mnt_dir : NULL;
}

/* End the program, and say why @path will not do for swap. */
void refuse_device(const char *path, int error)
{
	const char *directory = error == EBUSY ? mount_point(path) : NULL;

	if (directory)
		die(EXIT_REFUSED, "%s: in use: mounted on %s", path, directory);
	if (error == EPERM || error == EACCES)
		die(EXIT_REFUSED, "%s: no permission; this needs root (CAP_SYS_ADMIN)", path);
	if (error == EBUSY)
		die(EXIT_REFUSED, "%s: in use: claimed by a driver or another program", path);
	if (swap_refusal(error))
		die(EXIT_REFUSED, "%s: %s", path, swap_refusal(error));
	die(EXIT_REFUSED, "%s: %s", path, strerror(error));
}
