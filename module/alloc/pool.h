/* SPDX-License-Identifier: GPL-2.0 */
/* A resource map that says what it does: each change is an event, with its reason. */
#ifndef V4MEM_POOL_H
#define V4MEM_POOL_H

#include "../event.h"
#include "map.h"

struct pool {
	struct map map;
	struct event_log *log;
	enum v4mem_where where;
	u32 searched;		/* by the last request, if an arena or a record wants it */
};

void pool_init(struct pool *pool, enum v4mem_where where, enum v4mem_policy policy,
	       struct event_log *log);
int pool_add(struct pool *pool, struct v4mem_extent extent);
int pool_alloc(struct pool *pool, u64 size, struct owner owner, struct v4mem_extent *taken);
int pool_claim(struct pool *pool, struct v4mem_extent wanted, struct owner owner);
int pool_free(struct pool *pool, struct v4mem_extent extent, struct owner owner);

static inline enum v4mem_why policy_why(enum v4mem_policy policy)
{
	return V4MEM_WHY_FIRST_FIT + policy;
}

#endif
