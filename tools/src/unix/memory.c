// SPDX-License-Identifier: GPL-2.0
/* All that is asked of the module. What can move memory also goes into the journal. */
#include <endian.h>

#include "os.h"

static int ask(struct os *os, unsigned int command, void *argument)
{
	int err = os->machine_is_lost ? ESRCH :
					link_request(&os->journal.session.link, command, argument);

	if (err == ESRCH)
		os_fail_with(os, err);
	return err;
}

/* For a request that has no reason to fail, as its process is in core. */
static void insist(struct os *os, unsigned int command, void *argument)
{
	int err = ask(os, command, argument);

	if (err)
		os_fail_with(os, err);
}

/* ESRCH is an answer here: the process has ended. */
int memory_describe(const struct task *task, struct v4mem_process *process)
{
	*process = (struct v4mem_process){ .pid = task->pid };
	return link_request(&task->os->journal.session.link, V4MEM_PROCESS, process);
}

static u64 swaps_so_far(const struct os *os)
{
	return os->counters.swap_outs + os->counters.swap_ins;
}

/* Ask where it is, if anything has been swapped since that was known. */
void memory_find_place(struct task *task)
{
	struct v4mem_process process;

	if (task->swaps_seen != swaps_so_far(task->os) && !memory_describe(task, &process))
		task->in_core = process.place == V4MEM_IN_CORE;
	task->swaps_seen = swaps_so_far(task->os);
	roster_update(task);
}

static void find_place_of(struct os *os, u32 pid)
{
	struct task *task = roster_find(os, pid, UINT32_MAX);

	if (task)
		memory_find_place(task);
}

static void catch_up(struct os *os)
{
	struct v4mem_counters now = link_info(&os->journal.session.link).counters;

	/* Those of another boot say nothing about this one. */
	if (os->machine_is_lost || now.seconds < os->counters.seconds)
		return;
	if (now.seconds != os->counters.seconds)
		os->swapper_waits = false;
	os->fs->time += now.seconds - os->counters.seconds;
	os->counters = now;
}

/* A process that has to swap to grow runs the swapper and the clock, so anybody may have moved. */
static void catch_up_after_growth(struct os *os)
{
	u64 swaps_before = swaps_so_far(os);
	struct task **awake;

	catch_up(os);
	if (swaps_so_far(os) == swaps_before)
		return;
	awake = roster_list_awake(os);
	for (struct task **task = awake; *task; task++)
		memory_find_place(*task);
	free(awake);
}

/* For the requests that take a struct v4mem_call. @result is for those that give a pid. */
int memory_call(struct os *os, unsigned int command, u32 pid, u64 argument, u32 *result)
{
	struct v4mem_call call = { .pid = pid, .argument = argument };
	struct journal *journal = &os->journal;
	struct buffer *answer = journal_begin(journal);
	int err = ask(os, command, &call);

	if (result && !err) {
		*result = call.result;
		buffer_add(answer, "%u", *result);
	}
	switch (command) {
	case V4MEM_SPAWN:
		journal_add(journal, pid, err, "spawn");
		break;
	case V4MEM_FORK:
		journal_add(journal, pid, err, "fork %u", pid);
		break;
	case V4MEM_BRK:
		journal_add(journal, pid, err, "brk %u 0%llo", pid, argument);
		break;
	case V4MEM_EXIT:
		journal_add(journal, pid, err, "exit %u", pid);
		break;
	case V4MEM_WAIT:
		journal_add(journal, pid, err, "wait %u", pid);
		break;
	case V4MEM_SLEEP:
		journal_add(journal, pid, err, "sleep %u", pid);
		break;
	case V4MEM_WAKEUP:
		journal_add(journal, pid, err, "wakeup %u", pid);
		break;
	case V4MEM_TICK:
		journal_add(journal, pid, err, "tick %llu", argument);
		break;
	}
	if (command == V4MEM_FORK || command == V4MEM_BRK)
		journal_add_coremap(journal);
	if (command == V4MEM_BRK)
		catch_up_after_growth(os);
	else
		catch_up(os);
	return err;
}

/* Only when it is first needed, as a process is made in several steps. */
static const struct placing *placing_of(struct task *task)
{
	struct v4mem_process process;

	if (task->placing.pid != task->pid) {
		memory_describe(task, &process);
		references_place(&task->os->references, &task->placing, &process);
	}
	return &task->placing;
}

int memory_exec(struct task *task, struct v4mem_exec *exec)
{
	struct journal *journal = &task->os->journal;
	int err;

	journal_begin(journal);
	err = ask(task->os, V4MEM_EXEC, exec);
	journal_add(journal, task->pid, err, "exec %u %s", task->pid, exec->name);
	journal_add_coremap(journal);
	if (!err && task->os->references.file) {
		references_name(&task->os->references, task->pid, exec->name);
		task->placing = (struct placing){};
	}
	catch_up_after_growth(task->os);
	return err;
}

