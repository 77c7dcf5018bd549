/* SPDX-License-Identifier: GPL-2.0 */
/* The physical memory of one address space: numbered 4 KiB frames, handed out by first fit. */
#ifndef V4MEM_FRAMES_H
#define V4MEM_FRAMES_H

#include "alloc/map/map.h"

struct frames {
	struct map free;
	u8 **bytes;		/* by number; only a frame in use has any */
	u32 count;
};

int frames_init(struct frames *frames, u32 count);
void frames_destroy(struct frames *frames);
bool frames_available(const struct frames *frames, u64 count);
int frames_get(struct frames *frames, u64 count, u32 *first);
void frames_put(struct frames *frames, u32 first, u32 count);

#endif
