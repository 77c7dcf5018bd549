// SPDX-License-Identifier: GPL-2.0
#include "loan.h"
#include "process.h"

#define LINUX_PAGE_CLICKS ((u64)PAGE_SIZE / V4MEM_CLICK)

/* Take the part of a loan that lies in the area, where it is free. */
static void hold(struct area *area, struct loan *loan)
{
	u64 start = max(loan->extent.address, area->extent.address);
	u64 end = min(extent_end(loan->extent), extent_end(area->extent));

	loan->held.extent = EXTENT(0, 0);
	if (start < end)
		area_claim(area, &loan->held, EXTENT(start, end - start));
}

static void lend(struct area *area, struct loan *loan, struct v4mem_extent extent, struct owner owner)
{
	*loan = (struct loan){ .extent = extent, .held.owner = owner };
	if (!extent.size)
		return;
	hold(area, loan);
	tree_insert_item(&area->loans, extent.address, loan);
}

static void take_back(struct area *area, struct loan *loan)
{
	if (!loan->extent.size)
		return;
	area_release(area, &loan->held);
	tree_remove_key(&area->loans, loan->extent.address);
	loan->extent = EXTENT(0, 0);
}

/* As it would be if @lent were lent too; that is empty, or lies in a hole. */
static u64 longest_stretch(const struct machine *machine, struct v4mem_extent lent)
{
	struct v4mem_extent stretch = {};
	u64 longest = 0;

	for (u32 turn = 0; area_next_stretch(&machine->core, &stretch); turn++) {
		u64 size = stretch.size;

		if (lent.size && extent_contains(stretch, lent))
			size = max(lent.address - stretch.address, extent_end(stretch) - extent_end(lent));
		longest = max(longest, size);
		yield_now_and_then(turn);
	}
	return longest;
}

static void measure_stretches(struct machine *machine)
{
	machine->longest_stretch = longest_stretch(machine, EXTENT(0, 0));
}

static u32 largest_process(const struct machine *machine)
{
	struct tree_cursor cursor;
	const struct pair *pair;
	u32 largest = 0, turn = 0;

	tree_for_each(pair, &machine->by_slot, &cursor) {
		const struct process *process = pair_item(pair);

		if (!process->zombie)
			largest = max(largest, process->size.text + image_clicks(process->size));
		yield_now_and_then(turn++);
	}
	return largest;
}

/* The lowest place for whole pages of Linux's, that leaves every process a way into core. */
static int find_core(const struct machine *machine, u64 clicks, struct v4mem_extent *place)
{
	u32 needed = largest_process(machine), turn = 0;
	struct tree_cursor cursor;
	const struct pair *hole;

	tree_for_each(hole, &machine->core.map.holes, &cursor) {
		*place = EXTENT(round_up(hole->key, LINUX_PAGE_CLICKS), clicks);
		if (extent_contains(pair_extent(hole), *place) && longest_stretch(machine, *place) >= needed)
			return 0;
		yield_now_and_then(turn++);
	}
	return -ENOMEM;
}

/* By first fit, as for an image. */
static int lend_swap(struct area *swap, struct loan *loan, u64 blocks, struct owner owner)
{
	if (map_alloc(&swap->map, blocks, owner, &loan->extent))
		return -ENOSPC;
	loan->held.owner = owner;
	area_hold(swap, &loan->held, loan->extent);
	tree_insert_item(&swap->loans, loan->extent.address, loan);
	return 0;
}

/* All core that nobody holds is clear. */
static void clear_frames(const struct machine *machine, struct v4mem_extent frames)
{
	for (u64 click = frames.address; click < extent_end(frames); click += LINUX_PAGE_CLICKS) {
		memset(core_bytes(machine, click), 0, PAGE_SIZE);
		cond_resched();
	}
}

/**
 * loans_end() - take back all that a pager has borrowed
 * @machine: the machine
 * @loans: nothing leads to their frames any more
 */
void loans_end(struct machine *machine, struct loans *loans)
{
	clear_frames(machine, loans->frames.extent);
	take_back(&machine->core, &loans->frames);
	take_back(&machine->swap, &loans->slots);
	measure_stretches(machine);
}

static int reserve_for_loan(const struct machine *machine, struct area *area)
{
	if (tree_reserve_more(&area->loans, 1))
		return -ENOMEM;
	return area_reserve(area, machine_holdings(machine) + 1);
}

/**
 * loans_renew() - lend to a new pager, in place of the last one
 * @machine: the machine
 * @loans: the last pager's, which may be among the new ones
 * @clicks: of core, for whole pages of Linux's; or 0
 * @blocks: of swap; or 0
 * @borrower: the new pager's id
 *
 * Return: 0; -ENOSPC if swap has no such hole; or -ENOMEM, also if core has none. A refusal
 * leaves the loans and their bytes as they were.
 */
int loans_renew(struct machine *machine, struct loans *loans, u64 clicks, u64 blocks, u64 borrower)
{
	struct owner owner = OWNER(V4MEM_ROLE_PAGER, borrower);
	struct v4mem_extent frames = {};
	const struct loans old = *loans;
	int err = 0;

	if ((clicks && reserve_for_loan(machine, &machine->core)) ||
	    (blocks && reserve_for_loan(machine, &machine->swap)))
		return -ENOMEM;
	take_back(&machine->core, &loans->frames);
	take_back(&machine->swap, &loans->slots);
	if (clicks)
		err = find_core(machine, clicks, &frames);
	if (blocks && !err)
		err = lend_swap(&machine->swap, &loans->slots, blocks, owner);
	if (err) {
		lend(&machine->core, &loans->frames, old.frames.extent, old.frames.held.owner);
		lend(&machine->swap, &loans->slots, old.slots.extent, old.slots.held.owner);
		return err;
	}
	clear_frames(machine, old.frames.extent);
	lend(&machine->core, &loans->frames, frames, owner);
	measure_stretches(machine);
	return 0;
}

static int reserve_for_all(struct area *area)
{
	return area->loans.count ? area_reserve(area, area->loans.count) : 0;
}

/**
 * loans_reserve() - set aside the memory that loans_carry_over() needs
 * @fresh: a machine that is being booted
 *
 * Return: 0, or -ENOMEM.
 */
int loans_reserve(struct machine *fresh)
{
	return reserve_for_all(&fresh->core) || reserve_for_all(&fresh->swap) ? -ENOMEM : 0;
}

static void hold_all(struct area *area)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &area->loans, &cursor) {
		hold(area, pair_item(pair));
		cond_resched();
	}
}

/**
 * loans_carry_over() - take every loan out of the new maps
 * @fresh: a machine that has just been booted
 */
void loans_carry_over(struct machine *fresh)
{
	hold_all(&fresh->core);
	hold_all(&fresh->swap);
	measure_stretches(fresh);
}
