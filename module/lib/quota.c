// SPDX-License-Identifier: GPL-2.0
/*
 * Linux tells how much memory is free now, but cannot hold it for anybody. Two callers who look at
 * the same moment would both find the same room. So large allocations take turns, and each is
 * reserved while it is being taken. Small ones need no turn, as long as they leave that alone.
 */
#include "platform.h"
#include "quota.h"

static atomic_long_t used;
static long limit = LONG_MAX;

static DEFINE_MUTEX(turn_lock);
static atomic_long_t reserved;		/* by the holder of that lock */

/* What @size bytes really take: a whole object of kmalloc's, and a pointer to its cgroup. */
static size_t footprint(size_t size)
{
	/* That comes from vmalloc, but 6.1 would round it up to a power of two all the same. */
	if (size > KMALLOC_MAX_SIZE)
		return size;
	return kmalloc_size_roundup(size) + sizeof(void *);
}

static bool can_be_spared(u64 bytes, enum memory_use use)
{
	return bytes <= spare_memory(use) && (use == MEMORY_FOR_A_REQUEST || cgroup_has_room(bytes));
}

/*
 * If other programs have taken the spare memory meanwhile, this asks Linux to fail and not to
 * wake the OOM killer. vmalloc does not promise that, so a large one relies on the headroom too.
 */
static void *allocate(size_t size, enum memory_use use)
{
	gfp_t flags = use == MEMORY_TO_KEEP ? GFP_KERNEL_ACCOUNT : GFP_KERNEL;

	return kvzalloc(size, flags | __GFP_RETRY_MAYFAIL | __GFP_NOWARN);
}

static void *take_in_turn(size_t size, enum memory_use use)
{
	void *memory = NULL;

	if (mutex_lock_killable(&turn_lock))
		return NULL;
	atomic_long_set(&reserved, footprint(size));
	if (can_be_spared(footprint(size), use))
		memory = allocate(size, use);
	atomic_long_set(&reserved, 0);
	mutex_unlock(&turn_lock);
	return memory;
}

/* What is reserved may be for another cgroup, so only a look in one's own turn leads to a refusal. */
static void *take(size_t size, enum memory_use use)
{
	if (size <= PAGE_SIZE && can_be_spared((u64)footprint(size) + atomic_long_read(&reserved), use))
		return allocate(size, use);
	return take_in_turn(size, use);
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
 * Return: whether that much could be had now. Each piece must still be allocated, and may fail.
 */
bool quota_has_room(u64 bytes)
{
	long room = limit - quota_used();

	return room >= 0 && bytes <= (u64)room && can_be_spared(bytes, MEMORY_TO_KEEP);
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

	if (charge > limit)
		return NULL;
	if ((unsigned long)atomic_long_add_return(charge, &used) <= limit)
		memory = take(size, MEMORY_TO_KEEP);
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
	return take(size, MEMORY_FOR_A_REQUEST);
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
