/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The machine
 *
 * The machine is core, swap, the process table and the text table. A process's
 * image is one extent, in core or on swap, and a shared text is another.
 *
 * V4 scans its process table whenever it has to choose. Here each process is in
 * one of four ordered queues, so the swapper's choices are the heads of the
 * queues, and a tick only moves the clock.
 *
 * Kernel memory is reserved before a process or a text is made. So the only
 * failures half-way through an operation are full swap and failed transfers.
 * The caller locks.
 */
#ifndef V4MEM_MACHINE_H
#define V4MEM_MACHINE_H

#include "alloc/map/trigger.h"
#include "area.h"
#include "swap_device.h"

/* Each holds (key, slot) pairs, so ties go to the lowest slot. */
enum queue {
	QUEUE_RUNNING,		/* awake in core; the key is when it came in */
	QUEUE_SLEEPING,		/* asleep in core; no key */
	QUEUE_WAITING,		/* awake on swap; the key is when it went out */
	QUEUE_ZOMBIES,		/* the key is the parent's pid */
	QUEUES,
};

struct machine {
	/* These outlive a boot. */
	u8 *region;
	u64 region_clicks;
	struct swap_device *device;
	struct event_log *log;		/* the present caller's */
	u64 boots;			/* how many there have been */

	struct area core;		/* in clicks */
	struct area swap;		/* in blocks */
	u64 longest_stretch;		/* of core, between its loans; every process fits it */
	struct trigger trigger;		/* when to compact */
	struct map free_slots;
	struct tree by_slot;		/* the processes */
	struct tree by_pid;
	struct tree queues[QUEUES];
	struct tree texts_by_id;
	struct tree texts_by_hash;
	struct v4mem_counters counters;
	u64 last_text_id;
	u32 last_pid;
	u32 nproc;			/* slots in the process table */
	u32 ntext;			/* and in the text table */
	u32 maxmem;			/* clicks that one process may have */
	u32 damaged;			/* processes that could not be read in */
};

/* The two homes of an image or a text. */
struct residence {
	struct holding core;
	struct holding swap;
	u64 checksum;			/* of what was written to swap */
};

static inline u8 *core_bytes(const struct machine *machine, u64 click)
{
	return machine->region + click_bytes(click);
}

static inline bool is_resident(const struct residence *home)
{
	return home->core.extent.size;
}

static inline void residence_init(struct residence *home, struct owner owner)
{
	home->core.owner = owner;
	home->swap.owner = owner;
}

/* The most extents that core or swap can have in use. An image that moves holds two. */
static inline u32 machine_holdings(const struct machine *machine)
{
	return machine->by_slot.count + machine->texts_by_id.count + machine->core.loans.count +
	       machine->swap.loans.count + 1;
}

/* Send the machine's events to @log, or to no log. */
static inline void machine_set_log(struct machine *machine, struct event_log *log)
{
	machine->log = log;
	machine->core.map.log = log;
	machine->swap.map.log = log;
}

/* The width of a PAR: as on the PDP-11/45, as on the 11/70, or enough for 1 GiB. */
static inline unsigned int machine_par_bits(const struct machine *machine)
{
	u64 end = extent_end(machine->core.extent);

	if (end <= BIT(KT11_PAR_BITS))
		return KT11_PAR_BITS;
	return end <= BIT(16) ? 16 : 24;
}

/* boot.c */
int machine_start(struct machine *machine, void *region, size_t bytes);
void machine_stop(struct machine *machine);
int machine_boot(struct machine *machine, const struct v4mem_boot *boot);
int machine_swapon(struct machine *machine, struct swap_device *device);
int machine_swapoff(struct machine *machine);

/* coremap.c */
int coremap_alloc(struct machine *machine, u32 clicks, struct owner owner,
		  struct v4mem_extent *taken);
void coremap_trim(struct machine *machine, struct holding *holding, u32 clicks);

static inline void coremap_release(struct machine *machine, struct holding *holding)
{
	coremap_trim(machine, holding, 0);
}

/* compact.c */
u64 compact_core(struct machine *machine, enum v4mem_why why);
void compact_if_busy(struct machine *machine);

#endif
