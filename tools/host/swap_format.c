// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <errno.h>
#include <unistd.h>

#include "host.h"
#include "uapi/v4mem.h"

int swap_format(int fd, u64 blocks)
{
	union {
		u8 bytes[V4MEM_SWAP_FIRST_BLOCK * V4MEM_BLOCK];
		struct v4mem_swap_header header;
	} start = {};
	ssize_t written;

	start.header = (struct v4mem_swap_header){
		.magic = V4MEM_SWAP_MAGIC,
		.version = htole32(V4MEM_SWAP_VERSION),
		.blocks = htole64(blocks),
	};
	written = pwrite(fd, &start, sizeof(start), 0);
	if (written == sizeof(start))
		return 0;
	return written < 0 ? -errno : -ENOSPC;
}
