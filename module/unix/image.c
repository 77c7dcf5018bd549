// SPDX-License-Identifier: GPL-2.0
/* Changing the size of an image: a user block, then data, then the stack. */
#include "process.h"

/*
 * Lay the image at @from out at @to, which may be the same place. Data keeps
 * its start and the stack its top, and what is new is cleared. With no @from,
 * all of it is new.
 */
void image_copy(u8 *to, struct segments to_size, const u8 *from, struct segments from_size)
{
	size_t end = click_bytes(image_clicks(to_size)), low = 0, high = 0;

	if (from) {
		low = click_bytes(V4MEM_USER_CLICKS + min(to_size.data, from_size.data));
		high = click_bytes(min(to_size.stack, from_size.stack));
		if (to != from)
			memcpy(to, from, low);
		memmove(to + end - high, from + click_bytes(image_clicks(from_size)) - high, high);
	}
	memset(to + low, 0, end - high - low);
}

bool image_fits(const struct machine *machine, struct segments size)
{
	return layout_fits(size, min_t(u64, machine->maxmem, machine->core.extent.size));
}

/*
 * Resize a process that is in core (V4's expand). If there is no room, it is
 * on swap afterwards, at the new size. A failure leaves it as it was.
 */
int process_resize(struct machine *machine, struct process *process, u32 data, u32 stack)
{
	struct segments size = { process->size.text, data, stack };
	struct holding *core = &process->home.core;
	struct v4mem_extent fresh;

	if (image_clicks(size) <= core->extent.size) {
		u8 *image = image_bytes(machine, process);

		image_copy(image, size, image, process->size);
		core_trim(machine, core, image_clicks(size));
	} else {
		if (core_take(machine, image_clicks(size), core->owner, &fresh))
			return process_swap_out(machine, process, size, V4MEM_WHY_NO_ROOM);
		image_copy(core_bytes(machine, fresh.address), size, image_bytes(machine, process),
			   process->size);
		core_trim(machine, core, 0);
		area_hold(&machine->core, core, fresh);
	}
	process->size = size;
	return 0;
}

static int set_size(struct machine *machine, struct process *process, u32 data, u32 stack)
{
	if (!image_fits(machine, (struct segments){ process->size.text, data, stack }))
		return -ENOMEM;
	return process_resize(machine, process, data, stack);
}

/* Of a process in core, which may be on swap afterwards (V4's sbreak). */
int process_set_break(struct machine *machine, struct process *process, u64 address)
{
	u32 origin = data_origin(process->size), data;

	if (address > KT11_ADDRESS_SPACE)
		return -ENOMEM;
	data = clicks_for(max_t(u32, address, origin) - origin);
	if (process->heap.arena && origin + click_bytes(data) < process->heap.memory.kept)
		return -EBUSY;
	return set_size(machine, process, data, process->size.stack);
}

/* An image that has reached swap at its new size is complete, even if it cannot come back. */
static int finish_resize(struct machine *machine, struct process *process)
{
	process_run(machine, process);
	return 0;
}

int process_brk(struct machine *machine, struct process *process, u64 address)
{
	return process_run(machine, process) ?: process_set_break(machine, process, address) ?:
	       finish_resize(machine, process);
}

/* What V4 does when a process faults just below its stack. */
int process_grow(struct machine *machine, struct process *process)
{
	return process_run(machine, process) ?:
	       set_size(machine, process, process->size.data,
			process->size.stack + LAYOUT_STACK_CLICKS) ?:
	       finish_resize(machine, process);
}
