/* SPDX-License-Identifier: GPL-2.0 */
/* For the tests of a pager's mapping, which only the real module has. */
#ifndef SELFTESTS_MAPPING_H
#define SELFTESTS_MAPPING_H

#include <sys/mman.h>
#include <unistd.h>

#include "driver.h"

#define PAGE	((size_t)getpagesize())
#define MAPPED	(V4MEM_PAGER_BYTES | V4MEM_PAGER_MAPPED)

struct v4mem_pager mapped_settings(enum v4mem_replacement policy, u32 frames, u32 slots);
u8 *map_pages(size_t pages);
u8 *map_new_pager(struct v4mem_pager settings);

/* False if the thread got SIGBUS. */
bool try_load(const u32 *word, u32 *value);
bool try_store(u32 *word, u32 value);

#endif
