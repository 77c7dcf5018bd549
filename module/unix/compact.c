// SPDX-License-Identifier: GPL-2.0
/*
 * Compacting core, which V4 does not. Registers are worked out from the holdings
 * at each use, so they follow a holding that moves.
 */
#include "machine.h"

/* Clear the part of @old that lies in @hole, so that no copy is left there. */
static void clear_in_hole(struct machine *machine, struct v4mem_extent old,
			  struct v4mem_extent hole)
{
	u64 start = max(old.address, hole.address);

	if (start < extent_end(old))
		memset(core_bytes(machine, start), 0, click_bytes(extent_end(old) - start));
}

/* When a compaction stops half-way, the holes that it has passed have become @gap. */
static void leave_gap(struct machine *machine, struct v4mem_extent gap)
{
	struct map *map = &machine->core.map;
	struct tree_cursor cursor;
	const struct pair *hole;

	while ((hole = tree_ceiling(&map->holes, &cursor, 0)) && hole->key < extent_end(gap)) {
		map_claim(map, pair_extent(hole), NOBODY);
		cond_resched();
	}
	for (u64 click = gap.address; click < extent_end(gap); click++) {
		memset(core_bytes(machine, click), 0, V4MEM_CLICK);
		yield_now_and_then(click);
	}
	map_free(map, gap, NOBODY);
}

/**
 * compact_core() - slide every image and text down, keeping their order
 * @machine: the machine
 * @why: the reason, for the event
 *
 * If the caller is killed this stops half-way, with every image and text whole.
 *
 * Return: the clicks moved.
 */
u64 compact_core(struct machine *machine, enum v4mem_why why)
{
	struct area *core = &machine->core;
	struct v4mem_extent hole = { extent_end(core->extent) - core->map.free, core->map.free };
	struct tree_cursor cursor;
	const struct pair *pair;
	u64 start, next;
	u32 turn = 0;

	/* 1. What lies below the lowest hole stays where it is. */
	start = pair_extent(tree_ceiling(&core->map.holes, &cursor, 0)).address;
	if (!hole.size || start == hole.address)
		return 0;
	emit(machine->log, COMPACT, .why = why, .count = machine->trigger.rule.value);

	/* 2. Move each of the others down, to follow the one before it. */
	next = start;
	for (pair = tree_ceiling(&core->holdings, &cursor, start); pair && !killed_by_now(turn++);
	     pair = tree_next(&core->holdings, &cursor)) {
		struct holding *holding = pair_item(pair);
		struct v4mem_extent old = holding->extent;

		memmove(core_bytes(machine, next), core_bytes(machine, old.address),
			click_bytes(old.size));
		clear_in_hole(machine, old, hole);
		holding->extent.address = next;
		tree_update(&core->holdings, &cursor, next, pair->value);
		emit(machine->log, MOVE, .role = holding->owner.role, .who = holding->owner.id,
		     .extent = holding->extent, .other = old);
		next += old.size;
		cond_resched();
	}

	/* 3. All that is free is now one hole, at the top, unless a kill came first. */
	if (pair) {
		leave_gap(machine, EXTENT(next, pair->key - next));
	} else {
		WARN_ON_ONCE(next != hole.address);
		map_clear(&core->map);
		map_free(&core->map, hole, NOBODY);
	}
	machine->counters.compactions++;
	machine->counters.clicks_moved += next - start;
	return next - start;
}

/**
 * compact_if_busy() - compact if the rule is busy:PERCENT, and so much of core is
 * @machine: the machine
 *
 * This is for when a process has started or ended.
 */
void compact_if_busy(struct machine *machine)
{
	if (trigger_on_load(&machine->trigger, &machine->core.map, machine->core.extent.size))
		compact_core(machine, V4MEM_WHY_BUSY);
}
