// SPDX-License-Identifier: GPL-2.0
/* The calls that make, change and end processes. */
#include "calls.h"

int call_exit(struct task *task, u16 *r, const u16 *words)
{
	task_exit(task, r[0] << 8);
	return 0;
}

/* The child goes on after the call, and the parent one word later. */
int call_fork(struct task *task, u16 *r, const u16 *words)
{
	u32 pid;
	int err = memory_call(task->os, V4MEM_FORK, task->pid, 0, &pid);

	if (!err) {
		struct task child = *task;

		child.parent = task;
		child.state = TASK_NEWBORN;
		child.reg.r[0] = task->pid;
		task_add(task->os, &child, pid);
		r[0] = pid;
	}
	r[V4MEM_PC] += sizeof(u16);
	if (err == ENOSPC || err == EIO)
		os_note(task->os, err, "a fork fails");
	return err ? EAGAIN : 0;
}

int call_wait(struct task *task, u16 *r, const u16 *words)
{
	int err = task_reap(task, &r[0], &r[1]);

	return err == EAGAIN ? task_sleep(task, task, PRIORITY_CHILD) : err;
}

/* False if a pointer is bad, and that comes before there are too many bytes. The list ends with 0. */
static bool gather_args(struct task *task, u16 list, struct buffer *args)
{
	for (u16 pointer; args->length <= V4MEM_MAX_ARG_BYTES; list += sizeof(pointer)) {
		words_from_task(task, list, &pointer, 1);
		if (!pointer)
			break;
		if (pointer == UINT16_MAX || string_from_task(task, pointer, args))
			return args->length > V4MEM_MAX_ARG_BYTES;
	}
	return true;
}

static int exec_path(struct task *task, const char *path, u16 list, struct buffer *args)
{
	struct v4mem_process process;
	struct lookup found;
	int err = fs_look_up(task->os->fs, task->effective, task->directory, path, &found);

	if (err || !found.inode)
		return err ? err : ENOENT;
	if (!inode_allows(found.inode, task->effective, MAY_EXECUTE))
		return EACCES;
	/* V4 gives up here without setting an error. */
	if (!gather_args(task, list, args))
		return 0;
	err = program_load(task, found.inode, path, buffer_text(args), args->length);
	if (err != ENOSPC && err != EIO && err != ENFILE)
		return err;
	os_note(task->os, err, "an exec fails");
	if (memory_describe(task, &process))
		task_forget(task, SIGNAL_KILL);
	return err;
}

int call_exec(struct task *task, u16 *r, const u16 *words)
{
	struct buffer path = {}, args = {};
	int err = string_from_task(task, words[0], &path);

	if (!err)
		err = exec_path(task, path.chars, words[1], &args);
	buffer_free(&path);
	buffer_free(&args);
	return err;
}

/* V4 rounds the address up in 16 bits, so one in the last click comes out as 0. */
int call_break(struct task *task, u16 *r, const u16 *words)
{
	u16 address = words[0] > KT11_ADDRESS_SPACE - V4MEM_CLICK ? 0 : words[0];
	int err = memory_call(task->os, V4MEM_BRK, task->pid, address, NULL);

	if (err == ENOSPC || err == EIO)
		os_note(task->os, err, "a break cannot move");
	return err ? ENOMEM : 0;
}

/* All are on the one terminal, but for init and for the swapper, which is process 0. */
int call_kill(struct task *task, u16 *r, const u16 *words)
{
	struct task *target = roster_find(task->os, r[0], UINT16_MAX);

	if (r[0] <= INIT_PID)
		return task->effective.uid ? EPERM : 0;
	if (!target)
		return ESRCH;
	signal_post(target, words[0]);
	return 0;
}

int call_signal(struct task *task, u16 *r, const u16 *words)
{
	u16 number = words[0];

	if (!number || number >= SIGNALS)
		return EINVAL;
	r[0] = task->actions[number];
	if (number != SIGNAL_KILL)
		task->actions[number] = words[1];
	if (task->pending_signal == number)
		task->pending_signal = 0;
	return 0;
}
