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

/* In pages. */
struct verdict {
	bool has_room;
	bool could_have_room;		/* if it held nothing else */
	unsigned long wanted;		/* with the headroom */
};

/* A cgroup is also bound by the limits of those above it. */
static struct verdict judge(unsigned long pages)
{
	struct verdict verdict = { .has_room = true, .could_have_room = true };
#ifdef CONFIG_MEMCG
	struct mem_cgroup *memcg;

	rcu_read_lock();
	memcg = mem_cgroup_disabled() ? NULL : mem_cgroup_from_task(current);
	for (; memcg; memcg = parent_mem_cgroup(memcg)) {
		unsigned long limit = READ_ONCE(memcg->memory.max);
		unsigned long wanted = pages + min(limit / HEADROOM_SHARE, MAX_HEADROOM);

		if (page_counter_read(&memcg->memory) + wanted <= limit)
			continue;
		verdict.has_room = false;
		verdict.could_have_room &= wanted <= limit;
		verdict.wanted = max(verdict.wanted, wanted);
	}
	rcu_read_unlock();
#endif
	return verdict;
}

/*
 * Much of what a cgroup holds may only cache files. A module can neither count that nor drop it,
 * but charging pages makes the kernel drop it. So take that many, and give them straight back.
 */
static void push_out_caches(unsigned long pages)
{
	struct page *page, *next;
	LIST_HEAD(taken);

	for (unsigned long turn = 0; turn < pages && !killed_by_now(turn); turn++) {
		page = alloc_page(GFP_KERNEL_ACCOUNT | __GFP_NORETRY | __GFP_NOWARN);
		if (!page)
			break;
		list_add(&page->lru, &taken);
	}
	list_for_each_entry_safe(page, next, &taken, lru) {
		list_del(&page->lru);
		__free_page(page);
		cond_resched();
	}
}

/**
 * cgroup_has_room() - ask whether the caller's cgroup can spare some memory
 * @bytes: how much; the system as a whole can spare it
 *
 * Return: whether it would still have its headroom afterwards.
 */
bool cgroup_has_room(u64 bytes)
{
	unsigned long pages = PFN_UP(bytes);
	struct verdict verdict = judge(pages);

	if (verdict.has_room || !verdict.could_have_room)
		return verdict.has_room;
	/* Somewhat more, so that the next requests need not do this again. */
	push_out_caches(verdict.wanted + SZ_1M / PAGE_SIZE);
	return judge(pages).has_room;
}
