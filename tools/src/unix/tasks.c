// SPDX-License-Identifier: GPL-2.0
/* The birth and death of tasks. */
#include "os.h"

static void add_slot(struct os *os)
{
	os->tasks = make_room(os->tasks, os->slots, sizeof(*os->tasks));
	os->victims = make_room(os->victims, os->slots, sizeof(*os->victims));
	os->tasks[os->slots++] = NULL;
}

/* For a process that the module has just made. It shares what @model has open. */
struct task *task_add(struct os *os, const struct task *model, u32 pid)
{
	struct task *task = memcpy(reallocate(NULL, 1, sizeof(*task)), model, sizeof(*task));
	struct v4mem_process process;

	task->pid = pid;
	task->pending_signal = 0;
	task->ticks = 0;
	task->childrens_ticks = 0;
	task->directory->opens++;
	if (task->text)
		task->text->runners++;
	for (int i = 0; i < DESCRIPTORS; i++)
		if (task->files[i])
			task->files[i]->descriptors++;

	memory_describe(task, &process);
	task->in_core = process.place == V4MEM_IN_CORE;
	while (os->slots <= process.slot)
		add_slot(os);
	task->slot = process.slot;
	/* If another program has been at the machine, the slot may not be free here. */
	if (os->tasks[task->slot]) {
		os_fail_with(os, ESRCH);
		task->slot = os->slots;
		add_slot(os);
	}
	os->tasks[task->slot] = task;
	roster_add(task);
	return task;
}

/* @text may be NULL. */
void task_set_text(struct task *task, struct inode *text)
{
	struct inode *old = task->text;

	task->text = text;
	if (text)
		text->runners++;
	if (old) {
		old->runners--;
		inode_let_go(task->os->fs, old);
	}
}

static void give_children_to_init(struct task *task)
{
	struct task *init = roster_find(task->os, INIT_PID, UINT32_MAX), *child;

	while ((child = roster_first_child(task))) {
		roster_set_parent(child, init);
		if (child->state == TASK_ZOMBIE)
			task_wake(init);
	}
}

/* For a process that the module has ended already. */
void task_forget(struct task *task, u16 status)
{
	struct os *os = task->os;

	task->state = TASK_ZOMBIE;
	task->exit_status = status;
	roster_update(task);
	for (int i = 0; i < DESCRIPTORS; i++)
		if (task->files[i])
			file_close(task, i);
	inode_close(os->fs, task->directory);
	task_set_text(task, NULL);
	give_children_to_init(task);
	wake_all(os, task->parent);
	if (task == os->first)
		os_end(os, status & SIGNAL_BITS ? STATUS_OF_SIGNAL + (status & SIGNAL_BITS) :
						  status >> 8);
}

void task_exit(struct task *task, u16 status)
{
	if (task->os->on_exit)
		task->os->on_exit(task, status);
	memory_call(task->os, V4MEM_EXIT, task->pid, 0, NULL);
	task_forget(task, status);
}

/* Remove a child that has ended. If there is none, the result is the module's error. */
int task_reap(struct task *parent, u16 *pid, u16 *status)
{
	struct task *child;
	u32 ended;
	int err = memory_call(parent->os, V4MEM_WAIT, parent->pid, 0, &ended);

	if (err)
		return err;
	child = roster_find(parent->os, ended, UINT32_MAX);
	if (!child || child->state != TASK_ZOMBIE || child == parent->os->first) {
		os_fail_with(parent->os, ESRCH);
		return ESRCH;
	}
	*pid = ended;
	*status = child->exit_status;
	parent->childrens_ticks += child->ticks + child->childrens_ticks;
	roster_remove(child);
	parent->os->tasks[child->slot] = NULL;
	free(child);
	return 0;
}
