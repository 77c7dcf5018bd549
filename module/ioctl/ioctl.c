// SPDX-License-Identifier: GPL-2.0
/* Every request: copy it in, check it, lock, call one function, and copy it out. */
#include "ioctl.h"
#include "requests.h"

/* What is locked and looked up for a request, before it is carried out. */
enum needs {
	LOCKS_ITSELF,		/* nothing, as it has buffers to copy first, or takes long */
	NEEDS_FILE,
	NEEDS_PAGER,		/* the file, which must have one */
	NEEDS_UNMAPPED_PAGER,	/* the same, if its pages and spaces are not for mappings to choose */
	NEEDS_MACHINE,
	NEEDS_BOOT,		/* the machine, if it is still the one that the file is bound to */
	NEEDS_PROCESS,		/* that, and the process that it names */
};

struct request_type {
	unsigned int command;
	enum needs needs;
	handler_fn *handle;	/* NULL for those in call_process() */
	u32 flags;		/* those that it knows */
};

#define BOOT_FLAGS	(2 * V4MEM_BOOT_BIND - 1)
#define ARENA_FLAGS	(2 * V4MEM_ARENA_MIN - 1)
#define RUN_FLAGS	(2 * V4MEM_RUN_NO_UNDO - 1)
#define TRANSLATE_FLAGS	(2 * V4MEM_TRANSLATE_PEEK - 1)
#define MULTILEVEL_FLAGS (2 * V4MEM_MULTILEVEL_VALID - 1)
#define PAGER_FLAGS	(2 * V4MEM_PAGER_TLB_TAGS - 1)
#define REFER_FLAGS	(2 * V4MEM_REFER_INTERRUPTIBLE - 1)
#define PRELOAD_FLAGS	(2 * V4MEM_PRELOAD_R - 1)

