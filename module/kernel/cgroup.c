// SPDX-License-Identifier: GPL-2.0
/*
 * Leaving room in the caller's memory cgroup. If v4mem filled it to the last page, its own
 * allocation would fail politely, but the caller's next page fault would wake the OOM killer.
 */
#include <linux/memcontrol.h>
#include <linux/mm.h>
#include <linux/sizes.h>

#include "lib/platform.h"

/* What is left for the programs in it: this share of its limit, but no more than this size. */
#define HEADROOM_SHARE	4
#define MAX_HEADROOM	(SZ_16M / PAGE_SIZE)

/**
 * cgroup_has_room() - ask whether the caller's cgroup, and each above it, can spare some memory
 * @bytes: how much
 *
 * Cached files count as memory in use. A module can neither measure them nor drop them, and to
 * find out by charging pages could wake the OOM killer for another program in the cgroup.
 *
 * Return: whether they would all still have their headroom afterwards.
 */
bool cgroup_has_room(u64 bytes)
{
	bool has_room = true;
#ifdef CONFIG_MEMCG
	struct mem_cgroup *memcg;

	rcu_read_lock();
	memcg = mem_cgroup_disabled() ? NULL : mem_cgroup_from_task(current);
	for (; memcg && has_room; memcg = parent_mem_cgroup(memcg)) {
		unsigned long limit = READ_ONCE(memcg->memory.max);
		unsigned long headroom = min(limit / HEADROOM_SHARE, MAX_HEADROOM);

		has_room = page_counter_read(&memcg->memory) + PFN_UP(bytes) + headroom <= limit;
	}
	rcu_read_unlock();
#endif
	return has_room;
}
