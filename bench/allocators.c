// SPDX-License-Identifier: GPL-2.0
/*
 * One workload for every range allocator: N live extents of 1-1024 units, as
 * V4's images have, in 768 N + 8192. Each step frees a random one and allocates another.
 */
#include <drm/drm_mm.h>
#include <linux/genalloc.h>
#include <linux/maple_tree.h>
#include <linux/prandom.h>

#include "alloc/map/map.h"
#include "lib/quota.h"
#include "peers.h"

/* Not 0, which is how gen_pool says no; so 0 can mean that for all. */
#define BASE		4096
#define MAX_LIVE	1000000
#define MAX_SIZE	1024

struct trial {
	u32 live;
	u64 units;
	u64 addresses;
	struct rnd_state random;
	struct v4mem_extent *extents;
	struct {
		u32 victim;
		u32 size;
	} steps[BENCH_STEPS];

	struct map map;
	struct v4mem_extent *holes;	/* the array, which ends with a size of 0 */
	struct gen_pool *pool;
	struct drm_mm drm;
	struct drm_mm_node *nodes;
	struct maple_tree maple;
};

static struct trial *trials[CONTENDERS];

static noinline u64 array_alloc(struct v4mem_extent *hole, u64 size)
{
	u64 address;

	while (hole->size && hole->size < size)
		hole++;
	if (!hole->size)
		return 0;
	address = hole->address;
	*hole = EXTENT(address + size, hole->size - size);
	if (!hole->size)
		for (*hole = hole[1]; hole->size; *hole = hole[1])
			hole++;
	return address;
}

static noinline void array_free(struct v4mem_extent *holes, struct v4mem_extent freed)
{
	struct v4mem_extent *hole = holes;
	bool joins_above;

	while (hole->size && hole->address < freed.address)
		hole++;
	joins_above = hole->size && hole->address == extent_end(freed);
	if (hole > holes && extent_end(hole[-1]) == freed.address) {
		hole[-1].size += freed.size + (joins_above ? hole->size : 0);
		for (; joins_above && hole->size; hole++)
			*hole = hole[1];
	} else if (joins_above) {
		*hole = EXTENT(freed.address, freed.size + hole->size);
	} else {
		for (; freed.size; hole++)
			swap(*hole, freed);
		hole->size = 0;
	}
}

/* @which is a constant in each copy of these, so no contender pays for an indirect call. */
static __always_inline u64 take(struct trial *trial, enum contender which, u32 index, u64 size)
{
	struct v4mem_extent taken;
	unsigned long start;

	switch (which) {
	case PEER_ARRAY:
		return array_alloc(trial->holes, size);
	case PEER_GEN_POOL:
		return gen_pool_alloc(trial->pool, size);
	case PEER_DRM_LOW:
	case PEER_DRM_BEST:
		if (drm_mm_insert_node_generic(&trial->drm, &trial->nodes[index], size, 0, 0,
					       which == PEER_DRM_LOW ? DRM_MM_INSERT_LOW :
								       DRM_MM_INSERT_BEST))
			return 0;
		return trial->nodes[index].start;
	case PEER_MAPLE:
		return mtree_alloc_range(&trial->maple, &start, xa_mk_value(index), size, BASE,
					 BASE + trial->units - 1, GFP_KERNEL) ? 0 : start;
	default:
		return map_alloc(&trial->map, size, NOBODY, &taken) ? 0 : taken.address;
	}
}

static __always_inline void give(struct trial *trial, enum contender which, u32 index)
{
	struct v4mem_extent extent = trial->extents[index];

	if (!extent.address)
		return;
	if (which == PEER_ARRAY)
		array_free(trial->holes, extent);
	else if (which == PEER_GEN_POOL)
		gen_pool_free(trial->pool, extent.address, extent.size);
	else if (which == PEER_DRM_LOW || which == PEER_DRM_BEST)
		drm_mm_remove_node(&trial->nodes[index]);
	else if (which == PEER_MAPLE)
		mtree_erase(&trial->maple, extent.address);
	else
		map_free(&trial->map, extent, NOBODY);
}

static __always_inline void step_loop(struct trial *trial, enum contender which, u32 count)
{
	for (u32 i = 0; i < count; i++) {
		u32 victim = trial->steps[i].victim, size = trial->steps[i].size;

		give(trial, which, victim);
		trial->extents[victim] = EXTENT(take(trial, which, victim, size), size);
		trial->addresses = trial->addresses * 31 + trial->extents[victim].address;
	}
}

