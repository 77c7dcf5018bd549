// SPDX-License-Identifier: GPL-2.0
/* Time, which is counted in instructions. So a run does not depend on the speed of the host. */
#include "os.h"

/* About what a PDP-11/45 with core memory did. */
#define INSTRUCTIONS_PER_TICK	5000
#define TICKS_PER_SECOND	60

/* Until the next tick. */
u32 clock_instructions_left(const struct os *os)
{
	return INSTRUCTIONS_PER_TICK - os->instructions % INSTRUCTIONS_PER_TICK;
}

/* Add one to the counter for pc, in the array that the process has given to profil. */
static void sample(struct task *task)
{
	struct profile *profile = &task->profile;
	u16 words = (u16)(task->reg.r[V4MEM_PC] - profile->first_pc) / sizeof(u16);
	u16 offset = ((words * profile->scale >> 14) + 1) & ~1, count;

	if (offset >= profile->size)
		return;
	words_from_task(task, profile->counters + offset, &count, 1);
	if (!word_to_task(task, profile->counters + offset, count + 1))
		profile->scale = 0;
}

/* Time that the host has lost is not made up for. */
static void keep_pace(struct os *os)
{
	u64 now = monotonic_ns();

	if (now < os->next_tick)
		system_wait(false, os->next_tick - now);
	os->next_tick = max(now, os->next_tick) + NANOSECONDS_PER_SECOND / TICKS_PER_SECOND;
}

static void end_second(struct os *os)
{
	os->instructions = 0;
	memory_call(os, V4MEM_TICK, 0, 1, NULL);
}

/* Count what @task has run, which does not go past a tick. Return whether a second has ended. */
bool clock_charge(struct task *task, u32 instructions)
{
	struct os *os = task->os;

	os->instructions += instructions;
	if (os->instructions % INSTRUCTIONS_PER_TICK)
		return false;
	task->ticks++;
	if (task->profile.scale && task->in_core)
		sample(task);
	if (os->paced)
		keep_pace(os);
	if (os->instructions < INSTRUCTIONS_PER_TICK * TICKS_PER_SECOND)
		return false;
	end_second(os);
	return true;
}

/* How long the host is to wait, before the second is over. */
static u64 idle_nanoseconds(const struct os *os, const struct task *first_alarm)
{
	u64 now = alarm_clock(os);

	if (os->paced)
		return NANOSECONDS_PER_SECOND;
	if (os->streams.input != INPUT_TERMINAL || roster_first(os, LIST_ON_SWAP))
		return 0;
	return min(max(first_alarm->call.alarm, now) - now, NANOSECONDS_PER_SECOND);
}

/* Nobody can run. Go on to the next second, or wait for the user. */
void clock_idle(struct os *os)
{
	bool has_reader = roster_first_sleeper(os, &os->streams);
	const struct task *first_alarm = roster_first(os, LIST_OF_ALARMS);

	if (system_has_signal())
		return;
	if (first_alarm || roster_first(os, LIST_ON_SWAP)) {
		u64 wait = idle_nanoseconds(os, first_alarm);

		if (!wait || !system_wait(has_reader, wait))
			end_second(os);
	} else if (has_reader || os->streams.input == INPUT_TERMINAL) {
		system_wait(has_reader, WAIT_FOR_EVER);
	} else {
		os_fail(os, "every process is waiting, and nothing is left that could wake one");
	}
}
