// SPDX-License-Identifier: GPL-2.0
/* Reading the image of a V4 disk, or of a tape that holds one. Nothing in it is trusted. */
#include "tape.h"
#include "unaligned.h"
#include "volume.h"

struct disk {
	struct volume *volume;
	size_t present;			/* blocks that the image has */
	bool is_tape;
	bool ends_at_error;		/* a tape's next record has its error flag */
	struct buffer *problem;
};

static __printf(2, 3) bool refuse(struct disk *disk, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(disk->problem, format, args);
	va_end(args);
	return false;
}

static bool refuse_as_short(struct disk *disk)
{
	if (disk->ends_at_error)
		return refuse(disk, "the record of block %zu has its error flag set: %s",
			      disk->present, "it was misread from the tape; use a repaired copy");
	if (disk->present <= SUPERBLOCK)
		return refuse(disk, "it is too short for a V4 %s", disk->is_tape ? "tape" : "disk");
	return refuse(disk, "it is damaged or cut short after %zu of its %u blocks", disk->present,
		      disk->volume->blocks);
}

static bool read_superblock(struct disk *disk, struct fs *fs)
{
	struct volume *volume = disk->volume;
	const u8 *super;

	if (disk->present <= SUPERBLOCK)
		return refuse_as_short(disk);
	super = volume_block(volume, SUPERBLOCK);
	volume->inode_blocks = get_unaligned_le16(super + AT_INODE_BLOCKS);
	volume->blocks = get_unaligned_le16(super + AT_ALL_BLOCKS);
	fs->time = get_long(super + AT_TIME);
	if (!volume->inode_blocks || volume_inodes(volume) > FS_MAX_INODES ||
	    volume->blocks <= volume_first_data(volume) ||
	    get_unaligned_le16(super + AT_FREE_BLOCK_COUNT) > MAX_FREE_COUNT ||
	    get_unaligned_le16(super + AT_FREE_INODE_COUNT) > MAX_FREE_COUNT)
		return refuse(disk, "it is neither a V4 disk nor the V4 tape: block 1 is no superblock");
	return disk->present >= volume->blocks || refuse_as_short(disk);
}

/* Count a block, or a hole, as one of inode @owner's. */
static bool claim_block(struct disk *disk, u16 owner, u16 number)
{
	struct volume *volume = disk->volume;

	if (!number)
		return true;
	if (number < volume_first_data(volume) || number >= volume->blocks)
		return refuse(disk, "it is damaged: inode %u has block %u, which is not one for data",
			      owner, number);
	if (volume->taken[number])
		return refuse(disk, "it is damaged: inode %u has block %u, which is in use already",
			      owner, number);
	volume->taken[number] = true;
	return true;
}

/* Blocks past the end of a file hold nothing, and have not been checked. So it loses them. */
static bool claim_lists(struct disk *disk, struct inode *inode, u16 owner)
{
	u32 blocks = DIV_ROUND_UP(inode->size, V4MEM_BLOCK), in_last = blocks % NUMBERS_PER_BLOCK;
	bool large = inode->mode & MODE_LARGE;
	u32 listed = large ? DIV_ROUND_UP(blocks, NUMBERS_PER_BLOCK) : blocks;

	for (u32 i = 0; i < INODE_BLOCKS; i++) {
		if (i >= listed)
			inode->blocks[i] = 0;
		if (large && !claim_block(disk, owner, inode->blocks[i]))
			return false;
	}
	if (large && in_last && inode->blocks[listed - 1])
		memset(volume_block(disk->volume, inode->blocks[listed - 1]) + in_last * sizeof(u16),
		       0, V4MEM_BLOCK - in_last * sizeof(u16));
	return true;
}

static bool read_contents(struct disk *disk, struct inode *inode, u16 owner)
{
	for (u32 offset = 0; offset < inode->size; offset += V4MEM_BLOCK) {
		u16 number = volume_block_of(disk->volume, inode, offset / V4MEM_BLOCK);

		if (!claim_block(disk, owner, number))
			return false;
		if (number)
			memcpy(inode->bytes + offset, volume_block(disk->volume, number),
			       min_t(u32, inode->size - offset, V4MEM_BLOCK));
	}
	return true;
}

static bool read_inode(struct disk *disk, struct fs *fs, u16 number)
{
	struct inode *inode = &fs->inodes[number];
	u32 size;

	inode_decode(inode, inode_in_image(disk->volume->image, number));
	size = inode->size;
	inode->size = 0;
	if (!(inode->mode & MODE_IN_USE))
		inode->mode = 0;
	if (!inode->mode || is_device(inode))
		return true;
	if (size > (inode->mode & MODE_LARGE ? FS_MAX_FILE : INODE_BLOCKS * V4MEM_BLOCK) ||
	    (has_type(inode, MODE_DIRECTORY) && size % ENTRY_BYTES))
		return refuse(disk, "it is damaged: inode %u cannot have %u bytes", number, size);
	if (inode_resize(fs, inode, size))
		return refuse(disk, "its files have more than the limit of 64 MiB");
	return claim_lists(disk, inode, number) && read_contents(disk, inode, number);
}

static bool check_entries(struct disk *disk, const struct fs *fs, const struct inode *directory)
{
	for (u32 at = 0; at < directory->size; at += ENTRY_BYTES) {
		u16 number = get_unaligned_le16(directory->bytes + at);

		if (number && !fs->inodes[number].mode)
			return refuse(disk, "it is damaged: directory %u names inode %u, which is %s",
				      inode_number(fs, directory), number, "not in use");
	}
	return true;
}

static bool read_tree(struct disk *disk, struct fs *fs)
{
	u32 count = volume_inodes(disk->volume);

	for (u32 number = FS_ROOT; number <= count; number++)
		if (!read_inode(disk, fs, number))
			return false;
	if (!has_type(&fs->inodes[FS_ROOT], MODE_DIRECTORY))
		return refuse(disk, "it is damaged: inode 1, the root, is no directory");
	for (u32 number = FS_ROOT; number <= count; number++)
		if (has_type(&fs->inodes[number], MODE_DIRECTORY) &&
		    !check_entries(disk, fs, &fs->inodes[number]))
			return false;
	return true;
}

/* The tree gets the disk as its volume. A tape's comes without room to swap, so that is added. */
bool fs_load(struct fs *fs, const u8 *image, size_t size, struct buffer *problem)
{
	struct disk disk = { .is_tape = is_a_tape(image, size), .problem = problem };

	if (size >= 2 && !memcmp(image, "\x1f\x8b", 2))
		return refuse(&disk, "it is compressed; unpack it with gunzip first");
	if (disk.is_tape) {
		disk.volume = volume_new(max_t(size_t, size, RK05_BLOCKS * V4MEM_BLOCK));
		disk.present = tape_unpack(image, size, disk.volume->image, &disk.ends_at_error);
		disk.volume->size = max_t(size_t, disk.present, RK05_BLOCKS) * V4MEM_BLOCK;
	} else {
		disk.volume = volume_new(size);
		disk.present = size / V4MEM_BLOCK;
		memcpy(disk.volume->image, image, size);
	}
	fs->volume = disk.volume;
	return read_superblock(&disk, fs) && read_tree(&disk, fs);
}
