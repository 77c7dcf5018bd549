// SPDX-License-Identifier: GPL-2.0
/* An exercise on the sums of paging: widths, sizes of tables, and access time. */
#include "quiz.h"

static void tell_geometry_rules(struct quiz *quiz)
{
	tell(quiz,
	     "geometry describes a machine, and each figure follows from it. KB, MB and GB are\n"
	     "powers of 1024. entry= is the bytes in one entry of a page table.");
	tell_item(quiz, "  offset_bits, page_bits, frame_bits  the widths of those parts of an address");
	tell_item(quiz, "  pages, table_bytes  the entries in one flat table, and its size in bytes");
	if (quiz->level >= USUAL) {
		tell_item(quiz, "  levels  how many it takes, if no table may be larger than a page");
		tell_item(quiz,
			  "  split   the bits of each level's index, from the top: 2 9 9. Each lower\n"
			  "          table fills one page, and the top level has the bits that are left.");
		tell_item(quiz, "  reach   the bytes that the TLB's entries map together");
	}
	if (quiz->level == HARD) {
		tell_item(quiz,
			  "  tag_bits  the bits of a page's number that do not choose the TLB's set;\n"
			  "          a set has ways= entries");
		tell_item(quiz,
			  "  least_tables, most_tables  the tables, on all levels, that mapped= bytes need\n"
			  "          if they lie together from address 0, and if they are scattered");
	}
}

static void ask_geometry(struct quiz *quiz)
{
	static const char *const figures[QUIZ_LEVELS][7] = {
		{ "offset_bits", "page_bits", "frame_bits", "pages", "table_bytes" },
		{ "page_bits", "frame_bits", "table_bytes", "levels", "split", "reach" },
		{ "levels", "split", "least_tables", "most_tables", "tag_bits", "reach" },
	};
	unsigned int page = 1U << pick(quiz, quiz->level == EASY ? 0 : 1, 4);
	unsigned int virtual = 16 + 8 * quiz->level + 2 * pick(quiz, 0, 4);
	unsigned int physical = 1U << pick(quiz, 0, 3), entry = 4U << pick(quiz, 0, 1);
	unsigned int tlb = 16U << pick(quiz, 0, 4), ways = 2U << pick(quiz, 0, 2);
	unsigned int mapped = 8 * pick(quiz, 2, 30);

	buffer_add(quiz->text, "geometry page=%uKB virtual=%u-bit physical=%u%s entry=%u", page,
		   virtual, quiz->level == EASY ? physical : 2 * physical,
		   quiz->level == EASY ? "MB" : "GB", entry);
	if (quiz->level >= USUAL)
		buffer_add(quiz->text, " tlb=%u", tlb);
	if (quiz->level == HARD)
		buffer_add(quiz->text, " ways=%u mapped=%uMB", ways, mapped);
	buffer_add(quiz->text, "\n");
	for (const char *const *figure = figures[quiz->level - EASY]; *figure; figure++)
		ask(quiz, "figure %s", *figure);
}

static void tell_time_rules(struct quiz *quiz)
{
	tell(quiz, "accesstime gives the mean time of one access, in ns, to three decimals at most.");
	tell(quiz,
	     "Every access looks in the TLB, if there is one, and then reads memory. If the TLB\n"
	     "misses, it also reads memory once for each level of the table; there is one level,\n"
	     "unless levels= says otherwise. With no TLB and no levels=, the table costs nothing.");
	if (quiz->level >= USUAL)
		tell(quiz, "A share of the accesses, faults=, takes the time fault= in place of all that.");
	if (quiz->level == HARD)
		tell(quiz, "A share of those, dirty=, takes the time writeback= as well.");
}

static void ask_times(struct quiz *quiz)
{
	unsigned int memory = 20 * pick(quiz, 3, 10), tlb = 5 * pick(quiz, 1, 4);
	unsigned int hits = 5 * pick(quiz, 14, 19), better = pick(quiz, 96, 99);
	unsigned int levels = pick(quiz, 2, 4), fault = pick(quiz, 2, 10);
	unsigned int per_10000 = pick(quiz, 1, 9), dirty = 10 * pick(quiz, 2, 7);

	ask(quiz, "accesstime memory=%uns tlb=%uns hits=%u%%", memory, tlb, hits);
	ask(quiz, "accesstime memory=%uns tlb=%uns hits=%u%% levels=%u", memory, tlb, better,
	    quiz->level == EASY ? 1 : levels);
	if (quiz->level >= USUAL)
		ask(quiz, "accesstime memory=%uns faults=0.000%u fault=%ums", memory, per_10000, fault);
	if (quiz->level == HARD)
		ask(quiz, "accesstime memory=%uns tlb=%uns hits=%u%% levels=%u faults=0.%u%% fault=%uus dirty=%u%% writeback=%uus",
		    memory, tlb, hits, levels, per_10000, 10 * fault, dirty, 15 * fault);
}

void quiz_sums(struct quiz *quiz)
{
	tell_geometry_rules(quiz);
	ask_geometry(quiz);
	tell_time_rules(quiz);
	ask_times(quiz);
}
