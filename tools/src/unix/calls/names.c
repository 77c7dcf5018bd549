// SPDX-License-Identifier: GPL-2.0
/* The calls that take the name of a file, and fstat. */
#include <unistd.h>

#include "calls.h"
#include "unaligned.h"
#include "unix/terminal.h"

/* open's second argument, plus one. */
#define OPEN_FOR_READING	1
#define OPEN_FOR_WRITING	2

/* Follow the path at @address. Its last name may be missing. */
static int find_place(struct task *task, u16 address, struct lookup *found)
{
	struct buffer path = {};
	int err = string_from_task(task, address, &path);

	if (!err)
		err = fs_look_up(task->os->fs, task->effective, task->directory, path.chars, found);
	buffer_free(&path);
	return err;
}

int find_file(struct task *task, u16 address, struct inode **inode)
{
	struct lookup found;
	int err = find_place(task, address, &found);

	if (err)
		return err;
	*inode = found.inode;
	return found.inode ? 0 : ENOENT;
}

static int check_rights(const struct task *task, const struct inode *inode, u16 use)
{
	if (use & OPEN_FOR_WRITING && has_type(inode, MODE_DIRECTORY))
		return EISDIR;
	if ((use & OPEN_FOR_READING && !inode_allows(inode, task->effective, MAY_READ)) ||
	    (use & OPEN_FOR_WRITING && !inode_allows(inode, task->effective, MAY_WRITE)))
		return EACCES;
	return 0;
}

/* The only device is the console. Its driver sets the flags afresh at each open. */
static int open_inode(struct task *task, struct inode *inode, u16 use)
{
	struct file file = {
		.kind = is_device(inode) ? FILE_STREAM : FILE_PLAIN,
		.readable = use & OPEN_FOR_READING,
		.writable = use & OPEN_FOR_WRITING,
		.output = STDOUT_FILENO,
		.inode = inode,
	};

	if (is_device(inode) && !is_console(inode))
		return ENXIO;
	if (is_device(inode))
		terminal_set_flags(TERMINAL_USUAL);
	return file_open(task, file, &task->reg.r[0]);
}

int call_open(struct task *task, u16 *r, const u16 *words)
{
	struct inode *inode;
	int err = find_file(task, words[0], &inode);

	if (!err)
		err = check_rights(task, inode, words[1] + 1);
	return err ? err : open_inode(task, inode, words[1] + 1);
}

/* A new file is open for writing, whatever its mode. */
int call_creat(struct task *task, u16 *r, const u16 *words)
{
	struct fs *fs = task->os->fs;
	struct lookup place;
	int err = find_place(task, words[0], &place);

	if (err)
		return err;
	if (place.inode)
		err = check_rights(task, place.inode, OPEN_FOR_WRITING);
	else
		err = fs_create(fs, task->effective, &place, words[1] & MODE_RIGHTS);
	if (err)
		return err;
	inode_empty(fs, place.inode);
	return open_inode(task, place.inode, OPEN_FOR_WRITING);
}

int call_link(struct task *task, u16 *r, const u16 *words)
{
	struct lookup place;
	struct inode *inode;
	int err = find_file(task, words[0], &inode);

	if (err)
		return err;
	if (has_type(inode, MODE_DIRECTORY) && task->effective.uid)
		return EPERM;
	err = find_place(task, words[1], &place);
	return err ? err : fs_link(task->os->fs, task->effective, &place, inode);
}

int call_unlink(struct task *task, u16 *r, const u16 *words)
{
	struct lookup place;
	int err = find_place(task, words[0], &place);

	return err ? err : fs_unlink(task->os->fs, task->effective, &place);
}

int call_chdir(struct task *task, u16 *r, const u16 *words)
{
	struct inode *inode;
	int err = find_file(task, words[0], &inode);

	if (err)
		return err;
	if (!has_type(inode, MODE_DIRECTORY))
		return ENOTDIR;
	if (!inode_allows(inode, task->effective, MAY_EXECUTE))
		return EACCES;
	inode->opens++;
	inode_close(task->os->fs, task->directory);
	task->directory = inode;
	return 0;
}

int call_mknod(struct task *task, u16 *r, const u16 *words)
{
	struct lookup place;
	int err = task->effective.uid ? EPERM : find_place(task, words[0], &place);

	if (!err)
		err = fs_create(task->os->fs, task->effective, &place, words[1]);
	/* V4 would take it for a block of the file, and so damage the disk. */
	if (!err && (is_device(place.inode) || !task->os->fs->volume))
		place.inode->blocks[0] = words[2];
	return err;
}

static int find_own_file(struct task *task, u16 address, struct inode **inode)
{
	int err = find_file(task, address, inode);

	if (err)
		return err;
	if (task->effective.uid && task->effective.uid != (*inode)->uid)
		return EPERM;
	inode_stamp(task->os->fs, *inode, STAMP_MODIFIED);
	return 0;
}

int call_chmod(struct task *task, u16 *r, const u16 *words)
{
	struct inode *inode;
	int err = find_own_file(task, words[0], &inode);

	if (!err)
		inode->mode = (inode->mode & ~MODE_RIGHTS) | (words[1] & MODE_RIGHTS);
	return err;
}

/* Any owner may give a file away, but then it does not stay set-uid. */
int call_chown(struct task *task, u16 *r, const u16 *words)
{
	struct inode *inode;
	int err = find_own_file(task, words[0], &inode);

	if (err)
		return err;
	inode->uid = words[1];
	if (task->effective.uid)
		inode->mode &= ~MODE_SET_UID;
	return 0;
}

/* The device, which is 0, the inode's number, and the inode. */
static void store_status(struct task *task, struct inode *inode, u16 address)
{
	u8 status[2 * sizeof(u16) + INODE_BYTES] = {};

	inode_stamp(task->os->fs, inode, 0);
	put_unaligned_le16(inode_number(task->os->fs, inode), status + sizeof(u16));
	inode_encode(inode, status + 2 * sizeof(u16));
	for (u16 at = 0; at < sizeof(status); at += sizeof(u16))
		word_to_task(task, address + at, get_unaligned_le16(status + at));
}

int call_stat(struct task *task, u16 *r, const u16 *words)
{
	struct inode *inode;
	int err = find_file(task, words[0], &inode);

	if (!err)
		store_status(task, inode, words[1]);
	return err;
}

int call_fstat(struct task *task, u16 *r, const u16 *words)
{
	const struct file *file = file_of(task, r[0]);

	if (!file)
		return EBADF;
	store_status(task, file->inode, words[0]);
	return 0;
}
