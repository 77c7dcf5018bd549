// SPDX-License-Identifier: GPL-2.0
#include "reference.h"

#define LONGEST_INSTRUCTION 3	/* words */

/* With the windows shut, the rest of this instruction can touch only the scratch word. */
static void note_fault(struct cpu *cpu, struct v4mem_fault fault)
{
	cpu->stop = V4MEM_STOP_FAULT;
	cpu->fault = fault;
	cpu->at_fault = cpu->reg;
	cpu->before = cpu->reg;
	for (int i = 0; i < PC; i++)
		cpu->before.r[i] -= cpu->moved[i];
	cpu->before.r[PC] = cpu->start;
	memset(cpu->readable, 0, sizeof(cpu->readable));
	memset(cpu->writable, 0, sizeof(cpu->writable));
	cpu->code = (struct window){};
}

/* @address has just been allowed, and lies at @physical. */
static void open_window(struct cpu *cpu, u16 address, u32 flags, u32 physical)
{
	struct window *windows = flags & FOR_WRITING ? cpu->writable : cpu->readable;
	u16 first = kt11_run_start(&cpu->unit, address);

	windows[address / KT11_PAGE_BYTES] = (struct window){
		.bytes = cpu->core + physical - (address - first),
		.first = first,
		.size = kt11_run_length(&cpu->unit, first),
	};
}

/* These words follow the first, so their translations would tell nothing new. */
static bool is_rest_of_instruction(const struct cpu *cpu, u16 address)
{
	return address == cpu->reg.r[PC] && address != cpu->start;
}

static void note_touch(const struct cpu *cpu, u16 address, u32 flags)
{
	struct v4mem_touch touch = {
		.address = address,
		.size = flags & V4MEM_IO_BYTES ? 1 : WORD_BYTES,
		.kind = flags & FOR_WRITING ? V4MEM_TOUCH_WRITE : V4MEM_TOUCH_READ,
	};

	if (flags & FOR_FETCHING)
		touch.kind = V4MEM_TOUCH_FETCH;
	cpu->touches->add(cpu->touches, &touch, sizeof(touch));
}

/**
 * reference_translate() - put a reference to the KT11
 * @cpu: the processor
 * @address: the virtual address
 * @flags: as for kt11_access()
 *
 * Return: its place in core; or the scratch word, once the instruction has faulted.
 */
u8 *reference_translate(struct cpu *cpu, u16 address, u32 flags)
{
	struct v4mem_fault fault;
	u32 physical;

	if (has_faulted(cpu))
		return cpu->scratch;
	fault = kt11_access(&cpu->unit, address, flags, &physical);
	if (fault.causes) {
		note_fault(cpu, fault);
		return cpu->scratch;
	}
	/* While anybody is watching, no window is opened, so that every reference comes here. */
	if (!cpu->tracing && !cpu->touches)
		open_window(cpu, address, flags, physical);
	if (cpu->touches)
		note_touch(cpu, address, flags);
	if (cpu->tracing && !is_rest_of_instruction(cpu, address))
		kt11_report(&cpu->unit, cpu->log, cpu->pid, address, fault, physical);
	return cpu->core + physical;
}

/**
 * reference_fetch() - read a word of the program that is outside @cpu->code, and move that there
 * @cpu: the processor
 * @address: the value of pc
 *
 * Return: the word.
 */
u16 reference_fetch(struct cpu *cpu, u16 address)
{
	u16 word = get_unaligned_le16(reference(cpu, address, FOR_FETCHING));

	cpu->code = cpu->readable[address / KT11_PAGE_BYTES];
	return word;
}

/**
 * reference_report_instruction() - emit the event for an instruction, unless none can be fetched
 * @cpu: the processor
 * @address: where the instruction is
 */
void reference_report_instruction(const struct cpu *cpu, u16 address)
{
	struct kt11 unit = cpu->unit;
	u32 count, physical;
	u64 words = 0;

	for (count = 0; count < LONGEST_INSTRUCTION; count++) {
		if (kt11_access(&unit, address + count * WORD_BYTES, FOR_READING, &physical).causes)
			break;
		words |= (u64)get_unaligned_le16(cpu->core + physical) << (16 * count);
	}
	if (count)
		emit(cpu->log, INSTRUCTION, .who = cpu->pid, .extent.address = address,
		     .count = words);
}
