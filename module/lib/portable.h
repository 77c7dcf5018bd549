/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that the portable code may use of the kernel. On the host,
 * tools/host/shim.h stands in for it.
 */
#ifndef V4MEM_PORTABLE_H
#define V4MEM_PORTABLE_H

#ifdef __KERNEL__
#include <linux/atomic.h>
#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/capability.h>
#include <linux/err.h>
#include <linux/hash.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/list_sort.h>
#include <linux/log2.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/nospec.h>
#include <linux/overflow.h>
#include <linux/prefetch.h>
#include <linux/random.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/xxhash.h>

#include "kernel/compat.h"
#else
#include "shim.h"
#endif

#include "uapi/v4mem.h"

static inline bool is_time_to_yield(u64 turn)
{
	return unlikely((turn & 1023) == 1023);
}

/* For each turn of a loop whose length the user decides. */
static inline void yield_now_and_then(u64 turn)
{
	if (is_time_to_yield(turn))
		cond_resched();
}

/* The same, for a loop that can stop half-way. One that is short always runs to its end. */
static inline bool killed_by_now(u64 turn)
{
	if (!is_time_to_yield(turn))
		return false;
	cond_resched();
	return fatal_signal_pending(current);
}

/* The bits that it takes to give @count things a number each: log2, rounded up. */
static inline unsigned int bits_to_count(u64 count)
{
	return fls64(count - 1);
}

/* The kernel's is_power_of_2() takes a long, which may have only 32 bits. */
static inline bool is_power_of_two(u64 n)
{
	return n && !(n & (n - 1));
}

static inline u64 extent_end(struct v4mem_extent extent)
{
	return extent.address + extent.size;
}

static inline bool extent_is_valid(struct v4mem_extent extent)
{
	return extent_end(extent) > extent.address;
}

static inline bool extent_contains(struct v4mem_extent outer, struct v4mem_extent inner)
{
	return inner.address >= outer.address && inner.size <= outer.size &&
	       inner.address - outer.address <= outer.size - inner.size;
}

#define EXTENT(address, size) ((struct v4mem_extent){ (address), (size) })

#endif
