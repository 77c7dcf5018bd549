// SPDX-License-Identifier: GPL-2.0
#include "platform.h"
#include "quota.h"

static atomic_long_t used;
static long limit = LONG_MAX;

/* What @size bytes really take: a whole object of kmalloc's, and a pointer to its cgroup. */
static size_t footprint(size_t size)
{
	return kmalloc_size_roundup(size) + sizeof(void *);
}

/*
 * If others have taken the spare memory meanwhile, a small allocation fails and does not wake the
 * OOM killer. vmalloc has no way to ask for that, so a large one relies on the headroom alone.
 */
static void *allocate(size_t size, gfp_t flags)
{
	if (size <= PAGE_SIZE)
		return kzalloc(size, flags | __GFP_RETRY_MAYFAIL | __GFP_NOWARN);
	return kvzalloc(size, flags | __GFP_NOWARN);
}

/**
 * quota_set_limit() - limit what all tables and arenas may take together
 * @bytes: the limit
 */
void quota_set_limit(u64 bytes)
{
	limit = min_t(u64, bytes, LONG_MAX);
}

/**
 * quota_used() - what all tables and arenas take now
 *
 * Return: the bytes, as the kernel counts them.
 */
long quota_used(void)
{
	return atomic_long_read(&used);
}

/**
 * quota_has_room() - ask beforehand, so that a request of many pieces can be refused at
 *	once
 * @bytes: all the pieces together
 *
 * Return: whether that much could be had now.
 */
bool quota_has_room(u64 bytes)
{
	long room = limit - quota_used();

	return room >= 0 && bytes <= (u64)room && bytes <= spare_memory(MEMORY_TO_KEEP) &&
	       cgroup_has_room(bytes);
}

/**
 * quota_alloc() - allocate cleared memory for a table or an arena
 * @size: in bytes
 *
 * Return: the memory, or NULL.
 */
void *quota_alloc(size_t size)
{
	size_t charge = footprint(size);
	void *memory = NULL;

	if (!quota_has_room(charge))
		return NULL;
	/* Another caller may have been told of the same room. */
	if (atomic_long_add_return(charge, &used) <= limit)
		memory = allocate(size, GFP_KERNEL_ACCOUNT);
	if (!memory)
		atomic_long_sub(charge, &used);
	return memory;
}

/**
 * quota_free() - free what quota_alloc() gave
 * @memory: the memory, or NULL
 * @size: as it was asked for
 */
void quota_free(void *memory, size_t size)
{
	if (!memory)
		return;
	kvfree(memory);
	atomic_long_sub(footprint(size), &used);
}

/**
 * scratch_alloc() - allocate cleared memory that lasts for one request
 * @size: in bytes
 *
 * No cgroup is charged, so a caller whose own is full can still list what it has.
 *
 * Return: the memory, or NULL.
 */
void *scratch_alloc(size_t size)
{
	if (footprint(size) > spare_memory(MEMORY_FOR_A_REQUEST))
		return NULL;
	return allocate(size, GFP_KERNEL);
}

/**
 * scratch_free() - wipe and free what scratch_alloc() gave
 * @memory: the memory
 * @size: as it was asked for
 */
void scratch_free(void *memory, size_t size)
{
	kvfree_sensitive(memory, size);
}