/* In the order of their numbers. */
static const struct request_type request_types[] = {
	{ V4MEM_INFO,		NEEDS_MACHINE,	handle_info },
	{ V4MEM_SWAPON,		LOCKS_ITSELF,	handle_swapon },
	{ V4MEM_SWAPOFF,	NEEDS_MACHINE,	handle_swapoff },
	{ V4MEM_BOOT,		NEEDS_MACHINE,	handle_boot, BOOT_FLAGS },
	{ V4MEM_SPAWN,		NEEDS_BOOT,	handle_spawn },
	{ V4MEM_FORK,		NEEDS_PROCESS },
	{ V4MEM_EXEC,		LOCKS_ITSELF,	handle_exec },
	{ V4MEM_BRK,		NEEDS_PROCESS },
	{ V4MEM_GROW,		NEEDS_PROCESS },
	{ V4MEM_EXIT,		NEEDS_PROCESS },
	{ V4MEM_WAIT,		NEEDS_PROCESS },
	{ V4MEM_SLEEP,		NEEDS_PROCESS },
	{ V4MEM_WAKEUP,		NEEDS_PROCESS },
	{ V4MEM_SWAPOUT,	NEEDS_PROCESS },
	{ V4MEM_SWAPIN,		NEEDS_PROCESS },
	{ V4MEM_TICK,		NEEDS_BOOT,	handle_tick },
	{ V4MEM_COMPACT,	NEEDS_BOOT,	handle_compact },
	{ V4MEM_SCHED,		LOCKS_ITSELF,	handle_sched },
	{ V4MEM_READ,		LOCKS_ITSELF,	handle_read, V4MEM_IO_BYTES },
	{ V4MEM_WRITE,		LOCKS_ITSELF,	handle_write, V4MEM_IO_BYTES },
	{ V4MEM_PROCESS,	NEEDS_BOOT,	handle_process },
	{ V4MEM_MMU_LOAD,	NEEDS_FILE,	handle_mmu_load },
	{ V4MEM_MMU_STATE,	NEEDS_FILE,	handle_mmu_state, V4MEM_MMU_CLEAR },
	{ V4MEM_MMU_LAYOUT,	NEEDS_FILE,	handle_mmu_layout },
	{ V4MEM_MMU_ACCESS,	NEEDS_FILE,	handle_mmu_access,
						V4MEM_IO_BYTES | V4MEM_ACCESS_WRITE },
	{ V4MEM_ARENA_CREATE,	LOCKS_ITSELF,	handle_arena_create, ARENA_FLAGS },
	{ V4MEM_ARENA_OP,	NEEDS_FILE,	handle_arena_op,
						V4MEM_OP_NOWAIT | V4MEM_OP_IN_PLACE },
	{ V4MEM_ARENA_BATCH,	LOCKS_ITSELF,	handle_arena_batch },
	{ V4MEM_ARENA_READ,	LOCKS_ITSELF,	handle_arena_read },
	{ V4MEM_ARENA_WRITE,	LOCKS_ITSELF,	handle_arena_write },
	{ V4MEM_ARENA_STATS,	NEEDS_FILE,	handle_arena_stats },
	{ V4MEM_LIST,		LOCKS_ITSELF,	handle_list },
	{ V4MEM_RECORD,		NEEDS_FILE,	handle_record, V4MEM_RECORD_DETAIL },
	{ V4MEM_SEGMENTS,	LOCKS_ITSELF,	handle_segments },
	{ V4MEM_PAGETABLE,	LOCKS_ITSELF,	handle_pagetable },
	{ V4MEM_TRANSLATE,	NEEDS_FILE,	handle_translate, TRANSLATE_FLAGS },
	{ V4MEM_CPU,		NEEDS_BOOT,	handle_cpu, V4MEM_CPU_SET },
	{ V4MEM_RUN,		LOCKS_ITSELF,	handle_run, RUN_FLAGS },
	{ V4MEM_RUN_WATCHED,	LOCKS_ITSELF,	handle_run_watched, RUN_FLAGS },
	{ V4MEM_MULTILEVEL,	LOCKS_ITSELF,	handle_multilevel, MULTILEVEL_FLAGS },
	{ V4MEM_CONTENTS,	LOCKS_ITSELF,	handle_contents },
	{ V4MEM_WALK,		NEEDS_FILE,	handle_walk, V4MEM_TRANSLATE_PARTS },
	{ V4MEM_PAGER_CREATE,	NEEDS_FILE,	handle_pager_create, PAGER_FLAGS },
	{ V4MEM_PAGER_STATS,	NEEDS_PAGER,	handle_pager_stats },
	{ V4MEM_PAGER_REFER,	LOCKS_ITSELF,	handle_pager_refer, REFER_FLAGS },
	{ V4MEM_PAGER_READ,	LOCKS_ITSELF,	handle_pager_read },
	{ V4MEM_PAGER_WRITE,	LOCKS_ITSELF,	handle_pager_write },
	{ V4MEM_PAGER_TRANSLATE, NEEDS_PAGER,	handle_pager_translate },
	{ V4MEM_PAGER_TICK,	NEEDS_PAGER,	handle_pager_tick },
	{ V4MEM_PAGER_PRELOAD,	NEEDS_UNMAPPED_PAGER, handle_pager_preload, PRELOAD_FLAGS },
	{ V4MEM_PAGER_ENTRY,	NEEDS_PAGER,	handle_pager_entry },
	{ V4MEM_PAGER_VICTIM,	NEEDS_PAGER,	handle_pager_victim },
	{ V4MEM_PAGER_WORKING_SET, LOCKS_ITSELF, handle_pager_working_set },
	{ V4MEM_PAGER_SWITCH,	NEEDS_UNMAPPED_PAGER, handle_pager_switch },
	{ V4MEM_PAGER_CLONE,	NEEDS_UNMAPPED_PAGER, handle_pager_clone },
	{ V4MEM_PAGER_DROP,	NEEDS_UNMAPPED_PAGER, handle_pager_drop },
	{ V4MEM_PAGER_TRACE,	LOCKS_ITSELF,	handle_pager_trace },
	{ V4MEM_PAGER_FAILURE,	NEEDS_PAGER,	handle_pager_failure },
	{ V4MEM_ENTRIES,	LOCKS_ITSELF,	handle_entries },
	{ V4MEM_WALK_DECODED,	NEEDS_FILE,	handle_walk, V4MEM_TRANSLATE_PARTS },
	{ V4MEM_PAGETABLE_TLB,	LOCKS_ITSELF,	handle_pagetable_tlb },
	{ V4MEM_CACHED,		LOCKS_ITSELF,	handle_cached },
	{ V4MEM_FREE_FRAMES,	LOCKS_ITSELF,	handle_free_frames },
	{ V4MEM_LOOKUP,		NEEDS_FILE,	handle_lookup, TRANSLATE_FLAGS },
};

