/* SPDX-License-Identifier: GPL-2.0 */
/* Core, or swap: V4's map of the holes, and who holds the rest. */
#ifndef V4MEM_AREA_H
#define V4MEM_AREA_H

#include "../alloc/pool.h"

/* An extent and its owner, inside the process or text that holds it. Empty if it holds none. */
struct holding {
	struct v4mem_extent extent;
	struct owner owner;
};

struct area {
	struct pool pool;
	struct tree holdings;	/* by address */
	struct v4mem_extent extent;
};

int area_init(struct area *area, enum v4mem_where where, struct v4mem_extent extent,
	      enum v4mem_policy policy);
void area_destroy(struct area *area);
int area_reserve(struct area *area, u32 holdings);
void area_hold(struct area *area, struct holding *holding, struct v4mem_extent extent);
int area_alloc(struct area *area, struct holding *holding, u64 size);
void area_trim(struct area *area, struct holding *holding, u64 size);
void area_release(struct area *area, struct holding *holding);
bool area_next_row(const struct area *area, bool only_holes, u64 *from, struct v4mem_row *row);
struct v4mem_usage area_usage(const struct area *area);

#endif
