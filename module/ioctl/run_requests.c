// SPDX-License-Identifier: GPL-2.0
/* The requests for a process's processor. */
#include "requests.h"
#include "user_memory.h"

/* Instructions between two chances for others to have the machine. */
#define SLICE 4096

int handle_cpu(struct client *client, union request *request)
{
	struct v4mem_cpu *cpu = &request->cpu;
	struct process *process = process_find(&the_machine, cpu->pid);

	if (!process)
		return -ESRCH;
	if (cpu->flags & V4MEM_CPU_SET &&
	    (cpu->registers.ps & ~V4MEM_PS_CODES || cpu->registers.fps & ~V4MEM_FPS_BITS))
		return -EINVAL;
	return process_cpu(&the_machine, process, cpu);
}

/* While the locks were free, anything may have become of the process. So it is looked up anew. */
static int run_slice(struct client *client, struct v4mem_run *run, struct sink *touches)
{
	struct process *process;
	int err;

	if (client_lock(client))
		return -EINTR;
	err = client_get_process(client, run->pid, &process);
	if (!err)
		err = process_run(&the_machine, process, run,
				  min_t(u64, run->count - run->done, SLICE), touches);
	client_unlock(client);
	return err;
}

static bool goes_on(const struct v4mem_run *run)
{
	if (run->stop == V4MEM_STOP_GROWN)
		return !(run->flags & V4MEM_RUN_UNTIL_GROWN);
	return run->stop == V4MEM_STOP_COUNT && run->done < run->count;
}

static int run_slices(struct client *client, struct v4mem_run *run, struct sink *touches)
{
	*run = (struct v4mem_run){ .flags = run->flags, .pid = run->pid, .count = run->count };
	for (;;) {
		int err = run_slice(client, run, touches);

		if (err || !goes_on(run))
			return err;
		if (fatal_signal_pending(current))
			return -EINTR;
		cond_resched();
	}
}

int handle_run(struct client *client, union request *request)
{
	return run_slices(client, &request->run, NULL);
}

int handle_run_watched(struct client *client, union request *request)
{
	struct v4mem_watched_run *watched = &request->watched_run;
	struct user_sink touches;
	int err, store_err;

	user_sink_init(&touches, watched->capacity, sizeof(struct v4mem_touch));
	err = run_slices(client, &watched->run, &touches.sink);
	watched->count = touches.count;
	store_err = user_sink_finish(&touches, watched->touches);
	return err ? err : store_err;
}
