/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the portable code asks of the system that it runs in. These are the only
 * calls that go up: kernel/ answers them in the module, and tools/host in a program.
 */
#ifndef V4MEM_PLATFORM_H
#define V4MEM_PLATFORM_H

#include "portable.h"

struct swap_device;

enum memory_use {
	MEMORY_TO_KEEP,		/* core, tables and arenas */
	MEMORY_FOR_A_REQUEST,	/* given back before the request ends */
};

u64 spare_memory(enum memory_use use);
bool cgroup_has_room(u64 bytes);
struct swap_device *swap_device_open(const char *path);
void event_trace(const struct v4mem_event *event);
bool paging_is_traced(void);

#endif
