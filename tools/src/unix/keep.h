/* SPDX-License-Identifier: GPL-2.0 */
/*
 * --keep: the file that holds the tree from one run to the next. It is only ever replaced whole,
 * and whichever file has its name is locked for as long as the run lasts.
 */
#ifndef V4MEMCTL_KEEP_H
#define V4MEMCTL_KEEP_H

#include "fs/fs.h"

/* The largest file system has 32 MiB. */
#define MAX_IMAGE_BYTES (40 << 20)

struct keep {
	const char *path;		/* NULL if the tree is not kept */
	FILE *locked;			/* NULL until there is such a file */
	u8 *written;			/* what this run last put there */
	size_t size;
	u64 time;			/* V4's, when that was written */
	bool has_complained;
};

bool keep_open(struct keep *keep, const char *path);
void keep_begin(struct keep *keep, struct fs *fs);
bool keep_is_current(const struct keep *keep, struct fs *fs);
void keep_sync(struct keep *keep, struct fs *fs);
bool keep_finish(struct keep *keep, struct fs *fs);

#endif
