// SPDX-License-Identifier: GPL-2.0
/*
 * make_disk [tape] <LIST >IMAGE: make a small V4 disk, or a tape that holds it.
 *
 * Each line of LIST is "PATH MODE UID GID SOURCE", with the mode in octal and a directory before
 * what is in it. SOURCE is a file of the host's, or a device's number. Blocks of zeros are holes.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "unaligned.h"

#define BLOCK		512
#define INODES		32
#define MAX_BLOCKS	400
#define FREE_BLOCKS	40
#define TAPE_PREAMBLE	75
#define TIME_HIGH	04133

static u8 disk[MAX_BLOCKS][BLOCK];
static u16 used = 2 + INODES / 16;

static struct file {
	char path[100];
	unsigned int mode, uid, gid, links, device;
	u8 bytes[1 << 18];
	size_t size;
} files[INODES + 1] = { [1] = { "", 040755 } };

static void add_entry(int directory, const char *name, int number)
{
	u8 *entry = files[directory].bytes + files[directory].size;

	put_unaligned_le16(number, entry);
	memcpy(entry + 2, name, strnlen(name, 14));
	files[directory].size += 16;
	files[number].links++;
}

static void add_file(int number, const char *source)
{
	struct file *file = &files[number];
	const char *name = strrchr(file->path, '/');
	int parent = 1;
	FILE *from;

	for (int i = 2; i < number; i++)
		if (strlen(files[i].path) == name - file->path &&
		    !strncmp(files[i].path, file->path, name - file->path))
			parent = i;
	add_entry(parent, name + 1, number);
	if ((file->mode & 060000) == 040000) {
		add_entry(number, "..", parent);
		add_entry(number, ".", number);
	} else if (file->mode & 060000) {
		file->device = atoi(source);
	} else {
		from = fopen(source, "r");
		if (!from)
			err(1, "%s", source);
		file->size = fread(file->bytes, 1, sizeof(file->bytes), from);
		fclose(from);
	}
}

static u16 store_block(const u8 *bytes)
{
	static const u8 zeros[BLOCK];

	if (!memcmp(bytes, zeros, BLOCK))
		return 0;
	if (used == MAX_BLOCKS - FREE_BLOCKS)
		errx(1, "the disk is full");
	memcpy(disk[used], bytes, BLOCK);
	return used++;
}

static void store_file(const struct file *file, u8 *inode)
{
	u8 numbers[8 * BLOCK] = {};
	bool large = file->size > 8 * BLOCK;

	put_unaligned_le16(file->device, numbers);
	for (size_t i = 0; i * BLOCK < file->size; i++)
		put_unaligned_le16(store_block(file->bytes + i * BLOCK), numbers + 2 * i);
	put_unaligned_le16(0100000 | file->mode | (large ? 010000 : 0), inode);
	memcpy(inode + 2, (u8[]){ file->links, file->uid, file->gid, file->size >> 16 }, 4);
	put_unaligned_le16(file->size, inode + 6);
	memcpy(inode + 8, numbers, 16);
	for (int i = 0; large && i < 8; i++)
		put_unaligned_le16(store_block(numbers + i * BLOCK), inode + 8 + 2 * i);
}

static void write_block(const u8 *block, bool tape)
{
	static const u8 length[4] = { 0, BLOCK >> 8 };

	fwrite(length, tape, sizeof(length), stdout);
	fwrite(block, 1, BLOCK, stdout);
	fwrite(length, tape, sizeof(length), stdout);
}

int main(int argc, char **argv)
{
	bool tape = argc > 1;
	char source[4096];
	int count = 1;

	add_entry(1, "..", 1);
	add_entry(1, ".", 1);
	for (struct file *file = &files[2]; count < INODES; file++) {
		if (scanf("%99s %o %u %u %4095s", file->path, &file->mode, &file->uid, &file->gid,
			  source) != 5)
			break;
		add_file(++count, source);
	}
	for (int i = 0; i < count; i++)
		store_file(&files[i + 1], disk[2 + i / 16] + i % 16 * 32);
	used += FREE_BLOCKS;
	put_unaligned_le16(INODES / 16, disk[1]);
	put_unaligned_le16(used, disk[1] + 2);
	put_unaligned_le16(TIME_HIGH, disk[1] + 412);

	for (int i = 0; tape && i < TAPE_PREAMBLE; i++)
		write_block(disk[0], tape);
	for (int i = 0; i < used; i++)
		write_block(disk[i], tape);
	return fclose(stdout) ? 1 : 0;
}
