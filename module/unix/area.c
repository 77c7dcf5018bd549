// SPDX-License-Identifier: GPL-2.0
#include "area.h"

/**
 * area_init() - make an area that is all free
 * @area: core, or swap
 * @where: which of the two it is, for its events
 * @extent: all of it; it may be empty
 * @policy: how its map chooses holes
 *
 * Return: 0, or -ENOMEM.
 */
int area_init(struct area *area, enum v4mem_where where, struct v4mem_extent extent,
	      enum v4mem_policy policy)
{
	map_init(&area->map, policy);
	area->map.where = where;
	tree_init(&area->holdings);
	area->extent = extent;
	return extent.size ? map_add(&area->map, extent) : 0;
}

/**
 * area_destroy() - free an area's memory
 * @area: the area; it may also be all zero
 */
void area_destroy(struct area *area)
{
	map_destroy(&area->map);
	tree_destroy(&area->holdings);
}

/**
 * area_reserve() - set memory aside, so that only lack of room can fail later
 * @area: core, or swap
 * @holdings: the most that there may come to be
 *
 * Return: 0, or -ENOMEM.
 */
int area_reserve(struct area *area, u32 holdings)
{
	if (map_reserve(&area->map, holdings + 1))
		return -ENOMEM;
	return tree_reserve(&area->holdings, holdings);
}

/**
 * area_hold() - record who holds an extent
 * @area: core, or swap
 * @holding: an empty holding
 * @extent: has been taken from the area's map
 */
void area_hold(struct area *area, struct holding *holding, struct v4mem_extent extent)
{
	WARN_ON_ONCE(holding->extent.size);
	holding->extent = extent;
	tree_insert_item(&area->holdings, extent.address, holding);
}

/**
 * area_claim() - take a certain extent from the map, and record who holds it
 * @area: core, or swap, with room reserved for one more hole
 * @holding: an empty holding
 * @extent: is free, anywhere in a hole
 */
void area_claim(struct area *area, struct holding *holding, struct v4mem_extent extent)
{
	struct v4mem_extent hole = map_hole_at(&area->map, extent.address);
	struct v4mem_extent below = { hole.address, extent.address - hole.address };

	/* A hole is cut only from its start, so what lies below is taken for a moment too. */
	WARN_ON_ONCE(map_claim(&area->map, EXTENT(hole.address, below.size + extent.size), NOBODY));
	if (below.size)
		WARN_ON_ONCE(map_free(&area->map, below, NOBODY));
	area_hold(area, holding, extent);
	emit(area->map.log, ALLOC, .where = area->map.where, .why = V4MEM_WHY_FIRST_FIT,
	     .role = holding->owner.role, .who = holding->owner.id, .extent = extent, .other = hole);
}

/**
 * area_next_stretch() - go through the parts of an area that lie between its loans
 * @area: core, or swap
 * @stretch: the last one, or all zero at first; it gets the next
 *
 * Return: false at the end.
 */
bool area_next_stretch(const struct area *area, struct v4mem_extent *stretch)
{
	u64 start = max(extent_end(*stretch), area->extent.address), end = extent_end(area->extent);
	const struct holding *holding;
	struct tree_cursor cursor;
	const struct pair *loan;

	while (is_lent(holding = tree_lookup(&area->holdings, start)))
		start = extent_end(holding->extent);
	loan = tree_ceiling(&area->loans, &cursor, start);
	*stretch = EXTENT(start, (loan ? min(loan->key, end) : end) - start);
	return start < end;
}

/**
 * area_trim() - free the tail of a holding
 * @area: core, or swap
 * @holding: the holding
 * @size: how many units it keeps; with 0 it becomes empty
 */
void area_trim(struct area *area, struct holding *holding, u64 size)
{
	struct v4mem_extent held = holding->extent;
	int err;

	if (size == held.size)
		return;
	if (!size)
		tree_remove_key(&area->holdings, held.address);
	holding->extent.size = size;
	err = map_free(&area->map, EXTENT(held.address + size, held.size - size), holding->owner);
	/* area_reserve() has made room for the hole. */
	WARN_ON_ONCE(err);
}
