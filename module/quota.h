/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel memory for tables and arenas: cleared, charged to the caller, and capped. */
#ifndef V4MEM_QUOTA_H
#define V4MEM_QUOTA_H

#include "portable.h"

void quota_set_limit(long bytes);
long quota_used(void);
bool quota_has_room(u64 bytes);
void *quota_alloc(size_t size);
void quota_free(void *memory, size_t size);

#endif
