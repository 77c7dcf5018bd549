// SPDX-License-Identifier: GPL-2.0
/* Images of V4's disk. An odd first byte, which is no part of the file system, asks for a tape. */
#include "fuzz.h"
#include "unix/fs/fs.h"

#define TAPE_PREAMBLE 75

static void make_tape(struct buffer *tape, const struct dice *dice)
{
	static const char length[4] = { 0, V4MEM_BLOCK >> 8 }, zeros[V4MEM_BLOCK];

	for (long at = -TAPE_PREAMBLE * V4MEM_BLOCK; at < (long)dice->left; at += V4MEM_BLOCK) {
		buffer_append(tape, length, sizeof(length));
		if (at < 0)
			buffer_append(tape, zeros, sizeof(zeros));
		else
			buffer_append(tape, (char *)dice->bytes + at, min(dice->left - at, sizeof(zeros)));
		buffer_append(tape, length, sizeof(length));
	}
}

/* Whatever is accepted can be walked, and changed. */
static void use_tree(struct fs *fs)
{
	struct inode *root = &fs->inodes[FS_ROOT];
	struct lookup found;

	fs_ensure_tmp(fs);
	for (u32 at = 0; at < min(root->size, 1024U); at += ENTRY_BYTES) {
		char path[ENTRY_NAME_BYTES + sizeof("/x")];

		sprintf(path, "%.14s/x", root->bytes + at + 2);
		if (!fs_look_up(fs, (struct identity){}, root, path, &found) &&
		    (found.inode || !fs_create(fs, (struct identity){}, &found, 0666)))
			check(!fs_unlink(fs, (struct identity){}, &found));
	}
}

/* What is kept can be read again, and is then kept as the same bytes. */
static void keep_tree(struct fs *fs)
{
	struct buffer problem = {};
	struct fs *again = fs_new();
	size_t size, second_size;
	u8 *image = fs_store(fs, &size), *second;

	/* Block 0 is the user's, and may look like a tape's or gzip's. */
	*image = 1;
	check(fs_load(again, image, size, &problem));
	second = fs_store(again, &second_size);
	check(size == second_size && !memcmp(image, second, size));
	fs_free(again);
	free(image);
	free(second);
}

void fuzz(struct dice *dice)
{
	struct buffer tape = {}, problem = {};
	struct fs *fs = fs_new();
	bool good;

	if (dice->left && *dice->bytes % 2) {
		make_tape(&tape, dice);
		good = fs_load(fs, (u8 *)tape.chars, tape.length, &problem);
	} else {
		good = fs_load(fs, dice->bytes, dice->left, &problem);
	}
	check(good == !problem.length);
	if (good) {
		use_tree(fs);
		keep_tree(fs);
	}
	fs_free(fs);
	buffer_free(&tape);
	buffer_free(&problem);
}
