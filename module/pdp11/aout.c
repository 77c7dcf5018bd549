// SPDX-License-Identifier: GPL-2.0
#include "aout.h"

#define MAGIC_PLAIN	0407
#define MAGIC_SHARED	0410
#define WORD		2

int aout_parse(struct program *program, const u8 *file, size_t size)
{
	u32 magic, text, data, bss;

	if (size < AOUT_HEADER_BYTES)
		return -ENOEXEC;
	magic = get_unaligned_le16(file);
	text = get_unaligned_le16(file + WORD);
	data = get_unaligned_le16(file + 2 * WORD);
	bss = get_unaligned_le16(file + 3 * WORD);
	if ((magic != MAGIC_PLAIN && magic != MAGIC_SHARED) ||
	    size < AOUT_HEADER_BYTES + text + data)
		return -ENOEXEC;

	if (magic == MAGIC_PLAIN) {
		data += text;
		text = 0;
	}
	*program = (struct program){
		.size = { clicks_for(text), clicks_for(data + bss), LAYOUT_STACK_CLICKS },
		.text = file + AOUT_HEADER_BYTES,
		.text_bytes = text,
		.data = file + AOUT_HEADER_BYTES + text,
		.data_bytes = data,
		.fingerprint = xxh64(file, AOUT_HEADER_BYTES + text + data, 0),
	};
	return 0;
}

/* argc, a pointer for each string, -1, and the strings. */
static u32 frame_bytes(const struct program *program)
{
	return (program->argc + 2) * WORD + round_up(program->args_bytes, WORD);
}

/* @args is @size bytes of strings, each with its NUL. */
int aout_set_args(struct program *program, const char *args, size_t size)
{
	if (size > V4MEM_MAX_ARG_BYTES)
		return -E2BIG;
	if (size && args[size - 1])
		return -EINVAL;
	program->args = args;
	program->args_bytes = size;
	program->argc = 0;
	for (size_t i = 0; i < size; i++)
		program->argc += !args[i];
	/* Hundreds of empty strings keep within the limit, but not within the stack. */
	return frame_bytes(program) > click_bytes(program->size.stack) ? -E2BIG : 0;
}

/* Put the arguments on the cleared stack that ends at @stack_top; return the stack pointer. */
u16 aout_push_args(const struct program *program, u8 *stack_top)
{
	u32 strings = round_up(program->args_bytes, WORD);
	u8 *word = stack_top - frame_bytes(program);

	put_unaligned_le16(program->argc, word);
	for (u32 at = 0; at < program->args_bytes; at += strlen(program->args + at) + 1) {
		word += WORD;
		put_unaligned_le16(KT11_ADDRESS_SPACE - strings + at, word);
	}
	put_unaligned_le16(U16_MAX, word + WORD);
	memcpy(stack_top - strings, program->args, program->args_bytes);
	return KT11_ADDRESS_SPACE - frame_bytes(program);
}
