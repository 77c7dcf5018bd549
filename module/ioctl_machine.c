// SPDX-License-Identifier: GPL-2.0
/* The requests for the machine. All run with machine_lock held. */
#include "ioctl.h"

int handle_info(struct client *client, union request *request)
{
	machine_describe(&the_machine, &request->info);
	return 0;
}

int handle_swapon(struct client *client, union request *request)
{
	char *path;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (request->swapon.reserved)
		return -EINVAL;
	path = strndup_user(u64_to_user_ptr(request->swapon.path), PATH_MAX);
	if (IS_ERR(path))
		return PTR_ERR(path);
	err = machine_swapon(&the_machine, path);
	kfree(path);
	return err;
}

int handle_swapoff(struct client *client, union request *request)
{
	return capable(CAP_SYS_ADMIN) ? machine_swapoff(&the_machine) : -EPERM;
}

int handle_boot(struct client *client, union request *request)
{
	return request->boot.reserved ? -EINVAL : machine_boot(&the_machine, &request->boot);
}

int handle_spawn(struct client *client, union request *request)
{
	return process_spawn(&the_machine, &request->call.result);
}

int handle_tick(struct client *client, union request *request)
{
	if (request->call.argument > U32_MAX)
		return -EINVAL;
	machine_tick(&the_machine, request->call.argument);
	return 0;
}

int handle_compact(struct client *client, union request *request)
{
	request->call.result = core_compact(&the_machine, V4MEM_WHY_ASKED);
	return 0;
}

int handle_sched(struct client *client, union request *request)
{
	struct v4mem_sched *sched = &request->sched;
	struct user_sink victims;
	struct pass pass = { .victims = &victims.sink, .killable = true };
	int err;

	user_sink_init(&victims, sched->victims, sched->capacity, sizeof(u32));
	err = swapper_pass(&the_machine, &pass);
	sched->count = victims.count;
	sched->swapped_in = pass.swapped_in ? pass.candidate->pid : 0;
	return err ?: victims.error;
}

int handle_process(struct client *client, union request *request)
{
	const struct process *process = process_find(&the_machine, request->process.pid);

	if (!process)
		return -ESRCH;
	process_describe(&the_machine, process, &request->process);
	return 0;
}

int handle_fork(struct process *process, union request *request)
{
	return process_fork(&the_machine, process, &request->call.result);
}

int handle_exec(struct process *process, union request *request)
{
	const struct v4mem_exec *exec = &request->exec;
	size_t file_size = min_t(u64, exec->file_size, AOUT_MAX_BYTES);
	struct program program;
	char *args;
	u8 *file;
	int err;

	if (strnlen(exec->name, sizeof(exec->name)) == sizeof(exec->name))
		return -ENAMETOOLONG;
	if (exec->args_size > V4MEM_MAX_ARG_BYTES)
		return -E2BIG;
	file = user_bytes_get(exec->file, file_size);
	args = user_bytes_get(exec->args, exec->args_size);
	err = PTR_ERR_OR_ZERO(file) ?: PTR_ERR_OR_ZERO(args) ?:
	      aout_parse(&program, file, file_size) ?:
	      aout_set_args(&program, args, exec->args_size) ?:
	      process_exec(&the_machine, process, exec->name, &program);
	user_bytes_put(args, exec->args_size);
	user_bytes_put(file, file_size);
	return err;
}

int handle_brk(struct process *process, union request *request)
{
	return process_brk(&the_machine, process, request->call.argument);
}

int handle_grow(struct process *process, union request *request)
{
	return process_grow(&the_machine, process);
}

int handle_exit(struct process *process, union request *request)
{
	process_exit(&the_machine, process);
	return 0;
}

int handle_wait(struct process *process, union request *request)
{
	return process_wait(&the_machine, process, &request->call.result);
}

int handle_sleep(struct process *process, union request *request)
{
	process_set_state(&the_machine, process, true, process->damaged);
	return 0;
}

/* This also gives a process that could not be read in another turn with the swapper. */
int handle_wakeup(struct process *process, union request *request)
{
	process_set_state(&the_machine, process, false, false);
	return 0;
}

int handle_swapout(struct process *process, union request *request)
{
	if (!is_resident(&process->home))
		return 0;
	return process_swap_out(&the_machine, process, process->size, V4MEM_WHY_ASKED);
}

int handle_swapin(struct process *process, union request *request)
{
	return process_run(&the_machine, process);
}

static int check_io(const struct v4mem_io *io)
{
	if (io->reserved || io->address >= KT11_ADDRESS_SPACE ||
	    (io->size % 2 && !(io->flags & V4MEM_IO_BYTES)))
		return -EINVAL;
	return io->size > V4MEM_MAX_IO ? -E2BIG : 0;
}

static int copy_out(void *context, u8 *core, u32 offset, u32 size)
{
	const struct v4mem_io *io = context;

	return copy_to_user(u64_to_user_ptr(io->buffer + offset), core, size) ? -EFAULT : 0;
}

int handle_read(struct process *process, union request *request)
{
	struct v4mem_io *io = &request->io;

	return check_io(io) ?: process_access(&the_machine, process, io, false, copy_out, io);
}

static int copy_in(void *context, u8 *core, u32 offset, u32 size)
{
	memcpy(core, (const u8 *)context + offset, size);
	return 0;
}

int handle_write(struct process *process, union request *request)
{
	struct v4mem_io *io = &request->io;
	int err = check_io(io);
	u8 *bytes;

	if (err)
		return err;
	bytes = user_bytes_get(io->buffer, io->size);
	err = PTR_ERR_OR_ZERO(bytes) ?:
	      process_access(&the_machine, process, io, true, copy_in, bytes);
	user_bytes_put(bytes, io->size);
	return err;
}
