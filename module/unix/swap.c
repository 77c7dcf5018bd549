// SPDX-License-Identifier: GPL-2.0
/*
 * Moving images and texts between core and swap. swapper.c decides which.
 *
 * Images end in the middle of a block, so they go through the device's buffer. A
 * neighbour's bytes never reach the disk, and the disk's bytes reach core only once
 * their checksum is right. However a transfer ends, the buffer is left clear.
 */
#include "text.h"

/**
 * swap_alloc() - find blocks for an image or a text
 * @machine: the machine
 * @home: gets the blocks
 * @clicks: its size
 *
 * Only after this has succeeded is there sure to be a device.
 *
 * Return: 0, or -ENOSPC.
 */
int swap_alloc(struct machine *machine, struct residence *home, u32 clicks)
{
	u32 size = DIV_ROUND_UP(clicks, V4MEM_BLOCK / V4MEM_CLICK);
	struct v4mem_extent blocks;

	if (map_alloc(&machine->swap.map, size, home->swap.owner, &blocks))
		return -ENOSPC;
	area_hold(&machine->swap, &home->swap, blocks);
	return 0;
}

/**
 * swap_report_failure() - count a transfer that has failed, and emit its event
 * @machine: the machine
 * @blocks: which they were, and whose
 * @why: V4MEM_WHY_DISK or V4MEM_WHY_CHECKSUM
 */
void swap_report_failure(struct machine *machine, const struct holding *blocks, enum v4mem_why why)
{
	if (why == V4MEM_WHY_CHECKSUM)
		machine->counters.checksum_errors++;
	else
		machine->counters.io_errors++;
	emit(machine->log, IO_ERROR, .where = V4MEM_WHERE_SWAP, .why = why,
	     .role = blocks->owner.role, .who = blocks->owner.id, .extent = blocks->extent);
}

/* Write the @clicks that are in the buffer to the blocks of @home. A failure frees those. */
static int write_buffer(struct machine *machine, struct residence *home, u32 clicks)
{
	struct swap_device *device = machine->device;
	struct v4mem_extent blocks = home->swap.extent;
	size_t bytes = click_bytes(clicks);
	int err;

	memset(device->buffer + bytes, 0, blocks.size * V4MEM_BLOCK - bytes);
	home->checksum = xxh64(device->buffer, bytes, 0);
	err = device->write(device, blocks);
	memset(device->buffer, 0, blocks.size * V4MEM_BLOCK);
	if (err) {
		swap_report_failure(machine, &home->swap, V4MEM_WHY_DISK);
		area_release(&machine->swap, &home->swap);
		return -EIO;
	}
	machine->counters.blocks_written += blocks.size;
	return 0;
}

static void report_swap_out(struct machine *machine, const struct process *process,
			    enum v4mem_why why)
{
	machine->counters.swap_outs++;
	emit(machine->log, SWAP_OUT, .where = V4MEM_WHERE_SWAP, .why = why,
	     .role = V4MEM_ROLE_IMAGE, .who = process->pid, .extent = process->home.swap.extent,
	     .other = process->home.core.extent, .count = process_age(machine, process));
}

/**
 * swap_out_newborn() - write the image of a new process straight to swap
 * @machine: the machine
 * @child: the process, which has no core and is in no queue
 * @image: the bytes to write, or NULL for zeros
 *
 * Return: 0, -ENOSPC or -EIO.
 */
int swap_out_newborn(struct machine *machine, struct process *child, const u8 *image)
{
	u32 clicks = image_clicks(child->size);
	int err;

	err = swap_alloc(machine, &child->home, clicks);
	if (err)
		return err;
	if (image)
		memcpy(machine->device->buffer, image, click_bytes(clicks));
	else
		memset(machine->device->buffer, 0, click_bytes(clicks));
	err = write_buffer(machine, &child->home, clicks);
	if (err)
		return err;
	report_swap_out(machine, child, V4MEM_WHY_NO_ROOM);
	return 0;
}

/**
 * swap_out() - move a process from core to swap (V4's xswap)
 * @machine: the machine
 * @process: a process in core
 * @size: the size that it goes out at, which may be a new one
 * @why: the reason, for the event
 *
 * Return: 0, -ENOSPC or -EIO. A failure leaves the process as it was.
 */