/* The requests that are one call on one process. */
static int call_process(struct machine *machine, struct process *process, unsigned int command,
			struct v4mem_call *call)
	__must_hold(&machine_lock)
{
	switch (command) {
	case V4MEM_FORK:
		return process_fork(machine, process, &call->result);
	case V4MEM_BRK:
		return process_brk(machine, process, call->argument);
	case V4MEM_GROW:
		return process_grow(machine, process);
	case V4MEM_EXIT:
		process_exit(machine, process);
		return 0;
	case V4MEM_WAIT:
		return process_wait(machine, process, &call->result);
	case V4MEM_SLEEP:
		process_set_asleep(machine, process, true);
		return 0;
	case V4MEM_WAKEUP:
		process_wakeup(machine, process);
		return 0;
	case V4MEM_SWAPOUT:
		if (!is_resident(&process->home))
			return 0;
		return swap_out(machine, process, process->size, V4MEM_WHY_ASKED);
	case V4MEM_SWAPIN:
		return swapper_make_runnable(machine, process);
	default:
		return -ENOTTY;
	}
}

static int lock_and_call(struct client *client, const struct request_type *type,
			 union request *request)
{
	struct process *process;
	int err = 0;

	if (type->needs == LOCKS_ITSELF)
		return type->handle(client, request);

	if (client_lock(client))
		return -EINTR;
	if (type->needs == NEEDS_PROCESS) {
		err = client_get_process(client, request->call.pid, &process);
		if (!err)
			err = call_process(&the_machine, process, type->command, &request->call);
	} else {
		if (type->needs == NEEDS_MACHINE)
			err = client_lock_machine(client);
		else if (type->needs == NEEDS_BOOT)
			err = client_lock_boot(client);
		else if (type->needs != NEEDS_FILE && !client->pager)
			err = -ENXIO;
		else if (type->needs == NEEDS_UNMAPPED_PAGER && is_mappable(client->pager))
			err = -EOPNOTSUPP;
		if (!err)
			err = type->handle(client, request);
	}
	client_unlock(client);
	return err;
}

static const struct request_type *find_type(unsigned int command)
{
	unsigned int index = _IOC_NR(command) - _IOC_NR(V4MEM_INFO);
	const struct request_type *type;

	if (index >= ARRAY_SIZE(request_types))
		return NULL;
	type = &request_types[array_index_nospec(index, ARRAY_SIZE(request_types))];
	/* Only the size may differ, as a newer caller's structure can be longer. */
	if ((command & ~IOCSIZE_MASK) != (type->command & ~IOCSIZE_MASK))
		return NULL;
	return type;
}

/**
 * ioctl_serve() - carry out one request
 * @client: the open file that it came through
 * @command: the request's number
 * @argument: the caller's structure, which also gets the answer
 *
 * Return: 0, or a negative errno.
 */
long ioctl_serve(struct client *client, unsigned int command, void __user *argument)
{
	const struct request_type *type = find_type(command);
	union request request;
	size_t size;
	int err;

	if (!type)
		return -ENOTTY;
	size = _IOC_SIZE(type->command);
	if (_IOC_SIZE(command) < size || size > sizeof(request))
		return -EINVAL;
	if (_IOC_DIR(command) & _IOC_WRITE) {
		err = copy_struct_from_user(&request, size, argument, _IOC_SIZE(command));
		if (err)
			return err;
		if (request.flags & ~type->flags)
			return -EINVAL;
		/* Find out now, not after the work is done, that the answer cannot be stored. */
		if (copy_to_user(argument, &request, size))
			return -EFAULT;
	} else {
		memset(&request, 0, sizeof(request));
		/* A newer caller's structure is longer, and reads zero where we know nothing. */
		if (clear_user(argument, _IOC_SIZE(command)))
			return -EFAULT;
	}

	err = lock_and_call(client, type, &request);
	return copy_to_user(argument, &request, size) ? -EFAULT : err;
}
