// SPDX-License-Identifier: GPL-2.0
/* The swapper and its clock: who goes to swap, and who comes back. */
#include "text.h"

/* Against thrashing: seconds that two awake processes must wait before they trade places. */
#define CANDIDATE_MIN_AGE	3
#define VICTIM_MIN_AGE		2

static bool is_too_young(struct machine *machine, const struct process *process, u64 min_age,
			 enum v4mem_why why)
{
	u64 age = process_age(machine, process);

	if (age < min_age)
		emit(machine->log, STALL, .why = why, .who = process->pid, .count = age);
	return age < min_age;
}

/* Who is to make room for @candidate: the first sleeper, or else the oldest in core. */
static struct process *choose_victim(struct machine *machine, const struct process *candidate,
				     enum v4mem_why *why)
{
	struct process *victim = process_first_in(machine, QUEUE_SLEEPING, 0);

	*why = victim ? V4MEM_WHY_FIRST_SLEEPER : V4MEM_WHY_OLDEST;
	if (victim)
		return victim;
	victim = process_first_in(machine, QUEUE_RUNNING, 0);
	/* Every process fits a core that has only loans, so there is somebody in it. */
	if (WARN_ON_ONCE(!victim))
		return NULL;
	if (is_too_young(machine, candidate, CANDIDATE_MIN_AGE, V4MEM_WHY_CANDIDATE_YOUNG) ||
	    is_too_young(machine, victim, VICTIM_MIN_AGE, V4MEM_WHY_VICTIM_YOUNG))
		return NULL;
	return victim;
}

/* These two can change during a pass, as a victim may take the candidate's text with it. */
static u32 room_needed(const struct process *process)
{
	return text_absent(process) + image_clicks(process->size);
}

static struct owner room_owner(const struct process *process)
{
	return OWNER(text_absent(process) ? V4MEM_ROLE_TEXT_AND_IMAGE : V4MEM_ROLE_IMAGE,
		     process->pid);
}

/**
 * swapper_pass() - try to bring one process in (one round of V4's sched)
 * @machine: the machine
 * @pass: says how, and gets what was done
 *
 * Return: 0, also if nobody could come in; or -ENOSPC, -EIO or -EINTR. Swaps that were
 * made before an error stand.
 */
int swapper_pass(struct machine *machine, struct pass *pass)
{
	struct process *candidate, *victim;
	struct v4mem_extent room;
	enum v4mem_why why;
	int err;

	/* 1. The candidate is the process that has been on swap longest, of those awake. */
	candidate = process_first_in(machine, QUEUE_WAITING, 0);
	pass->candidate = candidate;
	if (!candidate) {
		emit(machine->log, STALL, .why = V4MEM_WHY_NO_CANDIDATE);
		return 0;
	}
	emit(machine->log, CANDIDATE, .role = room_owner(candidate).role, .who = candidate->pid,
	     .extent.size = room_needed(candidate), .count = process_age(machine, candidate));

	/*
	 * 2. Swap others out until there is a hole for it. Each victim is asleep or has
	 * waited less, so the candidate stays the same.
	 */
	while (coremap_alloc(machine, room_needed(candidate), room_owner(candidate), &room)) {
		victim = choose_victim(machine, candidate, &why);
		if (!victim)
			return 0;
		if (fatal_signal_pending(current))
			return -EINTR;
		err = swap_out(machine, victim, victim->size, why);
		if (err)
			return err;
		if (pass->victims)
			pass->victims->add(pass->victims, &victim->pid, sizeof(victim->pid));
		cond_resched();
	}

	/* 3. Read it in. If that fails, later passes leave it alone until it is woken. */
	err = swap_in(machine, candidate, room);
	if (err) {
		map_free(&machine->core.map, room, room_owner(candidate));
		process_set_damaged(machine, candidate, true);
		return err;
	}
	pass->swapped_in = true;
	return 0;
}

/**
 * swapper_tick() - let time pass, which makes every process older
 * @machine: the machine
 * @seconds: how much
 */
void swapper_tick(struct machine *machine, u32 seconds)
{
	machine->counters.seconds += seconds;
	if (trigger_on_tick(&machine->trigger, seconds))
		compact_core(machine, V4MEM_WHY_TIMER);
}

/**
 * swapper_bring_in() - run the swapper and the clock until a process is in core
 * @machine: the machine
 * @process: a process that is awake
 *
 * Return: 0, or the error of swapper_pass().
 */
int swapper_bring_in(struct machine *machine, struct process *process)
{
	while (!is_resident(&process->home)) {
		struct pass pass = {};
		int err;

		/* The swapper would never choose it. */
		if (WARN_ON_ONCE(process->asleep || process->damaged))
			return -EINVAL;
		if (fatal_signal_pending(current))
			return -EINTR;
		err = swapper_pass(machine, &pass);
		/* Another's damage has put it out of the way, and is no reason to give up. */
		if (err && (pass.candidate == process || !pass.candidate->damaged))
			return err;
		if (!err && !pass.swapped_in) {
			emit(machine->log, TICK, .who = process->pid);
			swapper_tick(machine, 1);
		}
		cond_resched();
	}
	return 0;
}

/**
 * swapper_make_runnable() - wake a process and bring it in, as must come before all that
 *	it does
 * @machine: the machine
 * @process: the process
 *
 * Return: 0, or the error of swapper_pass(). After an error, a sleeper sleeps on.
 */
int swapper_make_runnable(struct machine *machine, struct process *process)
{
	bool was_asleep = process->asleep;
	int err;

	process_wakeup(machine, process);
	err = swapper_bring_in(machine, process);
	if (err)
		process_set_asleep(machine, process, was_asleep);
	return err;
}