int swap_out(struct machine *machine, struct process *process, struct segments size,
	     enum v4mem_why why)
{
	int err;

	if (WARN_ON_ONCE(!is_resident(&process->home)))
		return -EINVAL;

	/* 1. Find blocks for the image. */
	err = swap_alloc(machine, &process->home, image_clicks(size));
	if (err)
		return err;

	/* 2. Write it. Until that has worked, the process is as it was. */
	image_copy(machine->device->buffer, size, image_bytes(machine, process), process->size);
	err = write_buffer(machine, &process->home, image_clicks(size));
	if (err)
		return err;
	report_swap_out(machine, process, why);

	/* 3. Free its core, and its text's too if it was the last user in core. */
	process_dequeue(machine, process);
	coremap_release(machine, &process->home.core);
	if (process->text)
		text_leave_core(machine, process->text);

	/* 4. Its wait on swap starts now. */
	process->size = size;
	process->since = machine->counters.seconds;
	process_enqueue(machine, process);
	return 0;
}

/**
 * swap_write_text() - write a new text to the blocks that swap_alloc() has found for it
 * @machine: the machine
 * @text: the text
 * @bytes: its contents
 *
 * Return: 0, or -EIO.
 */
int swap_write_text(struct machine *machine, struct text *text, const u8 *bytes)
{
	memcpy(machine->device->buffer, bytes, click_bytes(text->size));
	return write_buffer(machine, &text->home, text->size);
}

/* Read the blocks of @home into @clicks of core, if they are as they were written. */
static int read_checked(struct machine *machine, const struct residence *home,
			struct v4mem_extent clicks)
{
	struct swap_device *device = machine->device;
	struct v4mem_extent blocks = home->swap.extent;
	size_t bytes = click_bytes(clicks.size);
	int err = -EIO;

	if (device->read(device, blocks)) {
		swap_report_failure(machine, &home->swap, V4MEM_WHY_DISK);
		goto clear_buffer;
	}
	machine->counters.blocks_read += blocks.size;
	if (xxh64(device->buffer, bytes, 0) != home->checksum) {
		swap_report_failure(machine, &home->swap, V4MEM_WHY_CHECKSUM);
		goto clear_buffer;
	}
	memcpy(core_bytes(machine, clicks.address), device->buffer, bytes);
	err = 0;

clear_buffer:
	memset(device->buffer, 0, blocks.size * V4MEM_BLOCK);
	return err;
}

/**
 * swap_in() - move a process from swap to core
 * @machine: the machine
 * @process: a process on swap
 * @room: has been taken from the core map, for its image and its text if that is absent
 *
 * Return: 0, or -EIO. Then the process stays on swap, and @room is clear and still taken.
 */
int swap_in(struct machine *machine, struct process *process, struct v4mem_extent room)
{
	struct v4mem_extent code = { room.address, text_absent(process) };
	struct v4mem_extent image = { extent_end(code), room.size - code.size };
	struct residence *home = &process->home;
	struct text *text = process->text;
	int err;

	/* 1. The text comes first, unless another user has it in core. */
	if (code.size) {
		err = read_checked(machine, &text->home, code);
		text->damaged = err != 0;
		if (err)
			return err;
	}

	/* 2. The image follows it. */
	err = read_checked(machine, home, image);
	if (err) {
		memset(core_bytes(machine, code.address), 0, click_bytes(code.size));
		return err;
	}
	machine->counters.swap_ins++;
	emit(machine->log, SWAP_IN, .why = V4MEM_WHY_OLDEST, .role = V4MEM_ROLE_IMAGE,
	     .who = process->pid, .extent = image, .other = home->swap.extent,
	     .count = process_age(machine, process));

	/* 3. Each takes its part of the room. The image's blocks are freed; the text's stay. */
	process_dequeue(machine, process);
	if (code.size)
		area_hold(&machine->core, &text->home.core, code);
	if (text)
		text->users_in_core++;
	area_hold(&machine->core, &home->core, image);
	area_release(&machine->swap, &home->swap);

	/* 4. Its time in core starts now. */
	process->since = machine->counters.seconds;
	process_enqueue(machine, process);
	return 0;
}
