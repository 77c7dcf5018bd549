// SPDX-License-Identifier: GPL-2.0
/* The verbs for the V4 machine and its processes. */
#include <endian.h>

#include "verbs.h"
#include "view/explain/listings.h"

static const struct parameter boot_options[] = {
	{ "core", ARG_EXTENT, .flag = V4MEM_BOOT_CORE, .unit = V4MEM_CLICK },
	{ "swap", ARG_EXTENT, .flag = V4MEM_BOOT_SWAP, .unit = V4MEM_BLOCK },
	{ "nproc", ARG_NUMBER, .flag = V4MEM_BOOT_NPROC },
	{ "ntext", ARG_NUMBER, .flag = V4MEM_BOOT_NTEXT },
	{ "maxmem", ARG_NUMBER, .flag = V4MEM_BOOT_MAXMEM, .unit = V4MEM_CLICK },
	{ "policy", ARG_CHOICE, .choices = policy_names },
	{ "compact", ARG_TRIGGER },
	{}
};

/* The answers will not be those of an empty machine. A scenario with a pager of its own expects that. */
static void tell_of_lent_core(const struct session *session)
{
	struct v4mem_usage core = link_info(&session->link).core;

	if (core.free < core.extent.size && link_request(&session->link, V4MEM_PAGER_STATS,
							 &(struct v4mem_pager_stats){}))
		announce("a Linux program's pager has %llu of this core's %llu clicks, and keeps them",
			 core.extent.size - core.free, core.extent.size);
}

static int run_boot(struct session *session, const struct command *command)
{
	struct v4mem_boot boot = {
		.flags = option_flags(command),
		.core = arg_extent(arg_named(command, "core")),
		.swap = arg_extent(arg_named(command, "swap")),
		.nproc = arg_u32(command, "nproc"),
		.ntext = arg_u32(command, "ntext"),
		.maxmem = arg_u32(command, "maxmem"),
		.policy = arg_value(command, "policy"),
		.compaction = arg_compaction(arg_named(command, "compact")),
	};
	int err;

	/* A size alone starts at the first block that is not the device's header. */
	if (!arg_named(command, "swap")->has_address)
		boot.swap.address = V4MEM_SWAP_FIRST_BLOCK;
	session->began_afresh = true;
	err = link_request(&session->link, V4MEM_BOOT, &boot);
	if (!err)
		tell_of_lent_core(session);
	return err;
}

static int run_call(struct session *session, const struct command *command)
{
	struct v4mem_call call = {
		.pid = arg_u32(command, "PID"),
		.argument = arg_value(command, "ADDRESS"),
	};
	int err = link_request(&session->link, command->verb->code, &call);

	if (err || !command->verb->gives_number)
		return err;
	say_address(session, call.result, NOTATION_DECIMAL);
	if (command->verb->code == V4MEM_WAIT)
		because(session, "process %llu is the ended child in the lowest slot", call.result);
	return 0;
}

static int run_exec(struct session *session, const struct command *command)
{
	const struct symbol *program = symbol_find(&session->programs, arg_text(command, "NAME"));
	struct v4mem_exec exec = { .pid = arg_u32(command, "PID") };
	struct buffer args = {};
	const struct arg *words;
	size_t count;
	int err;

	if (!program)
		return ENOENT;
	/* The program's name is its first argument, as a shell would have it. */
	buffer_append(&args, program->name, strlen(program->name) + 1);
	words = arg_list(command, "ARG", &count);
	for (size_t i = 0; i < count; i++)
		buffer_append(&args, words[i].text, strlen(words[i].text) + 1);
	exec.file = (uintptr_t)program->bytes;
	exec.file_size = program->size;
	exec.args = (uintptr_t)args.chars;
	exec.args_size = args.length;
	memcpy(exec.name, program->name, strnlen(program->name, sizeof(exec.name)));
	err = link_request(&session->link, V4MEM_EXEC, &exec);
	buffer_free(&args);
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
		.pid = arg_u32(command, "PID"),
		.address = arg_u32(command, "ADDRESS"),
		.size = size,
		.buffer = (uintptr_t)reallocate(NULL, size, 1),
	};
}

/* More than one request can hold is refused only if no fault comes first. */
static int run_read(struct session *session, const struct command *command)
{
	u64 count = arg_value_or(command, "COUNT", 1), width = command->verb->code;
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
	size_t count, width = command->verb->code;
	const struct arg *values = arg_list(command, width == 1 ? "BYTE" : "WORD", &count);
	struct v4mem_io io = new_io(command, count);
	u8 *bytes = (u8 *)(uintptr_t)io.buffer;
	int err = count > io.size / width ? E2BIG : 0;

	for (u64 i = 0; !err && i < count; i++) {
		u64 value = htole64(values[i].value);

		memcpy(bytes + i * width, &value, width);
		if (values[i].value >> 8 * width)
			err = EINVAL;
	}
	if (!err)
		err = link_request(&session->link, V4MEM_WRITE, &io);
	if (!err && io.fault.causes)
		say_fault(session, io.fault);
	free(bytes);
	return err;
}

