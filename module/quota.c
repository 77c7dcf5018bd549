// SPDX-License-Identifier: GPL-2.0
#include "quota.h"

/* An experiment that asks for too much should fail, not wake the OOM killer. */
#define QUOTA_GFP (GFP_KERNEL_ACCOUNT | __GFP_RETRY_MAYFAIL | __GFP_NOWARN)

static atomic_long_t used;
static long limit = LONG_MAX;

void quota_set_limit(long bytes)
{
	limit = bytes;
}

long quota_used(void)
{
	return atomic_long_read(&used);
}

/* Lets a request of many pieces be refused before the first. */
bool quota_has_room(u64 bytes)
{
	long room = limit - quota_used();

	return room >= 0 && bytes <= (u64)room;
}

void *quota_alloc(size_t size)
{
	void *memory = NULL;

	if (atomic_long_add_return(size, &used) <= limit)
		memory = kvzalloc(size, QUOTA_GFP);
	if (!memory)
		atomic_long_sub(size, &used);
	return memory;
}

void quota_free(void *memory, size_t size)
{
	if (!memory)
		return;
	kvfree(memory);
	atomic_long_sub(size, &used);
}
