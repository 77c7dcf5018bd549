// SPDX-License-Identifier: GPL-2.0
/* The process table and its queues. */
#include "alloc/arena.h"
#include "lib/quota.h"
#include "process.h"

/**
 * process_reserve() - make room in every table for one more process and one more text
 * @machine: the machine
 *
 * Return: 0, or -ENOMEM.
 */
int process_reserve(struct machine *machine)
{
	u32 processes = machine->by_slot.count + 1;
	u32 texts = machine->texts_by_id.count + 1;
	u32 holdings = machine_holdings(machine) + 2;

	for (int i = 0; i < QUEUES; i++)
		if (tree_reserve(&machine->queues[i], processes))
			return -ENOMEM;
	if (area_reserve(&machine->core, holdings) ||
	    area_reserve(&machine->swap, holdings) ||
	    map_reserve(&machine->free_slots, processes + 1) ||
	    tree_reserve(&machine->by_slot, processes) ||
	    tree_reserve(&machine->by_pid, processes) ||
	    tree_reserve(&machine->texts_by_id, texts) ||
	    tree_reserve(&machine->texts_by_hash, texts))
		return -ENOMEM;
	return 0;
}

/**
 * process_alloc() - make an entry with the next pid, which is not used up until
 *	process_enter()
 * @machine: the machine
 *
 * Return: the entry, or an ERR_PTR(): -EAGAIN if the table is full, or -ENOMEM.
 */
struct process *process_alloc(struct machine *machine)
{
	struct process *process;

	if (!machine->free_slots.free || machine->last_pid == INT_MAX)
		return ERR_PTR(-EAGAIN);
	if (process_reserve(machine))
		return ERR_PTR(-ENOMEM);
	process = quota_alloc(sizeof(*process));
	if (!process)
		return ERR_PTR(-ENOMEM);
	process->pid = machine->last_pid + 1;
	process->since = machine->counters.seconds;
	residence_init(&process->home, OWNER(V4MEM_ROLE_IMAGE, process->pid));
	INIT_LIST_HEAD(&process->children);
	INIT_LIST_HEAD(&process->sibling);
	return process;
}

/**
 * process_free() - free an entry that is in no table, and its heap
 * @process: the process
 */
void process_free(struct process *process)
{
	arena_destroy(process->heap.arena);
	quota_free(process, sizeof(*process));
}

/**
 * process_enter() - put a new process in the lowest free slot, and in its queue
 * @machine: the machine
 * @process: from process_alloc(), with its image in place
 */
void process_enter(struct machine *machine, struct process *process)
{
	struct v4mem_extent slot = {};
	int err = map_alloc(&machine->free_slots, 1, NOBODY, &slot);

	/* process_alloc() has seen that there is one. */
	WARN_ON_ONCE(err);
	process->slot = slot.address;
	machine->last_pid = process->pid;
	tree_insert_item(&machine->by_slot, process->slot, process);
	tree_insert_item(&machine->by_pid, process->pid, process);
	process_enqueue(machine, process);
}

/**
 * process_remove() - free the slot and the blocks of a process that has ended
 * @machine: the machine
 * @process: a zombie that is in no queue
 */
void process_remove(struct machine *machine, struct process *process)
{
	WARN_ON_ONCE(!process->zombie);
	area_release(&machine->swap, &process->home.swap);
	list_del(&process->sibling);
	tree_remove_key(&machine->by_slot, process->slot);
	tree_remove_key(&machine->by_pid, process->pid);
	map_free(&machine->free_slots, EXTENT(process->slot, 1), NOBODY);
	process_free(process);
}

/**
 * process_find() - look a process up
 * @machine: the machine
 * @pid: its pid
 *
 * Return: the process, or NULL if there is none or it is a zombie.
 */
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
	if (process->asleep || process->damaged)
		return NULL;
	return &machine->queues[QUEUE_WAITING];
}

/**
 * process_enqueue() - put a process in the queue that its state calls for
 * @machine: the machine
 * @process: the process
 */
void process_enqueue(struct machine *machine, const struct process *process)
{
	u64 key;
	struct tree *queue = queue_of(machine, process, &key);

	if (queue)
		tree_insert(queue, key, process->slot);
}

/**
 * process_dequeue() - take a process out of its queue
 * @machine: the machine
 * @process: the process
 *
 * It must stay out while anything that queue_of() reads is changed.
 */
void process_dequeue(struct machine *machine, const struct process *process)
{
	u64 key;
	struct tree *queue = queue_of(machine, process, &key);

	if (queue)
		tree_remove(queue, key, process->slot);
}

/**
 * process_first_in() - look at the head of a queue
 * @machine: the machine
 * @queue: which
 * @key: pass over those with a lower key
 *
 * Return: the process, or NULL.
 */
struct process *process_first_in(const struct machine *machine, enum queue queue, u64 key)
{
	struct tree_cursor cursor;
	const struct pair *first = tree_ceiling(&machine->queues[queue], &cursor, key);

	return first ? tree_lookup(&machine->by_slot, first->value) : NULL;
}

/**
 * process_set_asleep() - put a process to sleep or wake it; nothing moves
 * @machine: the machine
 * @process: the process
 * @asleep: which
 */
void process_set_asleep(struct machine *machine, struct process *process, bool asleep)
{
	if (process->asleep == asleep)
		return;
	process_dequeue(machine, process);
	process->asleep = asleep;
	process_enqueue(machine, process);
}

/**
 * process_set_damaged() - note whether the last try to read a process in has failed
 * @machine: the machine
 * @process: the process
 * @damaged: if so, the swapper passes it over
 */
void process_set_damaged(struct machine *machine, struct process *process, bool damaged)
{
	if (process->damaged == damaged)
		return;
	process_dequeue(machine, process);
	process->damaged = damaged;
	machine->damaged += damaged ? 1 : -1;
	process_enqueue(machine, process);
}

/**
 * process_wakeup() - wake a process, and give a damaged one another turn with the swapper
 * @machine: the machine
 * @process: the process
 */
void process_wakeup(struct machine *machine, struct process *process)
{
	process_set_asleep(machine, process, false);
	process_set_damaged(machine, process, false);
}