int memory_sched(struct os *os, bool *swapped_in)
{
	const u32 *victims = os->victims;
	struct v4mem_sched sched = { .capacity = os->slots, .victims = (uintptr_t)victims };
	struct buffer *answer = journal_begin(&os->journal);
	int err = ask(os, V4MEM_SCHED, &sched);

	for (u32 i = 0; i < min(sched.count, sched.capacity); i++)
		buffer_add_word(answer, "out=%u", victims[i]);
	if (sched.swapped_in)
		buffer_add_word(answer, "in=%u", sched.swapped_in);
	if (!err && !answer->length)
		buffer_add(answer, "none");
	journal_add(&os->journal, 0, err, "sched");
	if (sched.swapped_in)
		journal_add_coremap(&os->journal);
	catch_up(os);
	for (u32 i = 0; i < min(sched.count, sched.capacity); i++)
		find_place_of(os, victims[i]);
	find_place_of(os, sched.swapped_in);
	*swapped_in = sched.swapped_in;
	return err;
}

/* It may end sooner than asked, so that all its references have room. */
static int run_watched(struct task *task, struct v4mem_run *run)
{
	struct references *references = &task->os->references;
	const struct placing *placing = placing_of(task);
	struct v4mem_watched_run watched = {
		.run = *run,
		.touches = (uintptr_t)references->touches,
		.capacity = WATCHED_INSTRUCTIONS * TOUCHES_PER_INSTRUCTION,
	};
	int err;

	watched.run.count = min_t(u64, run->count, WATCHED_INSTRUCTIONS);
	err = ask(task->os, V4MEM_RUN_WATCHED, &watched);
	*run = watched.run;
	references_add_run(references, placing, min(watched.count, watched.capacity));
	return err;
}

/* The run ends at a growth of the stack, so that each is an operation of its own. */
int memory_run(struct task *task, u32 count, struct v4mem_run *run)
{
	struct journal *journal = &task->os->journal;
	int err;

	*run = (struct v4mem_run){ V4MEM_RUN_UNTIL_GROWN | V4MEM_RUN_NO_UNDO, task->pid, count };
	journal_begin(journal);
	err = task->os->references.file ? run_watched(task, run) : ask(task->os, V4MEM_RUN, run);
	task->reg = run->registers;
	if (run->stop == V4MEM_STOP_GROWN || run->stop == V4MEM_STOP_STACK_FULL ||
	    (err && run->fault.causes)) {
		journal_add(journal, task->pid, run->stop == V4MEM_STOP_STACK_FULL ? ENOMEM : err,
			    "grow %u", task->pid);
		journal_add_coremap(journal);
		catch_up_after_growth(task->os);
	}
	return err;
}

void memory_get_registers(struct task *task)
{
	struct v4mem_cpu cpu = { .pid = task->pid };

	insist(task->os, V4MEM_CPU, &cpu);
	task->reg = cpu.registers;
}

void memory_set_registers(struct task *task)
{
	insist(task->os, V4MEM_CPU, &(struct v4mem_cpu){ V4MEM_CPU_SET, task->pid, task->reg });
}

static u32 move(struct task *task, unsigned int command, u32 flags, u16 address, const void *bytes,
		u32 size)
{
	struct v4mem_io io = { flags, task->pid, address, size, (uintptr_t)bytes };

	if (size)
		insist(task->os, command, &io);
	if (task->os->references.file)
		references_add_copy(&task->os->references, placing_of(task), address, io.done,
				    command == V4MEM_WRITE);
	return io.done;
}

u32 copy_from_task(struct task *task, u16 address, void *bytes, u32 size)
{
	return move(task, V4MEM_READ, V4MEM_IO_BYTES, address, bytes, size);
}

u32 copy_to_task(struct task *task, u16 address, const void *bytes, u32 size)
{
	return move(task, V4MEM_WRITE, V4MEM_IO_BYTES, address, bytes, size);
}

/* As in V4, a word that cannot be read is -1, and one that cannot be written is lost. */
void words_from_task(struct task *task, u16 address, u16 *words, u32 count)
{
	u32 done = move(task, V4MEM_READ, 0, address, words, count * sizeof(u16)) / sizeof(u16);

	for (u32 i = 0; i < count; i++)
		words[i] = i < done ? le16toh(words[i]) : UINT16_MAX;
}

bool word_to_task(struct task *task, u16 address, u16 word)
{
	word = htole16(word);
	return move(task, V4MEM_WRITE, 0, address, &word, sizeof(word));
}

/* Add a string and its NUL. It is read a click at a time, so as not to fault beyond its end. */
int string_from_task(struct task *task, u16 address, struct buffer *string)
{
	for (u32 total = 0; total < KT11_ADDRESS_SPACE;) {
		u32 size = V4MEM_CLICK - (address + total) % V4MEM_CLICK, length;
		char piece[V4MEM_CLICK];

		if (copy_from_task(task, address + total, piece, size) < size)
			break;
		length = strnlen(piece, size);
		buffer_append(string, piece, min(length + 1, size));
		if (length < size)
			return 0;
		total += size;
	}
	return BAD_ADDRESS;
}
