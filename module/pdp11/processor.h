/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: The processor
 *
 * A PDP-11/45 in user mode. Its instructions are best read in octal: in 012700, the
 * 01 is mov, the 27 its source and the 00 its destination.
 *
 * cpu.c fetches an instruction and picks the function for it. Those functions find
 * their operands with operand.h, and reach memory only through reference.h.
 *
 * A fault does not break an instruction off. It is noted, together with the registers
 * of that moment, and the rest of the instruction works on a scratch word. Then
 * cpu_run() throws away what came after the fault. So no instruction has to check
 * for one.
 */
#ifndef V4MEM_PROCESSOR_H
#define V4MEM_PROCESSOR_H

#include "kt11.h"
#include "lib/sink.h"

#define SP		V4MEM_SP
#define PC		V4MEM_PC
#define WORD_BYTES	2
#define WORD_SIGN	0100000
#define BYTE_SIGN	0200

/* The addresses that a page allows, and where in core they lie. Empty until it is first used. */
struct window {
	u8 *bytes;
	u32 first;
	u32 size;
};

struct cpu {
	struct v4mem_registers reg;
	u16 instruction;		/* its first word */
	u16 start;			/* and its address */
	s8 moved[8];			/* how far it has stepped each register, as in the 11/45's SR1 */
	enum v4mem_stop stop;		/* V4MEM_STOP_COUNT while nothing else stops it */

	u8 *core;
	struct kt11 unit;
	struct window readable[V4MEM_PAGES];
	struct window writable[V4MEM_PAGES];
	struct window code;		/* a copy of the one that pc was last in */

	struct v4mem_fault fault;	/* the first one */
	struct v4mem_registers at_fault;
	struct v4mem_registers before;	/* as they were when that instruction began */
	u8 scratch[WORD_BYTES];

	struct event_log *log;
	u32 pid;			/* for the events */
	bool tracing;
	struct sink *touches;		/* gets each reference; or NULL */
};

static inline bool has_faulted(const struct cpu *cpu)
{
	return cpu->fault.causes;
}

static inline bool carry(const struct cpu *cpu)
{
	return cpu->reg.ps & V4MEM_PS_C;
}

static inline u16 condition_codes(bool negative, bool zero, bool overflow, bool carried)
{
	return negative * V4MEM_PS_N | zero * V4MEM_PS_Z | overflow * V4MEM_PS_V |
	       carried * V4MEM_PS_C;
}

/* For a @result that is a word. */
static inline void set_codes(struct cpu *cpu, u16 result, bool overflow, bool carried)
{
	cpu->reg.ps = condition_codes(result & WORD_SIGN, !result, overflow, carried);
}

/* All that an instruction changes before its last reference goes through this, but for pc. */
static inline u16 step_register(struct cpu *cpu, u32 number, int bytes)
{
	cpu->moved[number] += bytes;
	cpu->reg.r[number] += bytes;
	return cpu->reg.r[number];
}

/* cpu.c */
u32 cpu_run(struct cpu *cpu, u32 count);

/**
 * typedef instruction_fn - carry out an instruction, whose first word has been fetched
 * @cpu: the processor, which is told to stop if the instruction traps or faults
 * @word: that word
 */
typedef void instruction_fn(struct cpu *cpu, u16 word);

/* double_operand.c */
instruction_fn op_mov, op_movb, op_cmp, op_bit, op_bic, op_bis, op_add, op_sub, op_xor;

/* single_operand.c */
instruction_fn op_clr, op_com, op_inc, op_dec, op_neg, op_adc, op_sbc, op_tst;
instruction_fn op_ror, op_rol, op_asr, op_asl, op_swab, op_sxt, op_mfpi, op_mtpi;

/* branch.c */
instruction_fn op_br, op_bne, op_beq, op_bge, op_blt, op_bgt, op_ble, op_bpl, op_bmi, op_bhi;
instruction_fn op_blos, op_bvc, op_bvs, op_bcc, op_bcs, op_sob;

/* control.c */
instruction_fn op_jmp, op_jsr, op_rts, op_mark, op_rti, op_codes;

/* eis.c */
instruction_fn op_mul, op_div, op_ash, op_ashc;

/* fp11.c */
instruction_fn op_float;

#endif
