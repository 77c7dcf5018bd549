// SPDX-License-Identifier: GPL-2.0
/*
 * Compacting core, which V4 does not. Registers are worked out from the holdings
 * at each use, so they follow a holding that moves.
 */
#include "machine.h"

/* Move @holding into the hole just below it. The hole moves up, and joins the next. */
static void slide_down(struct machine *machine, struct holding *holding, struct v4mem_extent hole)
{
	struct v4mem_extent old = holding->extent;
	struct v4mem_extent left = { hole.address + old.size, hole.size };
	u64 vacated = min(old.size, hole.size);

	memmove(core_bytes(machine, hole.address), core_bytes(machine, old.address),
		click_bytes(old.size));
	memset(core_bytes(machine, extent_end(old) - vacated), 0, click_bytes(vacated));
	holding->extent.address = hole.address;
	map_claim(&machine->core.map, hole, NOBODY);
	map_free(&machine->core.map, left, NOBODY);
	emit(machine->log, MOVE, .role = holding->owner.role, .who = holding->owner.id,
	     .extent = holding->extent, .other = old);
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
	u64 moved = 0;

	for (u32 turn = 0; !killed_by_now(turn); turn++) {
		struct tree_cursor cursor;
		struct v4mem_extent hole = pair_extent(tree_ceiling(&core->map.holes, &cursor, 0));
		struct holding *holding = pair_item(tree_find(&core->holdings, &cursor,
							      extent_end(hole)));

		if (!hole.size || !holding)
			break;
		if (!moved)
			emit(machine->log, COMPACT, .why = why, .count = machine->trigger.rule.value);
		tree_update(&core->holdings, &cursor, hole.address, (uintptr_t)holding);
		slide_down(machine, holding, hole);
		moved += holding->extent.size;
		cond_resched();
	}
	machine->counters.compactions += moved != 0;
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
