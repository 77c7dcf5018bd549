/* SPDX-License-Identifier: GPL-2.0 */
/* Physical memory as an exercise gives it: the bytes of some frames, and zeros everywhere else. */
#ifndef V4MEM_GIVEN_MEMORY_H
#define V4MEM_GIVEN_MEMORY_H

#include "lib/tree.h"

struct given_memory {
	u64 page_size;
	struct tree frames;		/* those that have been given, by number */
};

void given_memory_init(struct given_memory *memory, u64 page_size);
void given_memory_destroy(struct given_memory *memory);
int given_memory_set_frame(struct given_memory *memory, u64 number, const u8 *bytes, u32 size);
int given_memory_reserve(struct given_memory *memory, u64 address);
u8 given_memory_read(const struct given_memory *memory, u64 address);
void given_memory_write(struct given_memory *memory, u64 address, u8 byte);

/* So that the byte after it has an address too. */
static inline bool frame_fits(u64 page_size, u64 frame)
{
	return frame < div64_u64(U64_MAX, page_size);
}

#endif
