// SPDX-License-Identifier: GPL-2.0
/* The birth of processes. */
#include "text.h"

/**
 * process_fork() - make a copy of a process (V4's newproc)
 * @machine: the machine
 * @parent: the process to copy
 * @pid: gets the child's pid
 *
 * Return: 0; -EAGAIN if the process table is full; -ENOSPC if swap is; -EIO; -ENOMEM; or
 * -EINTR.
 */
int process_fork(struct machine *machine, struct process *parent, u64 *pid)
{
	struct v4mem_extent room;
	struct process *child;
	int err;

	/* 1. The parent has to be in core to do anything. */
	err = swapper_make_runnable(machine, parent);
	if (err)
		return err;

	/* 2. Make the child's entry for the process table, as a copy of the parent's. */
	child = process_alloc(machine);
	if (IS_ERR(child))
		return PTR_ERR(child);
	child->size = parent->size;
	child->stack_pointer = parent->stack_pointer;
	memcpy(child->name, parent->name, sizeof(child->name));
	err = process_heap_copy(machine, child, parent);
	if (err)
		goto free_child;

	/* 3. Copy the image: into core if a hole is large enough, or else straight to swap. */
	err = coremap_alloc(machine, image_clicks(child->size), child->home.core.owner, &room);
	if (!err) {
		area_hold(&machine->core, &child->home.core, room);
		memcpy(image_bytes(machine, child), image_bytes(machine, parent),
		       click_bytes(room.size));
	} else {
		err = swap_out_newborn(machine, child, image_bytes(machine, parent));
		if (err)
			goto free_child;
	}

	/* 4. A shared text is not copied. It gains a user. */
	child->text = parent->text;
	if (child->text) {
		child->text->users++;
		if (is_resident(&child->home))
			child->text->users_in_core++;
	}

	/* 5. Nothing can fail now. Give the child its slot, and its place in the family. */
	child->parent = parent;
	list_add(&child->sibling, &parent->children);
	process_enter(machine, child);
	compact_if_busy(machine);
	*pid = child->pid;
	return 0;

free_child:
	process_free(child);
	return err;
}

/**
 * process_spawn() - make a process that has only a clear user block, and no parent
 * @machine: the machine
 * @pid: gets its pid
 *
 * Return: 0, or an error as for process_fork().
 */
int process_spawn(struct machine *machine, u64 *pid)
{
	struct v4mem_extent room;
	struct process *process;
	int err;

	if (machine->longest_stretch < V4MEM_USER_CLICKS)
		return -ENOMEM;
	process = process_alloc(machine);
	if (IS_ERR(process))
		return PTR_ERR(process);
	err = coremap_alloc(machine, V4MEM_USER_CLICKS, process->home.core.owner, &room);
	if (!err) {
		area_hold(&machine->core, &process->home.core, room);
		memset(image_bytes(machine, process), 0, click_bytes(room.size));
	} else {
		err = swap_out_newborn(machine, process, NULL);
		if (err) {
			process_free(process);
			return err;
		}
	}
	process_enter(machine, process);
	compact_if_busy(machine);
	*pid = process->pid;
	return 0;
}
