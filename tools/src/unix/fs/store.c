// SPDX-License-Identifier: GPL-2.0
/* Writing the tree as the image of a disk, such as V4 would leave if it were shut down now. */
#include "unaligned.h"
#include "volume.h"

/* A file that has lost its last name lasts only while it is open, so no disk needs it. */
static bool is_lasting(const struct inode *inode)
{
	return inode->mode && (inode->links > 0 || !is_held(inode));
}

/* Root can unlink a directory that another's ".." still names. */
static void blank_stale_entries(const struct fs *fs, u8 *block)
{
	for (u8 *entry = block; entry < block + V4MEM_BLOCK; entry += ENTRY_BYTES) {
		u16 number = get_unaligned_le16(entry);

		if (number != FS_ROOT && !is_lasting(&fs->inodes[number]))
			put_unaligned_le16(0, entry);
	}
}

static void store_contents(const struct fs *fs, const struct inode *inode)
{
	for (u32 offset = 0; offset < inode->size; offset += V4MEM_BLOCK) {
		u16 number = volume_block_of(fs->volume, inode, offset / V4MEM_BLOCK);
		u8 *block = volume_block(fs->volume, number);

		if (!number)
			continue;
		memset(block, 0, V4MEM_BLOCK);
		memcpy(block, inode->bytes + offset, min_t(u32, inode->size - offset, V4MEM_BLOCK));
		if (has_type(inode, MODE_DIRECTORY))
			blank_stale_entries(fs, block);
	}
}

/* @in_image gets the blocks that the image's files have. */
static void store_inodes(const struct fs *fs, bool *in_image)
{
	for (u32 number = FS_ROOT; number <= volume_inodes(fs->volume); number++) {
		const struct inode *inode = &fs->inodes[number];
		u8 *place = inode_in_image(fs->volume->image, number);

		memset(place, 0, INODE_BYTES);
		if (number != FS_ROOT && !is_lasting(inode))
			continue;
		inode_encode(inode, place);
		if (is_device(inode))
			continue;
		store_contents(fs, inode);
		volume_mark(fs->volume, inode, in_image, true);
	}
}

/*
 * The superblock has a count and up to 100 free blocks. The first of those holds the next such
 * group, and so on, until a first that is 0.
 */
static void store_free_list(const struct volume *volume, u8 *image, const bool *in_image)
{
	u8 *group = image + SUPERBLOCK * V4MEM_BLOCK + AT_FREE_BLOCK_COUNT;
	u16 count = 1;

	for (u32 number = volume->blocks - 1; number >= volume_first_data(volume); number--) {
		if (in_image[number])
			continue;
		if (count == MAX_FREE_COUNT) {
			put_unaligned_le16(count, group);
			memcpy(image + number * V4MEM_BLOCK, group, (1 + count) * sizeof(u16));
			count = 0;
		}
		count++;
		put_unaligned_le16(number, group + count * sizeof(u16));
	}
	put_unaligned_le16(count, group);
}

/* The tree has a volume. The caller frees the image. */
u8 *fs_store(struct fs *fs, size_t *size)
{
	const struct volume *volume = fs->volume;
	bool *in_image = allocate_zeroed(sizeof(volume->taken));
	u8 *super = volume_block(volume, SUPERBLOCK), *image;

	fs_stamp_all(fs);
	store_inodes(fs, in_image);
	/* With no free inodes listed, V4 looks for some when it needs one. */
	memset(super, 0, AT_TIME);
	put_unaligned_le16(volume->inode_blocks, super + AT_INODE_BLOCKS);
	put_unaligned_le16(volume->blocks, super + AT_ALL_BLOCKS);
	put_long(fs->time, super + AT_TIME);

	/* In a copy, as the free list may run through the blocks of files that are still open. */
	*size = volume->size;
	image = memcpy(reallocate(NULL, *size, 1), volume->image, *size);
	store_free_list(volume, image, in_image);
	free(in_image);
	return image;
}