/* Fill the slots from @first on if that is below N, or else replace random ones. */
static u64 run_steps(struct trial *trial, enum contender which, u32 first, u32 count)
{
	u64 start;

	for (u32 i = 0; i < count; i++) {
		u32 victim = prandom_u32_state(&trial->random) % trial->live;

		trial->steps[i].victim = first + i < trial->live ? first + i : victim;
		trial->steps[i].size = 1 + prandom_u32_state(&trial->random) % MAX_SIZE;
	}
	cond_resched();
	start = ktime_get_ns();
	if (which == PEER_ARRAY)
		step_loop(trial, PEER_ARRAY, count);
	else if (which == PEER_GEN_POOL)
		step_loop(trial, PEER_GEN_POOL, count);
	else if (which == PEER_DRM_LOW)
		step_loop(trial, PEER_DRM_LOW, count);
	else if (which == PEER_DRM_BEST)
		step_loop(trial, PEER_DRM_BEST, count);
	else if (which == PEER_MAPLE)
		step_loop(trial, PEER_MAPLE, count);
	else
		step_loop(trial, OURS_FIRST, count);
	return ktime_get_ns() - start;
}

void contender_drop(enum contender which)
{
	struct trial *trial = trials[which];

	if (!trial)
		return;
	for (u32 i = 0; trial->extents && i < trial->live; i++)
		give(trial, which, i);
	map_destroy(&trial->map);
	mtree_destroy(&trial->maple);
	if (trial->pool)
		gen_pool_destroy(trial->pool);
	kvfree(trial->nodes);
	kvfree(trial->holes);
	kvfree(trial->extents);
	kvfree(trial);
	trials[which] = NULL;
}

static int set_up(struct trial *trial, enum contender which)
{
	struct v4mem_extent all = { BASE, trial->units };

	map_init(&trial->map, which == OURS_BEST ? V4MEM_BEST_FIT : V4MEM_FIRST_FIT);
	mt_init_flags(&trial->maple, MT_FLAGS_ALLOC_RANGE);
	drm_mm_init(&trial->drm, all.address, all.size);
	trial->extents = kvcalloc(trial->live, sizeof(*trial->extents), GFP_KERNEL);
	trial->holes = kvcalloc(trial->live + 3, sizeof(*trial->holes), GFP_KERNEL);
	trial->nodes = kvcalloc(trial->live, sizeof(*trial->nodes), GFP_KERNEL);
	trial->pool = gen_pool_create(0, NUMA_NO_NODE);
	if (!trial->extents || !trial->holes || !trial->nodes || !trial->pool)
		return -ENOMEM;
	trial->holes[0] = all;
	if (gen_pool_add(trial->pool, all.address, all.size, NUMA_NO_NODE))
		return -ENOMEM;
	/* Reserved as its users do, so that every extent could be freed. */
	if (map_reserve(&trial->map, trial->live + 1))
		return -ENOMEM;
	return map_add(&trial->map, all);
}

int contender_prepare(struct bench_call *call)
{
	enum contender which = call->contender;
	u32 total = 4 * call->count;
	struct trial *trial;
	long before;

	if (!call->count || call->count > MAX_LIVE)
		return -EINVAL;
	contender_drop(which);
	trial = kvzalloc(sizeof(*trial), GFP_KERNEL);
	if (!trial)
		return -ENOMEM;
	trials[which] = trial;
	trial->live = call->count;
	trial->units = 3ULL * MAX_SIZE / 4 * call->count + 8 * MAX_SIZE;
	prandom_seed_state(&trial->random, 1973);
	before = quota_used();
	if (set_up(trial, which)) {
		contender_drop(which);
		return -ENOMEM;
	}
	/* N steps to fill, and 3 N to warm up. */
	for (u32 done = 0; done < total; done += BENCH_STEPS)
		run_steps(trial, which, done, min_t(u32, total - done, BENCH_STEPS));
	call->bytes = quota_used() - before;
	return 0;
}

int contender_run(struct bench_call *call)
{
	struct trial *trial = trials[call->contender];

	if (!trial)
		return -ENXIO;
	call->nanoseconds = run_steps(trial, call->contender, trial->live, BENCH_STEPS);
	call->addresses = trial->addresses;
	return 0;
}
