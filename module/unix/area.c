// SPDX-License-Identifier: GPL-2.0
#include "area.h"

int area_init(struct area *area, enum v4mem_where where, struct v4mem_extent extent,
	      enum v4mem_policy policy)
{
	pool_init(&area->pool, where, policy, NULL);
	tree_init(&area->holdings);
	area->extent = extent;
	return extent.size ? pool_add(&area->pool, extent) : 0;
}

void area_destroy(struct area *area)
{
	map_destroy(&area->pool.map);
	tree_destroy(&area->holdings);
}

/* After this, so many holdings can come and go with no failure but lack of room. */
int area_reserve(struct area *area, u32 holdings)
{
	return map_reserve(&area->pool.map, holdings + 1) ?:
	       tree_reserve(&area->holdings, holdings);
}

/* Give @extent, which has been taken from the pool, to an empty @holding. */
void area_hold(struct area *area, struct holding *holding, struct v4mem_extent extent)
{
	holding->extent = extent;
	tree_insert_item(&area->holdings, extent.address, holding);
}

int area_alloc(struct area *area, struct holding *holding, u64 size)
{
	struct v4mem_extent extent;
	int err = pool_alloc(&area->pool, size, holding->owner, &extent);

	if (!err)
		area_hold(area, holding, extent);
	return err;
}

/* Free all but the first @size units. */
void area_trim(struct area *area, struct holding *holding, u64 size)
{
	struct v4mem_extent held = holding->extent;

	if (size == held.size)
		return;
	if (!size)
		tree_remove_key(&area->holdings, held.address);
	holding->extent.size = size;
	pool_free(&area->pool, EXTENT(held.address + size, held.size - size), holding->owner);
}

void area_release(struct area *area, struct holding *holding)
{
	area_trim(area, holding, 0);
}

/* The first extent that starts at or after @from, which moves past it. */
bool area_next_row(const struct area *area, bool only_holes, u64 *from, struct v4mem_row *row)
{
	struct tree_cursor cursor;
	const struct pair *hole = tree_ceiling(&area->pool.map.holes, &cursor, *from);
	const struct holding *holding =
		only_holes ? NULL : pair_item(tree_ceiling(&area->holdings, &cursor, *from));

	if (holding && (!hole || holding->extent.address < hole->key))
		*row = (struct v4mem_row){
			.extent = holding->extent,
			.role = holding->owner.role,
			.owner = holding->owner.id,
		};
	else if (hole)
		*row = (struct v4mem_row){ .extent = pair_extent(hole) };
	else
		return false;
	*from = extent_end(row->extent);
	return true;
}

struct v4mem_usage area_usage(const struct area *area)
{
	const struct map *map = &area->pool.map;

	return (struct v4mem_usage){ area->extent, map->free, map_holes(map), map_largest(map) };
}
