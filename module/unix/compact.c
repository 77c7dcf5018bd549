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

/* Make @gap one hole, in place of the holes that begin at @from or between there and its end. */
static void make_one_hole(struct map *map, u64 from, struct v4mem_extent gap)
{
	struct tree_cursor cursor;
	const struct pair *hole;

	/* Usually those are all that there are. */
	if (gap.size == map->free)
		map_clear(map);
	while ((hole = tree_ceiling(&map->holes, &cursor, from)) && hole->key < extent_end(gap)) {
		map_claim(map, pair_extent(hole), NOBODY);
		cond_resched();
	}
	map_free(map, gap, NOBODY);
}

/* When a compaction stops half-way, old copies may lie anywhere in the @gap that it leaves. */
static void clear_gap(struct machine *machine, struct v4mem_extent gap)
{
	for (u64 click = gap.address; click < extent_end(gap); click++) {
		memset(core_bytes(machine, click), 0, V4MEM_CLICK);
		yield_now_and_then(click);
	}
}

static u64 free_in(const struct area *core, struct v4mem_extent stretch)
{
	struct tree_cursor cursor;
	u64 free = 0;
	u32 turn = 0;

	if (!core->loans.count)
		return core->map.free;
	for (const struct pair *hole = tree_ceiling(&core->map.holes, &cursor, stretch.address);
	     hole && hole->key < extent_end(stretch); hole = tree_next(&core->map.holes, &cursor)) {
		free += hole->value;
		yield_now_and_then(turn++);
	}
	return free;
}

/* Return the clicks moved. @is_first says that this compaction has moved none so far. */
static u64 compact_stretch(struct machine *machine, struct v4mem_extent stretch, enum v4mem_why why,
			   bool is_first)
{
	struct area *core = &machine->core;
	u64 free = free_in(core, stretch), start, next;
	struct v4mem_extent hole = { extent_end(stretch) - free, free };
	struct tree_cursor cursor;
	const struct pair *pair;
	u32 turn = 0;

	/* 1. What lies below the lowest hole stays where it is. */
	start = pair_extent(tree_ceiling(&core->map.holes, &cursor, stretch.address)).address;
	if (!hole.size || start == hole.address)
		return 0;
	if (is_first)
		emit(machine->log, COMPACT, .why = why, .count = machine->trigger.rule.value);

	/* 2. Move each of the others down, to follow the one before it. */
	next = start;
	for (pair = tree_ceiling(&core->holdings, &cursor, start);
	     next < hole.address && !killed_by_now(turn++); pair = tree_next(&core->holdings, &cursor)) {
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
	if (next < hole.address) {
		hole = EXTENT(next, pair->key - next);
		clear_gap(machine, hole);
	}
	make_one_hole(&core->map, start, hole);
	return next - start;
}

/**
 * compact_core() - slide every image and text down, keeping their order
 * @machine: the machine
 * @why: the reason, for the event
 *
 * Lent core stays where it is, so each stretch between the loans ends up with a hole of its own.
 * If the caller is killed this stops half-way, with every image and text whole.
 *
 * Return: the clicks moved.
 */
u64 compact_core(struct machine *machine, enum v4mem_why why)
{
	struct v4mem_extent stretch = {};
	u64 moved = 0;

	while (area_next_stretch(&machine->core, &stretch))
		moved += compact_stretch(machine, stretch, why, !moved);
	if (moved)
		machine->counters.compactions++;
	machine->counters.clicks_moved += moved;
	return moved;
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
