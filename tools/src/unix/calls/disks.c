// SPDX-License-Identifier: GPL-2.0
/* The calls for whole disks. The root is device 0, and no other drive has a disk in it. */
#include "calls.h"

#define ROOT_DEVICE	0
#define BLOCK_DRIVERS	3		/* in the kernel on V4's disk */

int call_sync(struct task *task, u16 *r, const u16 *words)
{
	fs_stamp_all(task->os->fs);
	keep_sync(&task->os->keep, task->os->fs);
	return 0;
}

static int find_device(struct task *task, u16 address, u16 *device)
{
	struct inode *inode;
	int err = find_file(task, address, &inode);

	if (err)
		return err;
	if (!has_type(inode, MODE_BLOCK))
		return ENOTBLK;
	*device = inode->blocks[0];
	return *device >> 8 < BLOCK_DRIVERS ? 0 : ENXIO;
}

int call_mount(struct task *task, u16 *r, const u16 *words)
{
	struct inode *place;
	u16 device;
	int err = find_device(task, words[0], &device);

	if (!err)
		err = find_file(task, words[1], &place);
	if (err)
		return err;
	if (device == ROOT_DEVICE || is_device(place) || is_held(place) ||
	    inode_number(task->os->fs, place) == FS_ROOT)
		return EBUSY;
	return ENXIO;
}

int call_umount(struct task *task, u16 *r, const u16 *words)
{
	u16 device;
	int err;

	call_sync(task, r, words);
	err = find_device(task, words[0], &device);
	if (err)
		return err;
	return device == ROOT_DEVICE ? EBUSY : EINVAL;
}
