// SPDX-License-Identifier: GPL-2.0
/* Whose turn it is, and when the swapper runs. Both are as in V4. */
#include "os.h"
#include "terminal.h"

/* Passes in a row that may find swap full, while others run on and might free some. */
#define MAX_FULL_PASSES 100

/* Ctrl-C and Ctrl-\ are for every process. The host's other signals end the run. */
static void attend_to_host(struct os *os)
{
	int number = system_take_signal();
	struct task *task;

	if (number == HOST_INTERRUPT || number == HOST_QUIT) {
		for_each_task(task, os)
			signal_post(task, number == HOST_INTERRUPT ? SIGNAL_INTERRUPT : SIGNAL_QUIT);
		/* Or a shell that ignores both would leave no way out, as Ctrl-D is a mere byte. */
		if (terminal_flags() & TERMINAL_RAW && os->streams.input == INPUT_TERMINAL)
			terminal_set_flags(TERMINAL_USUAL);
	} else if (number) {
		os_end(os, STATUS_OF_SIGNAL + number);
		return;
	}
	system_terminal_refresh();
	if (roster_first_sleeper(os, &os->streams) && system_wait(true, 0))
		wake_all(os, &os->streams);
}

static void end_sleeps(struct os *os)
{
	struct task *task;

	while ((task = roster_first(os, LIST_OF_ALARMS)) && alarm_clock(os) >= task->call.alarm)
		task_wake(task);
}

/* It goes on until it can bring nobody in. Then it waits for a sleeper, or the next second. */
static void run_swapper(struct os *os)
{
	while (!os->swapper_waits && roster_first(os, LIST_ON_SWAP) && !system_has_signal()) {
		bool swapped_in;
		int err = memory_sched(os, &swapped_in);

		os->swapper_waits = !swapped_in;
		os->swap_full_for = err == ENOSPC ? os->swap_full_for + 1 : 0;
		if (err && (err != ENOSPC || os->swap_full_for == MAX_FULL_PASSES))
			os_fail_with(os, err);
	}
}

/* Process 1 has no program. All that it does is to wait for orphans. */
static void act_as_init(struct task *init)
{
	u16 pid, status;

	while (!task_reap(init, &pid, &status))
		;
	task_sleep(init, init, PRIORITY_CHILD);
}

static bool can_run(const struct task *task)
{
	return task->state == TASK_IN_PROGRAM && !task->os->ended;
}

/* Run a process up to the next tick of the clock, or to its next trap. */
static void run_a_while(struct task *task)
{
	struct os *os = task->os;
	struct v4mem_run run;
	int err = memory_run(task, clock_instructions_left(os), &run);
	bool second_has_ended;

	if (err && !run.fault.causes) {
		os_fail_with(os, err);
		return;
	}
	if (err)
		os_note(os, err, "a stack cannot grow");
	/* One that faults takes time too, or a process that ignores its faults would stop the clock. */
	second_has_ended = clock_charge(task, max_t(u32, run.done, 1));
	if (run.stop != V4MEM_STOP_COUNT && run.stop != V4MEM_STOP_GROWN)
		trap_serve(task, &run);

	if (second_has_ended && can_run(task)) {
		trap_take_signal(task);
		if (task->priority < PRIORITY_BUSY)
			task->priority++;
		os->turn_is_over = true;
	}
}

static void give_turn(struct task *task)
{
	task->os->turn_is_over = false;
	trap_resume(task);
	while (can_run(task) && !task->os->turn_is_over && !system_has_signal())
		run_a_while(task);
	roster_update(task);
	os_note_full_disk(task->os);
}

/* Give one process a turn, or wait if none can run. The caller goes on until the run has ended. */
void os_take_turn(struct os *os)
{
	struct task *task;

	attend_to_host(os);
	end_sleeps(os);
	run_swapper(os);
	if (os->ended)
		return;
	task = roster_next_ready(os, os->last_slot);
	if (!task) {
		clock_idle(os);
		return;
	}
	os->last_slot = task->slot;
	if (task->pid == INIT_PID)
		act_as_init(task);
	else
		give_turn(task);
}
