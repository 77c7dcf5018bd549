// SPDX-License-Identifier: GPL-2.0
/* The verbs for a process's registers, and for letting it run. */
#include "lib/system.h"
#include "verbs.h"

/* Instructions that an explanation follows one by one. */
#define MAX_TRACED	8
/* Instructions in one request; Ctrl-C is noticed between two. */
#define MAX_AT_ONCE	1000000

/* Both lists are in this order. */
enum { NAMED_PS = 8, NAMED_FPS, NAMED_AC0 };

static const char *const cpu_names[] = {
	"r0", "r1", "r2", "r3", "r4", "r5", "sp", "pc", "ps", "fps",
	"ac0", "ac1", "ac2", "ac3", "ac4", "ac5", NULL
};

static const struct parameter cpu_options[] = {
	{ "r0", ARG_OFFSET }, { "r1", ARG_OFFSET }, { "r2", ARG_OFFSET }, { "r3", ARG_OFFSET },
	{ "r4", ARG_OFFSET }, { "r5", ARG_OFFSET }, { "sp", ARG_OFFSET }, { "pc", ARG_OFFSET },
	{ "ps", ARG_NUMBER }, { "fps", ARG_NUMBER },
	{ "ac0", ARG_ACCUMULATOR }, { "ac1", ARG_ACCUMULATOR }, { "ac2", ARG_ACCUMULATOR },
	{ "ac3", ARG_ACCUMULATOR }, { "ac4", ARG_ACCUMULATOR }, { "ac5", ARG_ACCUMULATOR },
	{}
};

static u16 *word_register(struct v4mem_registers *registers, size_t index)
{
	if (index < NAMED_PS)
		return &registers->r[index];
	return index == NAMED_PS ? &registers->ps : &registers->fps;
}

static void say_register(struct session *session, struct v4mem_registers *registers, size_t index)
{
	u64 bits;

	if (index < NAMED_AC0) {
		say(session, "%s=0%o", cpu_names[index], *word_register(registers, index));
		return;
	}
	bits = registers->ac[index - NAMED_AC0];
	say(session, "%s=0%o,0%o,0%o,0%o", cpu_names[index], (u16)(bits >> 48), (u16)(bits >> 32),
	    (u16)(bits >> 16), (u16)bits);
}

static int run_cpu(struct session *session, const struct command *command)
{
	struct v4mem_cpu cpu = { .pid = arg_u32(command, "PID") };
	int err = link_request(&session->link, V4MEM_CPU, &cpu);
	size_t count;
	const struct arg *wanted = arg_list(command, "REGISTER", &count);

	for (size_t i = 0; !err && cpu_names[i]; i++) {
		s64 value = command->options[i].value;

		if (!command->options[i].text)
			continue;
		cpu.flags = V4MEM_CPU_SET;
		if (i >= NAMED_AC0)
			cpu.registers.ac[i - NAMED_AC0] = value;
		else if (*command->options[i].text == '-' ? value >= INT16_MIN : value == (u16)value)
			*word_register(&cpu.registers, i) = value;
		else
			err = EINVAL;
	}
	if (!err && cpu.flags)
		err = link_request(&session->link, V4MEM_CPU, &cpu);
	if (err)
		return err;
	for (size_t i = 0; i < count; i++)
		say_register(session, &cpu.registers, wanted[i].value);
	for (size_t i = 0; !count && !cpu.flags && i <= NAMED_PS; i++)
		say_register(session, &cpu.registers, i);
	return 0;
}

static const struct {
	const char *result;
	const char *meaning;
} traps[] = {
	[V4MEM_STOP_SYS] = { "sys", "a system call" },
	[V4MEM_STOP_EMT] = { "emt", "emt, which V4 makes signal 7" },
	[V4MEM_STOP_BPT] = { "bpt", "bpt, which V4 makes signal 5" },
	[V4MEM_STOP_IOT] = { "iot", "iot, which V4 makes signal 6" },
	[V4MEM_STOP_RESERVED] = { "reserved", "no instruction, which V4 makes signal 4" },
	[V4MEM_STOP_ILLEGAL] = { "illegal", "halt, which only a kernel may use" },
	[V4MEM_STOP_FLOAT] = { "float", "an error in floating point, which V4 makes signal 8" },
};

static void say_stop(struct session *session, const struct v4mem_run *run)
{
	u16 pc = run->registers.r[V4MEM_PC];

	if (run->fault.causes) {
		say_fault(session, run->fault);
		if (run->stop == V4MEM_STOP_STACK_FULL)
			because(session, "but the stack cannot grow: the process would take more than 8 pages, or more clicks than maxmem or core");
		because(session, "the registers are as before that instruction, with pc at 0%o", pc);
	} else if (run->stop != V4MEM_STOP_COUNT) {
		bool is_call = run->stop == V4MEM_STOP_SYS;

		say(session, "%s", traps[run->stop].result);
		if (is_call)
			say(session, "%u", (u8)run->instruction);
		because(session, "the processor traps, with pc at 0%o: that was %s%s", pc,
			traps[run->stop].meaning,
			is_call ? worded(", which only 'v4memctl unix' serves",
					 ", which only the tab V4 serves") : "");
	}
}

static int run_step(struct session *session, const struct command *command)
{
	u64 count = arg_value_or(command, "COUNT", 1), done = 0;
	struct v4mem_run run = { .pid = arg_u32(command, "PID") };

	do {
		bool traced = session->explaining && done < MAX_TRACED;
		int err;

		run.flags = traced ? V4MEM_RUN_TRACE : 0;
		run.count = min_t(u64, count - done, traced ? MAX_TRACED : MAX_AT_ONCE);
		err = system_was_interrupted() ? EINTR : link_request(&session->link, V4MEM_RUN, &run);
		if (err)
			return err;
		done += run.done;
	} while (run.stop == V4MEM_STOP_COUNT && done < count);

	say_stop(session, &run);
	if (done > MAX_TRACED)
		because(session, "%llu instructions ran; only the first %d, and any that faulted, are shown",
			done, MAX_TRACED);
	return 0;
}

static const struct verb verbs[] = {
	{
		.name = "cpu",
		.help = "show or set the processor's registers",
		.example = "boot core=200@0 swap=100@8\nspawn\nbrk 1 64\ncpu 1 r0=5\ncpu 1 r0 pc",
		.parameters = {
			{ "PID", ARG_NUMBER },
			{ "REGISTER", ARG_CHOICE, ANY_NUMBER, .choices = cpu_names },
		},
		.options = cpu_options,
		.usage = "PID [REGISTER...] [REGISTER=VALUE...]",
		.form = RESULT_FIELDS,
		.refusals = {
			{ EINVAL, MISTAKE,
			  "a register has 16 bits; but ps has only 017 of them, and fps 0147757" },
		},
		.run = run_cpu,
	}, {
		.name = "step",
		.help = "run instructions, until one traps or faults",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram stack asm=stack.s\n"
			   "exec 1 stack\nstep 1 3",
		.parameters = { { "PID", ARG_NUMBER }, { "COUNT", ARG_NUMBER, OPTIONAL } },
		.refusals = {
			{ EINTR, MISTAKE, "it was stopped by Ctrl-C, between two instructions" },
		},
		.run = run_step,
	},
	{}
};

const struct verb_group processor_verbs = { "The processor", SUBJECT_MACHINE, verbs };