static int run_holes(struct session *session, const struct command *command)
{
	explain_machine_holes(session, command->verb->code);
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
	explain_processes(session, &session->table);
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
	struct v4mem_process process = { .pid = arg_u32(command, "PID") };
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
	struct v4mem_process process = { .pid = arg_u32(command, "PID") };
	int err = link_request(&session->link, V4MEM_PROCESS, &process);

	if (!err)
		say_address(session, process.stack_pointer, NOTATION_OCTAL);
	return err;
}

static int run_traffic(struct session *session, const struct command *command)
{
	struct v4mem_counters counters = link_info(&session->link).counters;

	say(session, "out=%llu in=%llu seconds=%llu", counters.swap_outs, counters.swap_ins,
	    counters.seconds);
	return 0;
}

static void advise_on_boot(struct session *session, const struct command *command)
{
	struct v4mem_info info = link_info(&session->link);

	if (!info.device_blocks && arg_is_given(command, "swap"))
		advise(session, NO_SWAP_DEVICE);
	else
		advise(session, "core needs 16 clicks or more within %llu@0, swap must lie within %llu@%d, and each option within its range",
		       info.region_clicks, max(info.device_blocks, 8ULL) - V4MEM_SWAP_FIRST_BLOCK,
		       V4MEM_SWAP_FIRST_BLOCK);
}

#define NO_SLOT { EAGAIN, LESSON, "the process table is full" }

