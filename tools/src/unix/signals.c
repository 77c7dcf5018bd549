// SPDX-License-Identifier: GPL-2.0
/* Signals. A process has one pending at most, and acts on it only when its turn comes. */
#include "os.h"

static const char *const signal_names[SIGNALS] = {
	[SIGNAL_HANGUP] = "hangup",
	[SIGNAL_INTERRUPT] = "interrupt",
	[SIGNAL_QUIT] = "quit",
	[SIGNAL_RESERVED] = "illegal instruction",
	[SIGNAL_BPT] = "bpt",
	[SIGNAL_IOT] = "iot",
	[SIGNAL_EMT] = "emt",
	[SIGNAL_FLOAT] = "floating exception",
	[SIGNAL_KILL] = "killed",
	[SIGNAL_BUS] = "bus error",
	[SIGNAL_SEGMENT] = "memory fault",
	[SIGNAL_BAD_CALL] = "bad system call",
};

void signal_post(struct task *task, u8 number)
{
	if (task->pid == INIT_PID || task->state == TASK_ZOMBIE)
		return;
	task->pending_signal = number;
	task->signal_cause = NULL;
	task_wake(task);
}

static u16 pending_action(const struct task *task)
{
	return task->pending_signal < SIGNALS ? task->actions[task->pending_signal] : 0;
}

bool signal_is_due(const struct task *task)
{
	return task->pending_signal && !(pending_action(task) & ACTION_IGNORE);
}

static void push(struct task *task, u16 word)
{
	task->reg.r[V4MEM_SP] -= sizeof(word);
	word_to_task(task, task->reg.r[V4MEM_SP], word);
}

void signal_report_death(const struct task *task, const char *program, u16 status)
{
	const char *cause = task->signal_cause;
	u8 number = status & SIGNAL_BITS;

	announce("%s has died of signal %u (%s%s%s), with pc at %06o%s", program, number,
		 number < SIGNALS ? signal_names[number] : "no name", cause ? ": " : "",
		 cause ? cause : "", task->reg.r[V4MEM_PC], status & CORE_DUMPED ? "; core dumped" : "");
}

/* Act on a signal that is due. Return whether the process lives on, in its handler. */
bool signal_act(struct task *task)
{
	u16 handler = pending_action(task);
	u8 number = task->pending_signal;
	bool has_dumped;
	u16 status;

	task->pending_signal = 0;
	if (handler) {
		task->actions[number] = 0;
		task->last_error = 0;
		push(task, USER_MODE | task->reg.ps);
		push(task, task->reg.r[V4MEM_PC]);
		task->reg.r[V4MEM_PC] = handler;
		return true;
	}
	has_dumped = number >= SIGNAL_QUIT && number < SIGNALS && number != SIGNAL_KILL &&
		     core_file_write(task);
	status = task->reg.r[0] << 8 | number | (has_dumped ? CORE_DUMPED : 0);
	/* A shell tells of its children's deaths, but the first program has none above it. */
	if (task == task->os->first && !task->os->ended)
		signal_report_death(task, task->os->program, status);
	task_exit(task, status);
	return false;
}
