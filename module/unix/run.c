// SPDX-License-Identifier: GPL-2.0
/* Letting a process run instructions, and V4's answer to a fault below its stack. */
#include "pdp11/processor.h"
#include "pdp11/user_block.h"
#include "process.h"

/**
 * process_cpu() - read or load the registers of a process
 * @machine: the machine
 * @process: the process; it is brought in first, as they are in its user block
 * @request: says which, and has or gets the registers
 *
 * Return: 0, or the error of swapping.
 */
int process_cpu(struct machine *machine, struct process *process, struct v4mem_cpu *request)
{
	int err = swapper_make_runnable(machine, process);

	if (err)
		return err;
	if (request->flags & V4MEM_CPU_SET)
		user_block_store(image_bytes(machine, process), &request->registers);
	else
		user_block_load(image_bytes(machine, process), &request->registers);
	return 0;
}

/* In 16 bits, as in V4. So this is 0 for a process with no stack, and nothing is below it. */
static u16 stack_bottom(const struct process *process)
{
	return KT11_ADDRESS_SPACE - click_bytes(process->size.stack);
}

/* V4 goes by sp alone, as the instruction left it, and not by the address that faulted. */
static bool needs_more_stack(const struct process *process, const struct cpu *cpu)
{
	return has_faulted(cpu) && !(cpu->fault.causes & V4MEM_FAULT_ODD) &&
	       cpu->reg.r[SP] < stack_bottom(process);
}

static int grow_stack(struct machine *machine, struct process *process, struct v4mem_run *run,
		      u16 sp)
{
	int err;

	emit(machine->log, GROW, .who = process->pid, .count = sp,
	     .extent = { stack_bottom(process), click_bytes(process->size.stack) });
	err = process_grow(machine, process);
	if (err == -ENOMEM) {
		run->stop = V4MEM_STOP_STACK_FULL;
		return 0;
	}
	if (!err) {
		run->stop = V4MEM_STOP_GROWN;
		run->fault = (struct v4mem_fault){};
	}
	return err;
}

/**
 * process_run() - let a process run, until something stops it or its stack has grown once
 * @machine: the machine
 * @process: the process
 * @run: the request; its @done goes up, and the rest of its answer is replaced
 * @count: the most instructions to run
 * @touches: gets each reference to memory; or NULL
 *
 * Return: 0, or the error of swapping.
 */
int process_run(struct machine *machine, struct process *process, struct v4mem_run *run, u32 count,
		struct sink *touches)
{
	struct cpu cpu = {
		.core = machine->region,
		.log = machine->log,
		.pid = process->pid,
		.tracing = run->flags & V4MEM_RUN_TRACE,
		.touches = touches,
	};
	bool grows;
	int err;

	/* 1. Only a process in core can run. Load the processor and the KT11 for it. */
	err = swapper_make_runnable(machine, process);
	if (err)
		return err;
	user_block_load(image_bytes(machine, process), &cpu.reg);
	process_registers(machine, process, &cpu.unit);
	process_heap_distrust(process);

	/* 2. Run it. */
	run->done += cpu_run(&cpu, count);
	run->stop = cpu.stop;
	run->instruction = cpu.instruction;
	run->fault = cpu.fault;

	/* 3. Undo an instruction that has faulted, and save the registers. */
	grows = needs_more_stack(process, &cpu);
	if (has_faulted(&cpu)) {
		machine->counters.aborts++;
		if (grows || !(run->flags & V4MEM_RUN_NO_UNDO))
			cpu.reg = cpu.before;
	}
	user_block_store(image_bytes(machine, process), &cpu.reg);
	run->registers = cpu.reg;

	/* 4. With a larger stack, the next run will try that instruction again. */
	return grows ? grow_stack(machine, process, run, cpu.at_fault.r[SP]) : 0;
}
