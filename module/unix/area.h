/* SPDX-License-Identifier: GPL-2.0 */
/* Core, or swap: V4's map of the holes, and who holds the rest. */
#ifndef V4MEM_AREA_H
#define V4MEM_AREA_H

#include "alloc/map/map.h"

/* An extent and its owner, inside the process or text that holds it. Empty if it holds none. */
struct holding {
	struct v4mem_extent extent;
	struct owner owner;
};

struct area {
	struct map map;
	struct tree holdings;		/* by address */
	struct v4mem_extent extent;	/* all of it */
	struct tree loans;		/* to pagers, by address; these outlive a boot */
};

int area_init(struct area *area, enum v4mem_where where, struct v4mem_extent extent,
	      enum v4mem_policy policy);
void area_destroy(struct area *area);
int area_reserve(struct area *area, u32 holdings);
void area_hold(struct area *area, struct holding *holding, struct v4mem_extent extent);
void area_claim(struct area *area, struct holding *holding, struct v4mem_extent extent);
bool area_next_stretch(const struct area *area, struct v4mem_extent *stretch);
void area_trim(struct area *area, struct holding *holding, u64 size);

static inline bool is_lent(const struct holding *holding)
{
	return holding && holding->owner.role == V4MEM_ROLE_PAGER;
}

static inline void area_release(struct area *area, struct holding *holding)
{
	area_trim(area, holding, 0);
}

#endif
