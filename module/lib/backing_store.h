/* SPDX-License-Identifier: GPL-2.0 */
/* All that a pager knows of swap: some blocks that it has been lent, numbered from 0. */
#ifndef V4MEM_BACKING_STORE_H
#define V4MEM_BACKING_STORE_H

#include "portable.h"

/**
 * struct backing_store - the blocks behind a pager
 * @write: write bytes to the blocks, and give their checksum
 * @read: read them back, if they still have that checksum
 *
 * Both return 0, -EIO or -EINTR. A read that fails may have changed the bytes.
 */
struct backing_store {
	int (*write)(struct backing_store *store, struct v4mem_extent blocks, const u8 *bytes,
		     u64 *checksum);
	int (*read)(struct backing_store *store, struct v4mem_extent blocks, u8 *bytes,
		    u64 checksum);
};

#endif
