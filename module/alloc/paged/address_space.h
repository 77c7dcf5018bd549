/* SPDX-License-Identifier: GPL-2.0 */
/* A paged address space that grows and shrinks at its break, as an xv6 process does. */
#ifndef V4MEM_ADDRESS_SPACE_H
#define V4MEM_ADDRESS_SPACE_H

#include "lib/heap_memory.h"

struct heap_memory *address_space_create(struct v4mem_extent extent,
					 const struct v4mem_arena *config, struct event_log *log);

#endif
