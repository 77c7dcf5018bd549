// SPDX-License-Identifier: GPL-2.0
/* Which blocks of a disk each file has. They are taken as it is written, so the tree always fits. */
#include "unaligned.h"
#include "volume.h"

/* As on the disk that V4 came with. */
#define RK05_FILE_BLOCKS	4000
#define RK05_INODE_BLOCKS	80

/* Of @size bytes, all zeros. */
struct volume *volume_new(size_t size)
{
	struct volume *volume = allocate_zeroed(sizeof(*volume));

	volume->image = allocate_zeroed(size);
	volume->size = size;
	return volume;
}

struct volume *volume_new_rk05(void)
{
	struct volume *volume = volume_new(RK05_BLOCKS * V4MEM_BLOCK);

	volume->inode_blocks = RK05_INODE_BLOCKS;
	volume->blocks = RK05_FILE_BLOCKS;
	return volume;
}

void volume_free(struct volume *volume)
{
	if (volume)
		free(volume->image);
	free(volume);
}

static u8 *entry_in_list(const struct volume *volume, u16 list, u32 index)
{
	return volume_block(volume, list) + index % NUMBERS_PER_BLOCK * sizeof(u16);
}

/* The number of a file's block @index, or 0 for a hole. */
u16 volume_block_of(const struct volume *volume, const struct inode *inode, u32 index)
{
	u16 list;

	if (!(inode->mode & MODE_LARGE))
		return index < INODE_BLOCKS ? inode->blocks[index] : 0;
	list = inode->blocks[index / NUMBERS_PER_BLOCK];
	return list ? get_unaligned_le16(entry_in_list(volume, list, index)) : 0;
}

/* The lowest free block, cleared; or 0 if the disk is full. */
static u16 take_block(struct volume *volume)
{
	u32 number = max(volume->lowest_free, volume_first_data(volume));

	while (number < volume->blocks && volume->taken[number])
		number++;
	volume->lowest_free = number;
	if (number == volume->blocks)
		return 0;
	volume->taken[number] = true;
	memset(volume_block(volume, number), 0, V4MEM_BLOCK);
	return number;
}

static bool make_large(struct volume *volume, struct inode *inode)
{
	u16 list = take_block(volume);

	if (!list)
		return false;
	for (u32 index = 0; index < INODE_BLOCKS; index++)
		put_unaligned_le16(inode->blocks[index], entry_in_list(volume, list, index));
	memset(inode->blocks, 0, sizeof(inode->blocks));
	inode->blocks[0] = list;
	inode->mode |= MODE_LARGE;
	return true;
}

static bool fill_hole(struct volume *volume, struct inode *inode, u32 index)
{
	u16 *list = &inode->blocks[index / NUMBERS_PER_BLOCK], number;

	if (!(inode->mode & MODE_LARGE)) {
		if (index < INODE_BLOCKS) {
			inode->blocks[index] = take_block(volume);
			return inode->blocks[index];
		}
		if (!make_large(volume, inode))
			return false;
	}
	if (!*list)
		*list = take_block(volume);
	number = *list ? take_block(volume) : 0;
	if (number)
		put_unaligned_le16(number, entry_in_list(volume, *list, index));
	return number;
}

/* Give a file the blocks for @size bytes at @offset. Return how many of the bytes have one. */
u32 volume_reserve(struct volume *volume, struct inode *inode, u32 offset, u32 size)
{
	for (u32 at = offset; at < offset + size; at += V4MEM_BLOCK - at % V4MEM_BLOCK) {
		u32 index = at / V4MEM_BLOCK;

		if (!volume_block_of(volume, inode, index) && !fill_hole(volume, inode, index))
			return at - offset;
	}
	return size;
}

/* Set the entry in @taken for each block of a file, its lists included. */
void volume_mark(const struct volume *volume, const struct inode *inode, bool *taken, bool value)
{
	for (int i = 0; i < INODE_BLOCKS; i++) {
		u16 number = inode->blocks[i];

		taken[number] = value;
		if (!number || !(inode->mode & MODE_LARGE))
			continue;
		for (u32 index = 0; index < NUMBERS_PER_BLOCK; index++)
			taken[get_unaligned_le16(entry_in_list(volume, number, index))] = value;
	}
}

void volume_release(struct volume *volume, const struct inode *inode)
{
	volume_mark(volume, inode, volume->taken, false);
	volume->lowest_free = 0;
}
