// SPDX-License-Identifier: GPL-2.0
#include <endian.h>

#include "session.h"

static u32 pid_of(const struct command *command)
{
	return narrow(arg_or(command, 0, 0));
}

/* The first five are in the order of their V4MEM_BOOT_* flags. */
static const struct verb_option boot_options[] = {
	{ "core", ARG_EXTENT }, { "swap", ARG_EXTENT }, { "nproc", ARG_NUMBER },
	{ "ntext", ARG_NUMBER }, { "maxmem", ARG_NUMBER }, { "policy", ARG_CHOICE, policy_names },
	{ "compact", ARG_TRIGGER }, {}
};

static int run_boot(struct session *session, const struct command *command)
{
	const struct arg *options = command->options;
	struct v4mem_boot boot = {
		.flags = options_given(command, 5),
		.core = arg_extent(&options[0]),
		.swap = arg_extent(&options[1]),
		.nproc = narrow(options[2].value),
		.ntext = narrow(options[3].value),
		.maxmem = narrow(options[4].value),
		.policy = options[5].value,
		.compaction = arg_compaction(&options[6]),
	};

	session->began_afresh = true;
	return link_request(&session->link, V4MEM_BOOT, &boot);
}

static int run_call(struct session *session, const struct command *command)
{
	struct v4mem_call call = { .pid = pid_of(command), .argument = arg_or(command, 1, 0) };
	int err = link_request(&session->link, command->verb->code, &call);

	if (err || !strchr(command->verb->signature, '='))
		return err;
	say_address(session, call.result, false);
	if (command->verb->code == V4MEM_WAIT)
		because(session, "process %llu is the ended child in the lowest slot", call.result);
	return 0;
}

static int run_exec(struct session *session, const struct command *command)
{
	const struct symbol *program = symbol_find(&session->programs, command->args[1].text);
	struct v4mem_exec exec = { .pid = pid_of(command) };
	struct buffer args = {};
	int err;

	if (!program)
		return ENOENT;
	/* The program's name is its first argument, as a shell would have it. */
	for (size_t i = 1; i < command->count; i++)
		buffer_append(&args, command->args[i].text, strlen(command->args[i].text) + 1);
	exec.file = (uintptr_t)program->bytes;
	exec.file_size = program->size;
	exec.args = (uintptr_t)args.chars;
	exec.args_size = args.length;
	memcpy(exec.name, program->name, strnlen(program->name, sizeof(exec.name)));
	err = link_request(&session->link, V4MEM_EXEC, &exec);
	free(args.chars);
	return err;
}

static int run_sched(struct session *session, const struct command *command)
{
	static u32 victims[V4MEM_MAX_TABLE];
	struct v4mem_sched sched = { .capacity = V4MEM_MAX_TABLE, .victims = (uintptr_t)victims };
	int err = link_request(&session->link, V4MEM_SCHED, &sched);

	for (u32 i = 0; i < sched.count; i++)
		say(session, "out=%u", victims[i]);
	if (sched.swapped_in)
		say(session, "in=%u", sched.swapped_in);
	return say_none_if_empty(session, err);
}

/* The verb's code is its width in bytes. */
static struct v4mem_io new_io(const struct command *command, u64 count)
{
	u32 width = command->verb->code, size = min(count, V4MEM_MAX_IO / width) * width;

	return (struct v4mem_io){
		.flags = width == 1 ? V4MEM_IO_BYTES : 0,
		.pid = pid_of(command),
		.address = narrow(command->args[1].value),
		.size = size,
		.buffer = (uintptr_t)reallocate(NULL, size, 1),
	};
}

/* More than one request can hold is refused only if no fault comes first. */
static int run_read(struct session *session, const struct command *command)
{
	u64 count = arg_or(command, 2, 1), width = command->verb->code;
	struct v4mem_io io = new_io(command, count);
	u8 *bytes = (u8 *)(uintptr_t)io.buffer;
	int err = link_request(&session->link, V4MEM_READ, &io);

	if (!err && io.fault.causes)
		say_fault(session, io.fault);
	else if (!err && count > io.size / width)
		err = E2BIG;
	for (u32 at = 0; !err && !io.fault.causes && at < io.done; at += width)
		say(session, "0%o", width == 1 ? bytes[at] : bytes[at] | bytes[at + 1] << 8);
	free(bytes);
	return say_none_if_empty(session, err);
}

static int run_write(struct session *session, const struct command *command)
{
	u64 count = command->count - 2, width = command->verb->code;
	struct v4mem_io io = new_io(command, count);
	u8 *bytes = (u8 *)(uintptr_t)io.buffer;
	int err = count > io.size / width ? E2BIG : 0;

	for (u64 i = 0; !err && i < count; i++) {
		u64 value = htole64(command->args[2 + i].value);

		memcpy(bytes + i * width, &value, width);
		if (command->args[2 + i].value >> 8 * width)
			err = EINVAL;
	}
	err = err ?: link_request(&session->link, V4MEM_WRITE, &io);
	if (!err && io.fault.causes)
		say_fault(session, io.fault);
	free(bytes);
	return err;
}

