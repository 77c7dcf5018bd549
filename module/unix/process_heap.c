// SPDX-License-Identifier: GPL-2.0
/* A process's data segment as the memory of a heap. The process is in core when that is used. */
#include "alloc/heap/heap.h"
#include "alloc/kinds.h"
#include "process.h"

/* The last page is the stack's. */
#define DATA_LIMIT (KT11_ADDRESS_SPACE - KT11_PAGE_BYTES)

#define to_process(base) container_of(base, struct process, heap.memory)

static u32 data_end(const struct process *process)
{
	return data_origin(process->size) + click_bytes(process->size.data);
}

static u8 *data_locate(const struct heap_memory *memory, u32 address, u32 *run)
{
	const struct process *process = to_process(memory);
	u32 origin = data_origin(process->size);

	if (address < origin || address >= data_end(process))
		return NULL;
	*run = data_end(process) - address;
	return data_bytes(process->heap.machine, process) + address - origin;
}

/* The heap's own end, unless the program has used brk to go past that click. */
static u64 data_get_break(const struct heap_memory *memory)
{
	u32 end = min_t(u32, data_end(to_process(memory)), extent_end(memory->extent));

	return end > round_up(memory->kept, V4MEM_CLICK) ? end : memory->kept;
}

static int data_grow(struct heap_memory *memory, u32 size, u32 *address)
{
	struct process *process = to_process(memory);
	struct machine *machine = process->heap.machine;
	int err;

	*address = data_get_break(memory);
	if (!extent_contains(memory->extent, EXTENT(*address, size)))
		return -ENOMEM;
	err = process_set_break(machine, process, *address + size);
	if (err)
		return err;
	return swapper_bring_in(machine, process);
}

static int data_perform(struct heap_memory *memory, struct v4mem_op *op)
{
	const u8 *byte;
	u32 run;

	if (op->code == V4MEM_OP_SBRK && !op->size) {
		op->result = data_get_break(memory);
		return 0;
	}
	if (op->code != V4MEM_OP_TRANSLATE)
		return -EOPNOTSUPP;
	byte = data_locate(memory, min_t(u64, op->address, U32_MAX), &run);
	if (!byte)
		return -EFAULT;
	op->result = byte - to_process(memory)->heap.machine->region;
	return 0;
}

static const struct heap_memory_ops data_ops = {
	.locate = data_locate,
	.grow = data_grow,
	.get_break = data_get_break,
	.perform = data_perform,
};

/**
 * process_heap_create() - start an empty heap where the data of a process ends now
 * @machine: the machine
 * @process: the process
 * @config: its kind and its step
 *
 * Return: 0, -EINVAL, -EEXIST or -ENOMEM.
 */
int process_heap_create(struct machine *machine, struct process *process,
			const struct v4mem_arena *config)
{
	u32 start = min_t(u32, data_end(process), DATA_LIMIT);
	struct v4mem_extent extent = { start, DATA_LIMIT - start };
	const struct kind_traits *kind = kind_traits(config->kind);
	struct process_heap *heap = &process->heap;
	struct v4mem_arena placed = *config;
	struct arena *arena;

	if (config->extent_count || config->flags & ~V4MEM_ARENA_STEP || !kind || !kind->is_heap)
		return -EINVAL;
	if (heap->arena)
		return -EEXIST;
	placed.extent_count = 1;
	heap->memory = (struct heap_memory){ &data_ops, extent, start };
	heap->machine = machine;
	arena = kind_create_arena(&(struct arena_setup){ &placed, &extent, &heap->memory });
	if (IS_ERR(arena))
		return PTR_ERR(arena);
	heap->arena = arena;
	return 0;
}

/**
 * process_heap_copy() - give a child a heap like its parent's, if that has one
 * @machine: the machine
 * @child: the new process
 * @parent: the process that forks
 *
 * Return: 0, or -ENOMEM.
 */
int process_heap_copy(struct machine *machine, struct process *child, const struct process *parent)
{
	if (!parent->heap.arena)
		return 0;
	child->heap.memory = parent->heap.memory;
	child->heap.machine = machine;
	child->heap.arena = heap_clone(parent->heap.arena, &child->heap.memory);
	return child->heap.arena ? 0 : -ENOMEM;
}

/**
 * process_heap_drop() - end the heap of a process, if it has one
 * @process: the process
 */
void process_heap_drop(struct process *process)
{
	arena_destroy(process->heap.arena);
	process->heap.arena = NULL;
}

/**
 * process_heap_distrust() - have a heap's headers checked before they are next used
 * @process: a process that is about to write where it likes
 */
void process_heap_distrust(struct process *process)
{
	if (process->heap.arena)
		to_heap(process->heap.arena)->suspect = true;
}
