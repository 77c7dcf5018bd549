// SPDX-License-Identifier: GPL-2.0
/* Exercises on translating addresses. */
#include "quiz.h"

static void tell_unit_rules(struct quiz *quiz)
{
	tell(quiz, "The PDP-11's registers are given as PAGE:PAR/PDR. A leading 0 means octal.");
	tell(quiz, "An address has 16 bits: a page (3 bits), a block (7) and an offset (6).");
	tell(quiz, "The physical address is (PAR + block) * 64 + offset. Answer in octal.");
	tell(quiz,
	     "A PDR has the length in bits 14-8, expand-down in bit 3, and the access in bits\n"
	     "2-0. A page that is not listed has a PAR and a PDR of 0.");
	tell(quiz,
	     "read and write are of words, and give odd if the address is odd, whatever else\n"
	     "is wrong. Otherwise an access aborts for each of these causes that it has:");
	tell_item(quiz, "  NR  the access field is 0;");
	tell_item(quiz, "  PL  the block is above the length; or below it, if the page expands down;");
	tell_item(quiz, "  RO  it is a write, and the access field is 2. An access field of 6 allows both.");
	tell(quiz, "So a page that is not listed gives NR, and also PL for any block but 0.");
	tell(quiz, "Write an abort with all its causes and its page: abort PL RO page=3");
	if (quiz->level == HARD)
		tell(quiz, "readb and writeb are of bytes, so their addresses may be odd.");
}

static void ask_access(struct quiz *quiz, const char *how, unsigned int page, unsigned int first,
		       unsigned int last)
{
	unsigned int block = pick(quiz, first, last), offset = 2 * pick(quiz, 0, 31);

	if (strchr(how, 'b'))
		offset++;
	ask(quiz, "access %s 0%o", how, (page * V4MEM_PAGE_CLICKS + block) * V4MEM_CLICK + offset);
}

void quiz_translation(struct quiz *quiz)
{
	unsigned int text = pick(quiz, 20, 100), data = pick(quiz, 10, 100);
	unsigned int stack = 20 * pick(quiz, 1, 3), stack_first = V4MEM_PAGE_CLICKS - stack;
	unsigned int text_click = 8 * pick(quiz, 64, 127), image = 8 * pick(quiz, 160, 400);

	tell_unit_rules(quiz);
	give(quiz, "mmu 0:0%o/0%o 1:0%o/0%o 7:0%o/0%o", text_click, (text - 1) << 8 | 2, image,
	     (data - 1) << 8 | 6, image + data + stack - V4MEM_PAGE_CLICKS,
	     stack_first << 8 | V4MEM_PDR_DOWN | 6);
	ask_access(quiz, "read", 0, 0, text - 1);
	ask_access(quiz, "write", 1, 0, data - 1);
	if (quiz->level == EASY) {
		ask_access(quiz, "read", 1, 0, data - 1);
		ask_access(quiz, "write", 0, 0, text - 1);
		ask_access(quiz, "read", 0, text, V4MEM_PAGE_CLICKS - 1);
		return;
	}
	ask_access(quiz, "write", 7, stack_first, V4MEM_PAGE_CLICKS - 1);
	ask_access(quiz, "write", 0, text - 5, text + 5);
	ask_access(quiz, "read", 1, data - 3, data + 3);
	ask_access(quiz, "read", 7, stack_first - 3, stack_first + 3);
	ask_access(quiz, "read", pick(quiz, 2, 6), 0, 1);
	ask(quiz, "access read 0%o", 020000 + pick(quiz, 0, 255));
	if (quiz->level < HARD)
		return;
	ask_access(quiz, "readb", 1, data - 1, data);
	ask_access(quiz, "writeb", 7, stack_first - 1, stack_first);
	ask_access(quiz, "writeb", 0, text - 1, text);
	ask_access(quiz, "write", pick(quiz, 2, 6), 0, 1);
}

#define SEGMENTS	4
#define SHARE		1024

static void tell_segment_rules(struct quiz *quiz)
{
	tell(quiz,
	     "Segments 0, 1 and so on are given as LIMIT@BASE. translate gives the base plus\n"
	     "the offset. It gives EFAULT if there is no such segment, or unless the offset\n"
	     "is below the limit.");
	if (quiz->level == EASY) {
		tell(quiz, "Each question has a segment and an offset.");
		return;
	}
	tell(quiz,
	     "An address has 12 bits. The top 2 choose the segment, and the other 10 are the\n"
	     "offset. So each segment has a share of %u addresses.",
	     SHARE);
	if (quiz->level < HARD)
		return;
	tell(quiz,
	     "A segment marked :down grows downward. Its offset is the 10 bits less %u, and\n"
	     "must be from -1 to -LIMIT.",
	     SHARE);
}

void quiz_segments(struct quiz *quiz)
{
	unsigned int limits[SEGMENTS], order = pick(quiz, 0, SEGMENTS - 1);

	tell_segment_rules(quiz);
	buffer_add(quiz->text, "segments%s", quiz->level == EASY ? "" : " space=4096");
	for (unsigned int i = 0; i < SEGMENTS; i++) {
		unsigned int base = 2000 * ((i + order) % SEGMENTS) + 10 * pick(quiz, 80, 110);

		limits[i] = 10 * pick(quiz, 10, 75);
		buffer_add(quiz->text, " %u@%u%s", limits[i], base,
			   quiz->level == HARD && i % 2 ? ":down" : "");
	}
	buffer_add(quiz->text, "\n");
	for (unsigned int i = 0; i < 4 + 2 * quiz->level; i++) {
		unsigned int segment = pick(quiz, 0, SEGMENTS - 1), limit = limits[segment];
		unsigned int depth =
			i == 3 ? limit - pick(quiz, 0, 1) : pick(quiz, 0, limit * 4 / 3);

		if (quiz->level == HARD && segment % 2)
			depth = SHARE - 1 - depth;
		if (quiz->level == EASY)
			ask(quiz, "translate %u %u", i == 4 ? segment + 1 : segment, depth);
		else
			ask(quiz, "translate %u", segment * SHARE + depth);
	}
}

void quiz_paging(struct quiz *quiz)
{
	unsigned int size = 16 << 4 * (quiz->level - EASY), pages = 2 << quiz->level;
	unsigned int frame = pick(quiz, 0, 31), stride = 2 * pick(quiz, 1, 14) + 1;
	unsigned int missing = pick(quiz, 0, 3);

	tell(quiz,
	     "The valid pages are given as PAGE:FRAME. Divide an address by the size of a page:\n"
	     "that gives its page, and the remainder is its offset. translate gives\n"
	     "frame * size + offset, or EFAULT if the page is not valid.");
	if (quiz->level == HARD)
		tell(quiz, "0x begins a number in hex. You may answer in hex or in decimal.");
	buffer_add(quiz->text, "pagetable page=%u", size);
	/* An odd stride gives each of 32 pages a frame of its own. */
	for (unsigned int page = 0; page < pages; page++)
		if (page % 4 != missing)
			buffer_add(quiz->text, " %u:%u", page, (frame + page * stride) % 32);
	buffer_add(quiz->text, "\n");
	for (unsigned int i = 0; i < 4 + 2 * quiz->level; i++) {
		unsigned int address = pick(quiz, 0, pages * size - 1);

		if (quiz->level == HARD)
			ask(quiz, "translate 0x%04x", address);
		else
			ask(quiz, "translate %u", address);
	}
}
