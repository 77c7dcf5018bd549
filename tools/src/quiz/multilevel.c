// SPDX-License-Identifier: GPL-2.0
/* An exercise on a page table of several levels. */
#include "quiz.h"

#define FRAMES		128		/* that an entry of one byte can name */
#define MAX_PAGE	16
#define MAX_LEVELS	3

struct layout {
	unsigned int levels, index_bits, offset_bits, entry_size;
	unsigned int next_frame, stride;
	bool is_used[FRAMES];
	u8 bytes[FRAMES][MAX_PAGE];
};

/* An odd stride comes to every frame before it comes to any again. */
static unsigned int take_frame(struct layout *layout)
{
	layout->next_frame = (layout->next_frame + layout->stride) % FRAMES;
	layout->is_used[layout->next_frame] = true;
	return layout->next_frame;
}

static unsigned int index_of(const struct layout *layout, unsigned int address, unsigned int level)
{
	unsigned int shift = layout->offset_bits + (layout->levels - 1 - level) * layout->index_bits;

	return (address >> shift) % (1U << layout->index_bits);
}

/* Make valid the entries that @address needs on its first @depth levels. */
static void map_address(struct quiz *quiz, struct layout *layout, unsigned int root,
			unsigned int address, unsigned int depth)
{
	unsigned int frame = root;

	for (unsigned int level = 0; level < depth; level++) {
		u8 *entry = &layout->bytes[frame][index_of(layout, address, level) * layout->entry_size];
		u8 *top = entry + layout->entry_size - 1;

		if (!(*top & 0x80)) {
			*entry = take_frame(layout);
			*top |= 0x80;
		}
		frame = *entry % FRAMES;
	}
	for (unsigned int i = 0; depth == layout->levels && i < 1U << layout->offset_bits; i++)
		layout->bytes[frame][i] = pick(quiz, 1, 0x7f);
}

static void give_frames(struct quiz *quiz, const struct layout *layout)
{
	for (unsigned int frame = 0; frame < FRAMES; frame++) {
		if (!layout->is_used[frame])
			continue;
		buffer_add(quiz->text, "contents %u", frame);
		for (unsigned int i = 0; i < 1U << layout->offset_bits; i++)
			buffer_add(quiz->text, " %02x", layout->bytes[frame][i]);
		buffer_add(quiz->text, "\n");
	}
}

static void tell_rules(struct quiz *quiz, const struct layout *layout, unsigned int root)
{
	tell(quiz,
	     "A page has %u bytes. An address has %u bits: from the top, an index of %u bits for\n"
	     "each of %u levels, and then an offset of %u bits. The top table is in frame %u.",
	     1U << layout->offset_bits, layout->levels * layout->index_bits + layout->offset_bits,
	     layout->index_bits, layout->levels, layout->offset_bits, root);
	if (layout->entry_size == 1)
		tell(quiz, "An entry is one byte, and the first in a frame is entry 0.");
	else
		tell(quiz, "An entry is two bytes, the low one first: 2c 80 is 0x802c. The first is entry 0.");
	tell(quiz,
	     "If its top bit is set, it is valid, and its other bits are a frame: that of the\n"
	     "next table or, on the last level, that of the page itself.");
	tell(quiz, "contents gives a frame's number in decimal, and then its bytes in hex.");
	tell(quiz, "translate gives frame * %u + offset, and fetch gives the byte that is there.",
	     1U << layout->offset_bits);
	tell(quiz, "Both give EFAULT if an entry on the way is not valid.");
	tell(quiz, "Answer in decimal, or in hex with 0x in front.");
}

void quiz_multilevel(struct quiz *quiz)
{
	struct layout layout = {
		.levels = quiz->level == HARD ? MAX_LEVELS : 2,
		.index_bits = quiz->level == USUAL ? 4 : 3,
		.offset_bits = quiz->level == EASY ? 3 : 4,
		.entry_size = quiz->level == HARD ? 2 : 1,
	};
	unsigned int bits = layout.levels * layout.index_bits + layout.offset_bits;
	unsigned int count = 3 + quiz->level, addresses[3 + QUIZ_LEVELS], root, unlucky;

	layout.next_frame = pick(quiz, 0, FRAMES - 1);
	layout.stride = 2 * pick(quiz, 5, 50) + 1;
	unlucky = pick(quiz, 0, count - 1);
	root = take_frame(&layout);
	for (unsigned int i = 0; i < count; i++) {
		unsigned int shallow = pick(quiz, 0, layout.levels - 1);
		bool faults = pick(quiz, 0, 7) == 0 || i == unlucky;

		addresses[i] = pick(quiz, 0, (1U << bits) - 1);
		map_address(quiz, &layout, root, addresses[i], faults ? shallow : layout.levels);
	}

	tell_rules(quiz, &layout, root);
	buffer_add(quiz->text, "multilevel page=%u root=%u entry=%u", 1U << layout.offset_bits, root,
		   layout.entry_size);
	for (unsigned int level = 0; level < layout.levels; level++)
		buffer_add(quiz->text, " %u", layout.index_bits);
	buffer_add(quiz->text, "\n");
	give_frames(quiz, &layout);
	for (unsigned int i = 0; i < count; i++) {
		ask(quiz, "translate 0x%0*x", (int)DIV_ROUND_UP(bits, 4), addresses[i]);
		if (quiz->level > EASY)
			ask(quiz, "fetch 0x%0*x", (int)DIV_ROUND_UP(bits, 4), addresses[i]);
	}
}
