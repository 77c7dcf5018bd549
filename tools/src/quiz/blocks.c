// SPDX-License-Identifier: GPL-2.0
/* Exercises on allocators that hand out blocks. */
#include "quiz.h"

static void tell_list_rules(struct quiz *quiz, enum v4mem_policy policy, unsigned int header,
			    unsigned int align)
{
	tell(quiz, "A free list in order of address. It starts as one hole, written SIZE@ADDRESS.");
	tell_policy(quiz, policy);
	tell(quiz, "A block is cut from the low end of its hole, and any rest stays a hole.");
	if (align > 1)
		tell(quiz, "A request is first rounded up to a multiple of %u.", align);
	if (header)
		tell(quiz, "Each block also takes a header of %u in front, which is freed with it.",
		     header);
	tell(quiz, "alloc gives the address%s, or ENOMEM if no hole is large enough.",
	     header ? " after the header" : " of the block");
	tell(quiz, "A freed block joins the holes that it touches. Freeing one that failed does nothing.");
	tell_holes(quiz);
	if (quiz->level == EASY)
		return;
	tell(quiz, "searched gives how many holes the last request looked at, with the one it took.");
	tell(quiz, "Best fit, worst fit and a request that fails look at them all.");
}

static void easy_allocation(struct quiz *quiz)
{
	tell_list_rules(quiz, V4MEM_FIRST_FIT, 0, 1);
	give(quiz, "arena list 200@0");
	for (int i = 0; i < 4; i++)
		ask(quiz, "%c = alloc %u", 'a' + i, pick(quiz, 2, 4) * 10);
	give(quiz, "free %c", 'a' + pick(quiz, 0, 2));
	ask(quiz, "holes");
	ask(quiz, "e = alloc %u", pick(quiz, 1, 4) * 10);
	ask(quiz, "holes");
}

void quiz_allocation(struct quiz *quiz)
{
	unsigned int policy, header, first, align = 1;

	if (quiz->level == EASY) {
		easy_allocation(quiz);
		return;
	}
	policy = pick(quiz, V4MEM_FIRST_FIT, V4MEM_WORST_FIT);
	header = 4 * pick(quiz, 0, 1);
	first = pick(quiz, 0, 1);
	if (quiz->level == HARD) {
		header += 4;
		align = 4;
	}
	tell_list_rules(quiz, policy, header, align);
	if (quiz->level == HARD)
		give(quiz, "arena list 240@1000 policy=%s header=%u align=%u", policy_names[policy],
		     header, align);
	else
		give(quiz, "arena list 200@1000 policy=%s header=%u", policy_names[policy], header);
	for (int i = 0; i < 6; i++)
		ask(quiz, "%c = alloc %u", 'a' + i, pick(quiz, 2, 14) * 2);
	give(quiz, "free %c\nfree %c", 'a' + first, 'd' + pick(quiz, 0, 1));
	ask(quiz, "holes");
	ask(quiz, "g = alloc %u", pick(quiz, 2, 10));
	ask(quiz, "searched");
	ask(quiz, "h = alloc %u", pick(quiz, 8, 24));
	give(quiz, "free c");
	ask(quiz, "holes");
	ask(quiz, "i = alloc %u", pick(quiz, 20, 70));
	ask(quiz, "holes");
	if (quiz->level < HARD)
		return;
	give(quiz, "free f\nfree g");
	for (int i = 0; i < 2; i++) {
		ask(quiz, "%c = alloc %u", 'j' + i, pick(quiz, 3, 30));
		ask(quiz, "searched");
	}
	ask(quiz, "holes");
}

static void ask_for_blocks(struct quiz *quiz, char name, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++) {
		unsigned int power = 16 << pick(quiz, 0, 3);

		ask(quiz, "%c = alloc %u", name + i, pick(quiz, power / 4 + 1, power));
	}
}

void quiz_buddy(struct quiz *quiz)
{
	unsigned int count = 2 + quiz->level, first = pick(quiz, 0, 1);

	tell(quiz, "The buddy system. Memory starts as one free block, written SIZE@ADDRESS.");
	tell(quiz,
	     "A request is rounded up to a power of two, and to at least 16. It takes the\n"
	     "smallest free block that is large enough; of equals, the lowest. That is halved\n"
	     "as often as it can be, and the request keeps the lower half each time.");
	tell(quiz, "alloc gives the address, or ENOMEM if no free block is large enough.");
	tell(quiz,
	     "The two halves of a block are buddies. A freed block joins its buddy if all of\n"
	     "that is free, and so on upward. Other neighbours never join.");
	tell(quiz, "Freeing a request that failed does nothing. Each free block is a hole.");
	tell_holes(quiz);
	if (quiz->level > EASY)
		tell_waste(quiz);
	give(quiz, "arena buddy 512@%u min=16", quiz->level == HARD ? 1000 : 0);
	ask_for_blocks(quiz, 'a', count);
	ask(quiz, "holes");
	give(quiz, "free %c", 'a' + first);
	give(quiz, "free c");
	ask(quiz, "holes");
	if (quiz->level == EASY)
		return;
	ask_for_blocks(quiz, 'a' + count, quiz->level);
	ask(quiz, "waste");
	give(quiz, "free %c", 'b' - first);
	give(quiz, "free d");
	ask(quiz, "holes");
}
