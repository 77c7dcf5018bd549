/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The processor's references to memory. The KT11 translates the first one to each page, and
 * says which other addresses there it would allow. That is kept as a window, as a later
 * machine keeps a translation in its TLB. A reference outside the windows goes to the KT11.
 */
#ifndef V4MEM_REFERENCE_H
#define V4MEM_REFERENCE_H

#include "processor.h"

#define FOR_READING	0
#define FOR_WRITING	V4MEM_ACCESS_WRITE
#define FOR_FETCHING	0x100		/* to the KT11, this is reading */

u8 *reference_translate(struct cpu *cpu, u16 address, u32 flags);
u16 reference_fetch(struct cpu *cpu, u16 address);
void reference_report_instruction(const struct cpu *cpu, u16 address);

/* The place of the word or byte at @address. @flags are as for kt11_access(). */
static inline u8 *reference(struct cpu *cpu, u16 address, u32 flags)
{
	const struct window *windows = flags & FOR_WRITING ? cpu->writable : cpu->readable;
	const struct window *window = &windows[address / KT11_PAGE_BYTES];
	bool odd = address % WORD_BYTES && !(flags & V4MEM_IO_BYTES);
	u32 offset = address - window->first;

	if (unlikely(offset >= window->size || odd))
		return reference_translate(cpu, address, flags);
	return window->bytes + offset;
}

static inline u16 read_word(struct cpu *cpu, u16 address)
{
	return get_unaligned_le16(reference(cpu, address, FOR_READING));
}

static inline void write_word(struct cpu *cpu, u16 address, u16 word)
{
	put_unaligned_le16(word, reference(cpu, address, FOR_WRITING));
}

/* The next word of the program. Everything waits for this, so it saves looking its page up. */
static inline u16 fetch_word(struct cpu *cpu)
{
	u16 address = cpu->reg.r[PC], word;
	u32 offset = address - cpu->code.first;

	if (likely(offset < cpu->code.size && address % WORD_BYTES == 0))
		word = get_unaligned_le16(cpu->code.bytes + offset);
	else
		word = reference_fetch(cpu, address);
	cpu->reg.r[PC] = address + WORD_BYTES;
	return word;
}

static inline void push_word(struct cpu *cpu, u16 word)
{
	write_word(cpu, step_register(cpu, SP, -WORD_BYTES), word);
}

static inline u16 pop_word(struct cpu *cpu)
{
	u16 word = read_word(cpu, cpu->reg.r[SP]);

	step_register(cpu, SP, WORD_BYTES);
	return word;
}

#endif
