// SPDX-License-Identifier: GPL-2.0
/* The assembler, the disassembler and the processor agree on all 65536 first words. */
#include "asm/assembler.h"
#include "asm/disassembler.h"
#include "fixture.h"

#define BATCH 4096

CASE(what_is_disassembled_assembles_to_the_same_words)
{
	struct dice dice = { .state = 1 };

	for (u32 first = 0; first <= UINT16_MAX; first += BATCH) {
		struct buffer source = {}, wanted = {}, aout = {}, errors = {};
		struct reader reader;

		for (u32 word = first; word < first + BATCH; word++) {
			u16 words[] = { word, roll(&dice, 1 << 16), roll(&dice, 1 << 16) };
			size_t count = disassemble(&source, wanted.length, words);

			buffer_add(&source, "\n");
			buffer_append(&wanted, (char *)words, count * sizeof(u16));
		}
		reader_from_text(&reader, "all", source.chars);
		ASSERT_TRUE(assemble(&reader, &aout, &errors))
			TH_LOG("%s", errors.chars);
		ASSERT_EQ(wanted.length, aout.length - 16);
		EXPECT_EQ(0, memcmp(wanted.chars, aout.chars + 16, wanted.length));
		reader_close(&reader);
		buffer_free(&source);
		buffer_free(&wanted);
		buffer_free(&aout);
		buffer_free(&errors);
	}
}

CASE(a_word_with_no_name_is_one_that_the_processor_refuses)
{
	u32 pid = spawn_program((u16[]){ 0 }, 1);

	for (u32 word = 0; word < 0170000; word++) {
		struct v4mem_run run = { .flags = V4MEM_RUN_UNTIL_GROWN, .pid = pid, .count = 1 };
		bool jumps_to_register = (word & 0177770) == 0100 || (word & 0177070) == 04000;
		u16 words[MAX_INSTRUCTION_WORDS] = { word };
		struct buffer text = {};

		disassemble(&text, 0, words);
		check(!transfer(V4MEM_WRITE, pid, 0, words, sizeof(words)));
		check(!request(V4MEM_CPU, &(struct v4mem_cpu){ V4MEM_CPU_SET, pid, { { [6] = -8 } } }));
		check(!request(V4MEM_RUN, &run));
		/* 0260 sets no code, and has no name. */
		ASSERT_EQ((*text.chars <= '7' && word != 0260) || jumps_to_register,
			  run.stop == V4MEM_STOP_RESERVED)
			TH_LOG("%06o", word);
		buffer_free(&text);
	}
}

TEST_HARNESS_MAIN
