// SPDX-License-Identifier: GPL-2.0
/* Booting and stopping the machine, and giving it a swap device. */
#include "lib/quota.h"
#include "loan.h"
#include "text.h"

#define DEFAULT_NPROC	50
#define DEFAULT_NTEXT	20

#define boot_option(boot, flag, field, fallback) \
	((boot)->flags & V4MEM_BOOT_##flag ? (boot)->field : (fallback))

static struct v4mem_extent whole_device(const struct swap_device *device)
{
	if (!device)
		return EXTENT(0, 0);
	return EXTENT(V4MEM_SWAP_FIRST_BLOCK, device->blocks - V4MEM_SWAP_FIRST_BLOCK);
}

static void clear_core(const struct machine *machine)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &machine->core.holdings, &cursor) {
		const struct holding *holding = pair_item(pair);

		if (!is_lent(holding))
			memset(core_bytes(machine, holding->extent.address), 0,
			       click_bytes(holding->extent.size));
		cond_resched();
	}
}

/* Free all that a boot made. Safe on any machine that init_tables() has seen. */
static void shut_down(struct machine *machine)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	clear_core(machine);
	tree_for_each(pair, &machine->by_slot, &cursor) {
		process_free(pair_item(pair));
		cond_resched();
	}
	tree_for_each(pair, &machine->texts_by_id, &cursor) {
		quota_free(pair_item(pair), sizeof(struct text));
		cond_resched();
	}
	area_destroy(&machine->core);
	area_destroy(&machine->swap);
	map_destroy(&machine->free_slots);
	tree_destroy(&machine->by_slot);
	tree_destroy(&machine->by_pid);
	for (int i = 0; i < QUEUES; i++)
		tree_destroy(&machine->queues[i]);
	tree_destroy(&machine->texts_by_id);
	tree_destroy(&machine->texts_by_hash);
}

static void init_tables(struct machine *machine)
{
	tree_init(&machine->core.holdings);
	map_init(&machine->free_slots, V4MEM_FIRST_FIT);
	tree_init(&machine->by_slot);
	tree_init(&machine->by_pid);
	for (int i = 0; i < QUEUES; i++)
		tree_init(&machine->queues[i]);
	tree_init(&machine->texts_by_id);
	tree_init(&machine->texts_by_hash);
}

static int fill_maps(struct machine *machine, struct v4mem_extent core, struct v4mem_extent swap,
		     enum v4mem_policy policy)
{
	int err;

	err = area_init(&machine->core, V4MEM_WHERE_CORE, core, policy);
	if (err)
		return err;
	err = area_init(&machine->swap, V4MEM_WHERE_SWAP, swap, V4MEM_FIRST_FIT);
	if (err)
		return err;
	err = loans_reserve(machine);
	if (err)
		return err;
	/* Slot 0 is the swapper's in V4, and is never used. */
	if (machine->nproc == 1)
		return 0;
	return map_add(&machine->free_slots, EXTENT(1, machine->nproc - 1));
}

/**
 * machine_boot() - end all processes, and start afresh
 * @machine: the machine
 * @boot: the new settings
 *
 * The new machine is made whole before the old one is ended, so a refusal changes nothing.
 *
 * Return: 0, -EINVAL or -ENOMEM.
 */
int machine_boot(struct machine *machine, const struct v4mem_boot *boot)
{
	struct v4mem_extent region = { 0, machine->region_clicks };
	struct v4mem_extent device = whole_device(machine->device);
	struct v4mem_extent core = boot_option(boot, CORE, core, region);
	struct v4mem_extent swap = boot_option(boot, SWAP, swap, device);
	struct machine fresh = {
		.region = machine->region,
		.region_clicks = machine->region_clicks,
		.device = machine->device,
		.boots = machine->boots + 1,
		.core.loans = machine->core.loans,
		.swap.loans = machine->swap.loans,
		.trigger.rule = boot->compaction,
		.nproc = boot_option(boot, NPROC, nproc, DEFAULT_NPROC),
		.ntext = boot_option(boot, NTEXT, ntext, DEFAULT_NTEXT),
		.maxmem = boot_option(boot, MAXMEM, maxmem, LAYOUT_DEFAULT_MAXMEM),
	};
	int err;

	if (core.size < V4MEM_USER_CLICKS || !extent_contains(region, core) ||
	    (swap.size && !extent_contains(device, swap)) ||
	    !fresh.nproc || fresh.nproc > V4MEM_MAX_TABLE || fresh.ntext > V4MEM_MAX_TABLE ||
	    fresh.maxmem < V4MEM_USER_CLICKS || boot->policy > V4MEM_WORST_FIT ||
	    !trigger_rule_is_valid(boot->compaction))
		return -EINVAL;

	init_tables(&fresh);
	err = fill_maps(&fresh, core, swap, boot->policy);
	if (err) {
		shut_down(&fresh);
		return err;
	}
	shut_down(machine);
	*machine = fresh;
	loans_carry_over(machine);
	return 0;
}

/**
 * machine_start() - boot for the first time, with no swap
 * @machine: the machine
 * @region: clear memory, all of which becomes core
 * @bytes: its size
 *
 * Return: 0, or -ENOMEM. Call machine_stop() in either case.
 */
int machine_start(struct machine *machine, void *region, size_t bytes)
{
	*machine = (struct machine){ .region = region, .region_clicks = bytes / V4MEM_CLICK };
	init_tables(machine);
	tree_init(&machine->core.loans);
	tree_init(&machine->swap.loans);
	return machine_boot(machine, &(struct v4mem_boot){});
}

/**
 * machine_stop() - end all processes, free all memory, and close the swap device
 * @machine: the machine
 */
void machine_stop(struct machine *machine)
{
	shut_down(machine);
	tree_destroy(&machine->core.loans);
	tree_destroy(&machine->swap.loans);
	if (machine->device)
		machine->device->close(machine->device);
	machine->device = NULL;
}

/**
 * machine_swapon() - give a machine that has no swap a device
 * @machine: the machine
 * @device: the machine takes it over, unless this fails
 *
 * Return: 0, or -ENOMEM.
 */
int machine_swapon(struct machine *machine, struct swap_device *device)
{
	struct v4mem_extent extent = whole_device(device);

	if (map_add(&machine->swap.map, extent))
		return -ENOMEM;
	machine->swap.extent = extent;
	machine->device = device;
	return 0;
}

/**
 * machine_swapoff() - close the swap device
 * @machine: the machine
 *
 * Return: 0, -ENXIO if there is none, or -EBUSY if anything is on it.
 */
int machine_swapoff(struct machine *machine)
{
	if (!machine->device)
		return -ENXIO;
	if (machine->swap.holdings.count || machine->swap.loans.count)
		return -EBUSY;
	map_clear(&machine->swap.map);
	machine->swap.extent = EXTENT(0, 0);
	machine->device->close(machine->device);
	machine->device = NULL;
	return 0;
}