static const struct verb verbs[] = {
	{
		.name = "boot",
		.help = "end all processes and start afresh",
		.example = "boot core=200@0 swap=100@8\ncoremap",
		.options = boot_options,
		.usage = "[core=EXTENT] [swap=EXTENT] [nproc=] [ntext=] [maxmem=] [policy=] [compact=]",
		.machine_use = BOOTS_MACHINE,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "core and swap must lie within the machine's, and each option within its range",
			  advise_on_boot },
		},
		.run = run_boot,
	}, {
		.name = "spawn",
		.help = "make a process with only a user block",
		.example = "boot core=200@0 swap=100@8\nspawn\nspawn",
		.gives_number = true,
		.machine_use = SPAWNS_PROCESS,
		.refusals = {
			{ ENOMEM, LESSON,
			  "pagers have borrowed so much core that no process fits between them" },
			NO_SLOT,
		},
		.run = run_call,
		.code = V4MEM_SPAWN,
	}, {
		.name = "fork",
		.help = "copy a process",
		.example = "boot core=200@0 swap=100@8\nspawn\nfork 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.gives_number = true,
		.drawn_in_parts = true,
		.refusals = { NO_SLOT },
		.run = run_call,
		.code = V4MEM_FORK,
	}, {
		.name = "exec",
		.help = "load a program",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "NAME", ARG_WORD },
			{ "ARG", ARG_WORD, ANY_NUMBER },
		},
		.drawn_in_parts = true,
		.refusals = {
			{ ENFILE, LESSON, "the text table is full" },
			{ ENOENT, MISTAKE, "no such program; name one with 'program' first" },
			{ ENOEXEC, MISTAKE, "this is not a whole 0407 or 0410 a.out" },
			{ E2BIG, MISTAKE, "the arguments take more than 510 bytes" },
			IMAGE_TOO_LARGE,
		},
		.run = run_exec,
	}, {
		.name = "brk",
		.help = "set the end of the data",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 2048",
		.parameters = { { "PID", ARG_NUMBER }, { "ADDRESS", ARG_NUMBER } },
		.drawn_in_parts = true,
		.refusals = { IMAGE_TOO_LARGE, CUTS_INTO_HEAP },
		.run = run_call,
		.code = V4MEM_BRK,
	}, {
		.name = "grow",
		.help = "add 20 clicks to the stack",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh\ngrow 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.drawn_in_parts = true,
		.refusals = { IMAGE_TOO_LARGE },
		.run = run_call,
		.code = V4MEM_GROW,
	}, {
		.name = "exit",
		.help = "end a process",
		.example = "boot core=200@0 swap=100@8\nspawn\nfork 1\nexit 2",
		.parameters = { { "PID", ARG_NUMBER } },
		.run = run_call,
		.code = V4MEM_EXIT,
	}, {
		.name = "wait",
		.help = "remove a child that has ended",
		.example = "boot core=200@0 swap=100@8\nspawn\nfork 1\nexit 2\nwait 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.gives_number = true,
		.refusals = {
			{ EAGAIN, LESSON, "it has children, but none has ended" },
			{ ECHILD, LESSON, "it has no children" },
		},
		.run = run_call,
		.code = V4MEM_WAIT,
	}, {
		.name = "sleep",
		.help = "put a process to sleep",
		.example = "boot core=200@0 swap=100@8\nspawn\nsleep 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.run = run_call,
		.code = V4MEM_SLEEP,
	}, {
		.name = "wakeup",
		.help = "wake a process",
		.example = "boot core=200@0 swap=100@8\nspawn\nsleep 1\nwakeup 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.run = run_call,
		.code = V4MEM_WAKEUP,
	}, {
		.name = "sched",
		.help = "run one pass of the swapper",
		.example = "boot core=200@0 swap=100@8\nspawn\nswapout 1\nsched",
		.form = RESULT_FIELDS,
		.run = run_sched,
	}, {
		.name = "swapout",
		.help = "write a process to swap",
		.example = "boot core=200@0 swap=100@8\nspawn\nswapout 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.run = run_call,
		.code = V4MEM_SWAPOUT,
	}, {
		.name = "swapin",
		.help = "run the swapper until it is in core",
		.example = "boot core=200@0 swap=100@8\nspawn\nswapout 1\nswapin 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.run = run_call,
		.code = V4MEM_SWAPIN,
	}, {
		.name = "read",
		.help = "read words through the registers",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\nwrite 1 0 0123\n"
			   "read 1 0",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "ADDRESS", ARG_NUMBER },
			{ "COUNT", ARG_NUMBER, OPTIONAL, .unit = sizeof(u16) },
		},
		.refusals = { TOO_MANY_BITS },
		.run = run_read,
		.code = 2,
	}, {
		.name = "write",
		.help = "write words",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\nwrite 1 0 0123",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "ADDRESS", ARG_NUMBER },
			{ "WORD", ARG_NUMBER, ONE_OR_MORE },
		},
		.refusals = { TOO_MANY_BITS },
		.run = run_write,
		.code = 2,
	}, {
		.name = "readb",
		.help = "read bytes",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\nwrite 1 0 0401\n"
			   "readb 1 0 2",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "ADDRESS", ARG_NUMBER },
			{ "COUNT", ARG_NUMBER, OPTIONAL },
		},
		.refusals = { TOO_MANY_BITS },
		.run = run_read,
		.code = 1,
	}, {
		.name = "writeb",
		.help = "write bytes",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\nwriteb 1 0 0150",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "ADDRESS", ARG_NUMBER },
			{ "BYTE", ARG_BYTE, ONE_OR_MORE },
		},
		.refusals = { TOO_MANY_BITS },
		.run = run_write,
		.code = 1,
	}, {
		.name = "coremap",
		.help = "the holes in core, in clicks",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\ncoremap",
		.only_looks = true,
		.run = run_holes,
		.code = V4MEM_TABLE_COREMAP,
	}, {
		.name = "swapmap",
		.help = "the holes in swap, in blocks",
		.example = "boot core=200@0 swap=100@8\nspawn\nswapout 1\nswapmap",
		.only_looks = true,
		.run = run_holes,
		.code = V4MEM_TABLE_SWAPMAP,
	}, {
		.name = "ps",
		.help = "the processes, in slot order",
		.example = "boot core=200@0 swap=100@8\nspawn\nfork 1\nps",
		.only_looks = true,
		.run = run_ps,
	}, {
		.name = "texts",
		.help = "the shared texts, with users in core and in all",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh\ntexts",
		.only_looks = true,
		.run = run_texts,
	}, {
		.name = "regs",
		.help = "the segmentation registers",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh\nregs 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.only_looks = true,
		.refusals = { { EAGAIN, LESSON, "a process has registers only while it is in core" } },
		.run = run_regs,
	}, {
		.name = "sp",
		.help = "the stack pointer, as exec left it",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh\nsp 1",
		.parameters = { { "PID", ARG_NUMBER } },
		.gives_number = true,
		.only_looks = true,
		.run = run_sp,
	}, {
		.name = "traffic",
		.help = "swaps and seconds since boot",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh\ntraffic",
		.only_looks = true,
		.form = RESULT_FIELDS,
		.run = run_traffic,
	},
	{}
};

const struct verb_group machine_verbs = { "The machine", SUBJECT_MACHINE, verbs };
