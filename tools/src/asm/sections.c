// SPDX-License-Identifier: GPL-2.0
/* Adding to the text, the data or the bss. */
#include "assembly.h"

/* The largest even size that an a.out's header can give. */
#define MAX_SECTION 0177776

void emit_zeros(struct assembly *as, int count)
{
	if (count < 0)
		complain(as, "a count cannot be negative, and this is %d.", count);
	else if (count > MAX_SECTION - as->sizes[as->section])
		complain(as, "the program does not fit in 64 KiB");
	else
		as->sizes[as->section] += count;
}

void emit_byte(struct assembly *as, u8 byte)
{
	if (as->section != SECTION_BSS)
		as->bytes[as->section][as->sizes[as->section]] = byte;
	else if (byte)
		complain(as, ".bss can hold only zeros; use .data");
	emit_zeros(as, 1);
}

void emit_word(struct assembly *as, u16 word)
{
	if (here(as) % 2)
		complain(as, "a word cannot lie at an odd address; put .even before it");
	emit_byte(as, word);
	emit_byte(as, word >> 8);
}
