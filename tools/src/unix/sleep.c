// SPDX-License-Identifier: GPL-2.0
/* Sleeping and waking. What a task waits for is known by an address: of a pipe, say. */
#include "os.h"

/* Return BLOCKED, for a system call to pass on. */
int task_sleep(struct task *task, const void *awaited, enum priority priority)
{
	task->awaited = awaited;
	task->priority = priority;
	task->traps_since_sleep = 0;
	task->os->swapper_waits = false;
	roster_update(task);
	memory_call(task->os, V4MEM_SLEEP, task->pid, 0, NULL);
	return BLOCKED;
}

void task_wake(struct task *task)
{
	if (!task->awaited)
		return;
	task->awaited = NULL;
	memory_call(task->os, V4MEM_WAKEUP, task->pid, 0, NULL);
	memory_find_place(task);
}

void wake_all(struct os *os, const void *awaited)
{
	struct task *task;

	while ((task = roster_first_sleeper(os, awaited)))
		task_wake(task);
}

/* In nanoseconds. Somebody who is watching expects "sleep 5" to take five of their seconds. */
u64 alarm_clock(const struct os *os)
{
	if (os->streams.input == INPUT_TERMINAL)
		return monotonic_ns();
	return os->fs->time * NANOSECONDS_PER_SECOND;
}
