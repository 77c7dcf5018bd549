// SPDX-License-Identifier: GPL-2.0
/* What V4 does when a process stops: a system call, or a signal. */
#include "asm/instructions.h"
#include "calls/calls.h"

#define INDIRECT	0
#define TRAPS_IN_A_TURN	16

static const struct {
	call_fn *serve;		/* NULL for a number that is not used */
	u8 words;		/* of arguments after the instruction */
} calls[SYSTEM_CALLS] = {
	[0]  = { call_nothing },	[1]  = { call_exit },		[2]  = { call_fork },
	[3]  = { call_read, 2 },	[4]  = { call_write, 2 },	[5]  = { call_open, 2 },
	[6]  = { call_close },		[7]  = { call_wait },		[8]  = { call_creat, 2 },
	[9]  = { call_link, 2 },	[10] = { call_unlink, 1 },	[11] = { call_exec, 2 },
	[12] = { call_chdir, 1 },	[13] = { call_time },		[14] = { call_mknod, 3 },
	[15] = { call_chmod, 2 },	[16] = { call_chown, 2 },	[17] = { call_break, 1 },
	[18] = { call_stat, 2 },	[19] = { call_seek, 2 },	[21] = { call_mount, 3 },
	[22] = { call_umount, 1 },	[23] = { call_setuid },		[24] = { call_getuid },
	[25] = { call_stime },		[28] = { call_fstat, 1 },	[30] = { call_nothing, 1 },
	[31] = { call_stty, 1 },	[32] = { call_gtty, 1 },	[34] = { call_nice },
	[35] = { call_sleep },		[36] = { call_sync },		[37] = { call_kill, 1 },
	[38] = { call_csw },		[41] = { call_dup },		[42] = { call_pipe },
	[43] = { call_times, 1 },	[44] = { call_profil, 4 },	[46] = { call_setgid },
	[47] = { call_getgid },		[48] = { call_signal, 2 },
};

/* V4's numbers for a system call and for the FP11. Any other leaves 100 more as its error. */
#define TRAP_OF_CALL	6
#define TRAP_OF_FLOAT	8
#define ERROR_OF_TRAP	100

static const struct trap {
	enum v4_signal signal;
	u8 type;
} traps[] = {
	[V4MEM_STOP_EMT]	= { SIGNAL_EMT, 5 },
	[V4MEM_STOP_BPT]	= { SIGNAL_BPT, 2 },
	[V4MEM_STOP_IOT]	= { SIGNAL_IOT, 3 },
	[V4MEM_STOP_RESERVED]	= { SIGNAL_RESERVED, 1 },
	[V4MEM_STOP_ILLEGAL]	= { SIGNAL_BUS, 0 },
	[V4MEM_STOP_FLOAT]	= { SIGNAL_FLOAT, TRAP_OF_FLOAT },
	[V4MEM_STOP_FAULT]	= { SIGNAL_SEGMENT, 9 },
	[V4MEM_STOP_STACK_FULL]	= { SIGNAL_SEGMENT, 9 },
};

/* Every trap ends here. A signal comes first, and a handler of it hides the error. */
static void return_to_program(struct task *task, int error)
{
	task->state = TASK_IN_PROGRAM;
	task->last_error = error;
	if (signal_is_due(task)) {
		if (!signal_act(task))
			return;
		error = 0;
	}
	if (error) {
		task->reg.ps |= V4MEM_PS_C;
		task->reg.r[0] = error;
	}
	memory_set_registers(task);

	/* One that makes many calls and never sleeps has to let others run. */
	task->priority = PRIORITY_USER + task->nice;
	if (task->traps_since_sleep++ == TRAPS_IN_A_TURN) {
		task->traps_since_sleep = 0;
		task->priority++;
		task->os->turn_is_over = true;
	}
}

static void make_call(struct task *task)
{
	call_fn *serve = calls[task->call.number].serve;
	int error = serve ? serve(task, task->reg.r, task->call.words) : NO_SUCH_CALL;

	if (task->state == TASK_ZOMBIE)
		return;
	if (error == BLOCKED) {
		task->state = TASK_IN_CALL;
		task->call.is_repeat = true;
		if (signal_is_due(task))
			task_wake(task);
		return;
	}
	if (error >= NO_SUCH_CALL)
		signal_post(task, SIGNAL_BAD_CALL);
	return_to_program(task, error);
}

/* The arguments follow the instruction; or, for an indirect call, the word that it points to. */
static void read_call(struct task *task, u16 instruction)
{
	struct call *call = &task->call;
	u16 *pc = &task->reg.r[V4MEM_PC], arguments = *pc;

	*call = (struct call){ .number = instruction % SYSTEM_CALLS };
	if (call->number == INDIRECT) {
		words_from_task(task, *pc, &arguments, 1);
		words_from_task(task, arguments, &instruction, 1);
		call->number = instruction % SYSTEM_CALLS;
		arguments += sizeof(u16);
		*pc += sizeof(u16);
	} else {
		*pc += calls[call->number].words * sizeof(u16);
	}
	words_from_task(task, arguments, call->words, calls[call->number].words);
}

/* Where one signal has several causes, which it was. */
static const char *cause_of(const struct v4mem_run *run)
{
	if (run->fault.causes & V4MEM_FAULT_ODD)
		return "a word at an odd address";
	if (run->stop == V4MEM_STOP_STACK_FULL)
		return "the stack cannot grow";
	if (run->stop == V4MEM_STOP_FAULT)
		return run->fault.causes == V4MEM_FAULT_RO ? "a write to the shared text" :
							     "an address outside the program";
	if (run->stop == V4MEM_STOP_ILLEGAL && !run->instruction)
		return "a halt, which any word of 0 is; a program ends with 'sys exit'";
	return NULL;
}

/* For a run that has stopped at a trap or a fault. */
void trap_serve(struct task *task, const struct v4mem_run *run)
{
	/* The same vector serves an odd address and halt. */
	bool odd = run->fault.causes & V4MEM_FAULT_ODD;
	const struct trap *trap = &traps[odd ? V4MEM_STOP_ILLEGAL : run->stop];

	if (run->stop == V4MEM_STOP_SYS) {
		task->trap_type = TRAP_OF_CALL;
		task->reg.ps &= ~V4MEM_PS_C;
		read_call(task, run->instruction);
		make_call(task);
		return;
	}
	task->trap_type = trap->type;
	signal_post(task, trap->signal);
	task->signal_cause = cause_of(run);
	/* For the FP11, V4 forgets to clear the error of the trap before. */
	return_to_program(task, trap->type == TRAP_OF_FLOAT ? task->last_error :
							      ERROR_OF_TRAP + trap->type);
}

/* At the start of a turn. A signal ends a call that was waiting, as if that had succeeded. */
void trap_resume(struct task *task)
{
	if (task->state == TASK_IN_CALL && !signal_is_due(task))
		make_call(task);
	else if (task->state != TASK_IN_PROGRAM)
		return_to_program(task, 0);
}

/* For one that is running its program, which looks for a signal only once a second. */
void trap_take_signal(struct task *task)
{
	if (signal_is_due(task) && signal_act(task))
		memory_set_registers(task);
}
