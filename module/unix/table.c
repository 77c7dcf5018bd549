// SPDX-License-Identifier: GPL-2.0
/* The process table and its queues. */
#include "../quota.h"
#include "process.h"

/* A process with the next pid, which is not used up until process_enter(). */
struct process *process_alloc(struct machine *machine)
{
	struct process *process;

	if (!machine->free_slots.free || machine->last_pid == INT_MAX)
		return ERR_PTR(-EAGAIN);
	process = machine_reserve(machine) ? NULL : quota_alloc(sizeof(*process));
	if (!process)
		return ERR_PTR(-ENOMEM);
	process->pid = machine->last_pid + 1;
	process->since = machine->counters.seconds;
	residence_init(&process->home, OWNER(V4MEM_ROLE_IMAGE, process->pid));
	INIT_LIST_HEAD(&process->children);
	INIT_LIST_HEAD(&process->sibling);
	return process;
}

void process_free(struct process *process)
{
	process_heap_drop(process);
	quota_free(process, sizeof(*process));
}

void process_enter(struct machine *machine, struct process *process)
{
	struct v4mem_extent slots;

	map_alloc(&machine->free_slots, 1, &slots);
	process->slot = slots.address;
	machine->last_pid = process->pid;
	tree_insert_item(&machine->by_slot, process->slot, process);
	tree_insert_item(&machine->by_pid, process->pid, process);
	process_enqueue(machine, process);
}

/* The last of a process that has ended, and is in no queue. */
void process_remove(struct machine *machine, struct process *process)
{
	struct v4mem_extent slots;

	area_release(&machine->swap, &process->home.swap);
	list_del(&process->sibling);
	tree_remove_key(&machine->by_slot, process->slot);
	tree_remove_key(&machine->by_pid, process->pid);
	map_free(&machine->free_slots, EXTENT(process->slot, 1), &slots);
	process_free(process);
}

/* NULL for a zombie too. */
struct process *process_find(const struct machine *machine, u32 pid)
{
	struct process *process = tree_lookup(&machine->by_pid, pid);

	return process && !process->zombie ? process : NULL;
}

/* NULL for a process that the swapper has no interest in. */
static struct tree *queue_of(struct machine *machine, const struct process *process, u64 *key)
{
	if (process->zombie) {
		*key = process->parent->pid;
		return &machine->queues[QUEUE_ZOMBIES];
	}
	*key = process->asleep ? 0 : process->since;
	if (is_resident(&process->home))
		return &machine->queues[process->asleep ? QUEUE_SLEEPING : QUEUE_RUNNING];
	return process->asleep || process->damaged ? NULL : &machine->queues[QUEUE_WAITING];
}

/* A process must be out of its queue while anything that queue_of() reads is changed. */
void process_enqueue(struct machine *machine, const struct process *process)
{
	u64 key;
	struct tree *queue = queue_of(machine, process, &key);

	if (queue)
		tree_insert(queue, key, process->slot);
}

void process_dequeue(struct machine *machine, const struct process *process)
{
	u64 key;
	struct tree *queue = queue_of(machine, process, &key);

	if (queue)
		tree_remove(queue, key, process->slot);
}

/* The first process in @queue whose key is at least @key. */
struct process *queue_first(const struct machine *machine, enum queue queue, u64 key)
{
	struct tree_cursor cursor;
	const struct pair *first = tree_ceiling(&machine->queues[queue], &cursor, key);

	return first ? tree_lookup(&machine->by_slot, first->value) : NULL;
}

void process_set_state(struct machine *machine, struct process *process, bool asleep, bool damaged)
{
	if (process->asleep == asleep && process->damaged == damaged)
		return;
	process_dequeue(machine, process);
	machine->damaged += damaged - process->damaged;
	process->asleep = asleep;
	process->damaged = damaged;
	process_enqueue(machine, process);
}

void process_describe(const struct machine *machine, const struct process *process,
		      struct v4mem_process *row)
{
	const struct residence *home = &process->home;
	struct kt11 unit;

	*row = (struct v4mem_process){
		.pid = process->pid,
		.parent = process->parent ? process->parent->pid : 0,
		.slot = process->slot,
		.place = process->zombie ? V4MEM_ZOMBIE : V4MEM_ON_SWAP,
		.state = process->asleep * V4MEM_ASLEEP | process->damaged * V4MEM_DAMAGED |
			 (process->heap.arena ? V4MEM_HAS_HEAP : 0),
		.address = home->swap.extent.size ? home->swap.extent.address : V4MEM_NO_ADDRESS,
		.age = process_age(machine, process),
		.text_id = process->text ? text_id(process->text) : 0,
		.size = process->zombie ? 0 : image_clicks(process->size),
		.text = process->size.text,
		.data = process->size.data,
		.stack = process->size.stack,
		.stack_pointer = process->stack_pointer,
	};
	memcpy(row->name, process->name, sizeof(row->name));
	if (!is_resident(home))
		return;
	row->place = V4MEM_IN_CORE;
	row->address = home->core.extent.address;
	process_registers(machine, process, &unit);
	memcpy(row->pages, unit.pages, sizeof(row->pages));
}

/* The first process whose slot is at least @from, which moves past it. */
bool process_next_row(const struct machine *machine, u64 *from, struct v4mem_process *row)
{
	struct tree_cursor cursor;
	const struct process *process = pair_item(tree_ceiling(&machine->by_slot, &cursor, *from));

	if (!process)
		return false;
	process_describe(machine, process, row);
	*from = process->slot + 1;
	return true;
}
