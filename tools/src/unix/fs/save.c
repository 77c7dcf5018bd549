// SPDX-License-Identifier: GPL-2.0
/* --save: copying /tmp into a folder of the host's. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host_files.h"
#include "unaligned.h"

#define MAX_COPIES 1000

struct saving {
	struct fs *fs;
	bool seen[FS_MAX_INODES + 1];	/* directories, which links can make into a circle */
	size_t bytes;			/* more than the files hold, if some have many names */
	bool failed;
};

static void cannot_save(struct saving *saving, const char *path, const char *name, int error)
{
	announce("cannot save %s/%s: %s", path, name, strerror(error));
	saving->failed = true;
}

static bool is_saved_already(int directory, const char *name, const struct inode *inode)
{
	struct stat status;
	bool same;
	u8 *bytes;
	int fd;

	if (fstatat(directory, name, &status, AT_SYMLINK_NOFOLLOW) || !S_ISREG(status.st_mode) ||
	    status.st_size != inode->size)
		return false;
	if (!inode->size)
		return true;
	fd = openat(directory, name, O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
	if (fd < 0)
		return false;
	bytes = reallocate(NULL, inode->size, 1);
	same = read(fd, bytes, inode->size) == inode->size &&
	       !memcmp(bytes, inode->bytes, inode->size);
	free(bytes);
	close(fd);
	return same;
}

static int create_file(int directory, const char *name, const struct inode *inode)
{
	int fd = openat(directory, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
	int err = 0;

	if (fd < 0 && errno == EEXIST)
		return is_saved_already(directory, name, inode) ? 0 : EEXIST;
	if (fd < 0)
		return errno;
	errno = ENOSPC;
	if (inode->size && write(fd, inode->bytes, inode->size) != inode->size)
		err = errno;
	if (close(fd) && !err)
		err = errno;
	if (err)
		unlinkat(directory, name, 0);
	return err;
}

/* @fd gets the directory, which may be there already; but a link to one is not followed. */
static int create_directory(int directory, const char *name, int *fd)
{
	if (mkdirat(directory, name, 0777) && errno != EEXIST)
		return errno;
	*fd = openat(directory, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
	if (*fd < 0)
		return errno == ENOTDIR || errno == ELOOP ? EEXIST : errno;
	return 0;
}

static void save_entries(struct saving *saving, const struct inode *source, int directory,
			 const char *path, int depth);

/* Nothing of the user's is replaced. If a name is taken, the copy gets a number after it. */
static void save_entry(struct saving *saving, const struct inode *inode, char name[SAFE_NAME_SIZE],
		       int directory, const char *path, int depth)
{
	bool is_directory = has_type(inode, MODE_DIRECTORY);
	int length = strlen(name), copy = 0, fd = -1, err = EEXIST;
	struct buffer inner = {};

	saving->bytes += inode->size;
	if (saving->bytes > 2 * FS_MAX_BYTES)
		err = EDQUOT;
	if (is_directory && depth == MAX_FOLDER_DEPTH)
		err = ENAMETOOLONG;
	for (; err == EEXIST && copy < MAX_COPIES; copy++) {
		if (copy)
			sprintf(name + length, ".%d", copy);
		err = is_directory ? create_directory(directory, name, &fd) :
				     create_file(directory, name, inode);
	}
	if (err) {
		cannot_save(saving, path, name, err);
		return;
	}
	if (copy > 1)
		announce("%s/%.*s is kept as it was; V4's is saved as %s", path, length, name, name);
	if (!is_directory)
		return;
	buffer_add(&inner, "%s/%s", path, name);
	save_entries(saving, inode, fd, inner.chars, depth + 1);
	buffer_free(&inner);
	close(fd);
}

static void save_entries(struct saving *saving, const struct inode *source, int directory,
			 const char *path, int depth)
{
	saving->seen[inode_number(saving->fs, source)] = true;
	for (u32 at = 0; at < source->size; at += ENTRY_BYTES) {
		u16 number = get_unaligned_le16(source->bytes + at);
		const struct inode *inode = &saving->fs->inodes[number];
		char name[SAFE_NAME_SIZE];

		name_to_host(name, (const char *)source->bytes + at + sizeof(u16));
		if (inode->mode && !is_device(inode) && !saving->seen[number] && strcmp(name, "%2E."))
			save_entry(saving, inode, name, directory, path, depth);
	}
}

/* Copy all of /tmp into the open @directory, which has that @path. False if a part is missing. */
bool fs_save(struct fs *fs, int directory, const char *path)
{
	const struct inode *tmp = fs_find(fs, "/tmp");
	struct saving saving = { .fs = fs };

	if (tmp && has_type(tmp, MODE_DIRECTORY))
		save_entries(&saving, tmp, directory, path, 0);
	return !saving.failed;
}