static int run_holes(struct session *session, const struct command *command)
{
	return say_extents(session, command->verb->code, 0);
}

static int run_ps(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_PROCESSES, 0, &session->table);

	for (size_t i = 0; i < session->table.count; i++) {
		const struct v4mem_process *row = &session->table.processes[i];

		say(session, "%u:%s", row->pid, place_names[row->place]);
		if (row->place != V4MEM_ZOMBIE)
			buffer_add(&session->result, ":%u@%llu", row->size, row->address);
	}
	return say_none_if_empty(session, err);
}

static int run_texts(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_TEXTS, 0, &session->table);

	for (size_t i = 0; i < session->table.count; i++) {
		const struct v4mem_text *row = &session->table.texts[i];

		say(session, "%s:%s:%u@%llu:%u/%u", row->name, row->users_in_core ? "core" : "swap",
		    row->size, row->users_in_core ? row->click : row->block, row->users_in_core,
		    row->users);
	}
	return say_none_if_empty(session, err);
}

static int run_regs(struct session *session, const struct command *command)
{
	struct v4mem_process process = { .pid = pid_of(command) };
	int err = link_request(&session->link, V4MEM_PROCESS, &process);

	if (err)
		return err;
	if (process.place != V4MEM_IN_CORE)
		return EAGAIN;
	because(session, "the image is at click %llu: %d clicks of user block, %u of data, %u of stack",
		process.address, V4MEM_USER_CLICKS, process.data, process.stack);
	say_registers(session, process.pages);
	return 0;
}

static int run_sp(struct session *session, const struct command *command)
{
	struct v4mem_process process = { .pid = pid_of(command) };
	int err = link_request(&session->link, V4MEM_PROCESS, &process);

	if (!err)
		say_address(session, process.stack_pointer, true);
	return err;
}

static int run_traffic(struct session *session, const struct command *command)
{
	struct v4mem_counters counters = link_info(&session->link).counters;

	say(session, "out=%llu in=%llu seconds=%llu", counters.swap_outs, counters.swap_ins,
	    counters.seconds);
	return 0;
}

const struct verb machine_verbs[] = {
	{ "boot", "", run_boot, 0,
	  "[core=EXTENT] [swap=EXTENT] [nproc=] [ntext=] [maxmem=] [policy=] [compact=]",
	  "end all processes and start afresh", .options = boot_options },
	{ "spawn", "=", run_call, V4MEM_SPAWN, "", "make a process with only a user block" },
	{ "fork", "p=", run_call, V4MEM_FORK, "PID", "copy a process" },
	{ "exec", "pw[w*", run_exec, 0, "PID NAME [ARG...]", "load a program" },
	{ "brk", "pn", run_call, V4MEM_BRK, "PID ADDRESS", "set the end of the data" },
	{ "grow", "p", run_call, V4MEM_GROW, "PID", "add 20 clicks to the stack" },
	{ "exit", "p", run_call, V4MEM_EXIT, "PID", "end a process" },
	{ "wait", "p=", run_call, V4MEM_WAIT, "PID", "remove a child that has ended" },
	{ "sleep", "p", run_call, V4MEM_SLEEP, "PID", "put a process to sleep" },
	{ "wakeup", "p", run_call, V4MEM_WAKEUP, "PID", "wake a process" },
	{ "sched", "", run_sched, 0, "", "run one pass of the swapper" },
	{ "swapout", "p", run_call, V4MEM_SWAPOUT, "PID", "write a process to swap" },
	{ "swapin", "p", run_call, V4MEM_SWAPIN, "PID", "run the swapper until it is in core" },
	{ "read", "pn[n", run_read, 2, "PID ADDRESS [COUNT]", "read words through the registers" },
	{ "write", "pnn*", run_write, 2, "PID ADDRESS WORD...", "write words" },
	{ "readb", "pn[n", run_read, 1, "PID ADDRESS [COUNT]", "read bytes" },
	{ "writeb", "pnn*", run_write, 1, "PID ADDRESS BYTE...", "write bytes" },
	{ "coremap", "", run_holes, V4MEM_TABLE_COREMAP, "", "the holes in core, in clicks" },
	{ "swapmap", "", run_holes, V4MEM_TABLE_SWAPMAP, "", "the holes in swap, in blocks" },
	{ "ps", "", run_ps, 0, "", "the processes, in slot order" },
	{ "texts", "", run_texts, 0, "", "the shared texts, with users in core and in all" },
	{ "regs", "p", run_regs, 0, "PID", "the segmentation registers" },
	{ "sp", "p=", run_sp, 0, "PID", "the stack pointer, as exec left it" },
	{ "traffic", "", run_traffic, 0, "", "swaps and seconds since boot" },
	{}
};
