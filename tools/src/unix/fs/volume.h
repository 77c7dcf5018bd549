/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A V4 disk: a block to boot from, the superblock, the inodes, and then the blocks of files.
 * A small file's inode lists its blocks. A large file's lists blocks that list them.
 * Block number 0 in a list is a hole, which reads as zeros.
 */
#ifndef V4MEMCTL_VOLUME_H
#define V4MEMCTL_VOLUME_H

#include "fs.h"

#define SUPERBLOCK		1
#define AT_INODE_BLOCKS		0
#define AT_ALL_BLOCKS		2
#define AT_FREE_BLOCK_COUNT	4	/* the numbers follow each count */
#define AT_FREE_INODE_COUNT	206
#define AT_TIME			412
#define MAX_FREE_COUNT		100

#define FIRST_INODE_BLOCK	2
#define INODES_PER_BLOCK	(V4MEM_BLOCK / INODE_BYTES)
#define NUMBERS_PER_BLOCK	(V4MEM_BLOCK / sizeof(u16))

/* V4 swaps to the blocks of an RK05 that follow its file system. */
#define RK05_BLOCKS		4872

struct volume {
	u8 *image;			/* of files' blocks, only the lists are up to date */
	size_t size;			/* bytes, with whatever follows the file system */
	u32 inode_blocks;
	u32 blocks;
	u32 lowest_free;		/* no block below it is free */
	bool taken[UINT16_MAX + 1];
};

struct volume *volume_new(size_t size);
struct volume *volume_new_rk05(void);
void volume_free(struct volume *volume);
u16 volume_block_of(const struct volume *volume, const struct inode *inode, u32 index);
u32 volume_reserve(struct volume *volume, struct inode *inode, u32 offset, u32 size);
void volume_release(struct volume *volume, const struct inode *inode);
void volume_mark(const struct volume *volume, const struct inode *inode, bool *taken, bool value);

static inline u8 *volume_block(const struct volume *volume, u32 number)
{
	return volume->image + number * V4MEM_BLOCK;
}

static inline u32 volume_first_data(const struct volume *volume)
{
	return FIRST_INODE_BLOCK + volume->inode_blocks;
}

static inline u32 volume_inodes(const struct volume *volume)
{
	return volume->inode_blocks * INODES_PER_BLOCK;
}

static inline u8 *inode_in_image(u8 *image, u32 number)
{
	return image + FIRST_INODE_BLOCK * V4MEM_BLOCK + (number - FS_ROOT) * INODE_BYTES;
}

#endif
