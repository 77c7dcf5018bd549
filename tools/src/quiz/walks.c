// SPDX-License-Identifier: GPL-2.0
/* An exercise on a real processor's page tables: x86, Sv39 or x86-64, by its level. */
#include "quiz.h"
#include "tables/architectures.h"

#define MAX_ADDRESSES	6
#define OFFSET_BITS	12

/* Where the walk for an address is meant to end. */
enum fate { IN_PAGE, IN_LARGE_PAGE, NOT_VALID };

struct given_entry {
	u64 table;
	unsigned int index;
	u64 value;
	u64 next_table;		/* 0 if a walk ends here */
};

struct tables {
	struct quiz *quiz;
	const struct architecture *architecture;
	u64 root;
	u64 last_table;
	struct given_entry entries[MAX_ADDRESSES * ARCHITECTURE_LEVELS];
	size_t count;
};

static u64 new_table(struct tables *tables)
{
	tables->last_table += pick(tables->quiz, 1, 40);
	return tables->last_table;
}

/* Mostly generous, so that a walk on which every level must allow has some rights left. */
static u64 pick_rights(struct tables *tables)
{
	const struct entry_format *format = &tables->architecture->format;
	u64 bits = format->rights[0].needs;

	for (unsigned int i = 1; i < KINDS_OF_RIGHT; i++) {
		bool allows = pick(tables->quiz, 0, format->every_level_allows ? 4 : 1);

		bits |= allows ? format->rights[i].needs : format->rights[i].forbids;
	}
	return tables->architecture->entry_size == 4 ? (u32)bits : bits;
}

static void fill_entry(struct tables *tables, struct given_entry *entry, unsigned int levels_below, bool ends)
{
	const struct architecture *architecture = tables->architecture;
	const struct entry_format *format = &architecture->format;
	u64 frame;

	entry->value = format->valid;
	if (ends || format->every_level_allows)
		entry->value |= pick_rights(tables);
	if (!ends) {
		entry->next_table = new_table(tables);
		frame = entry->next_table;
	} else if (levels_below) {
		frame = (u64)pick(tables->quiz, 1, 0x3f) << levels_below * architecture->index_bits;
		if (!(entry->value & format->leaf))
			entry->value |= format->leaf;
	} else {
		frame = pick(tables->quiz, 0x1000, 0xffff);
	}
	entry->value |= frame << __builtin_ctzll(format->frame);
}

/* NULL if there is none yet. */
static struct given_entry *find_entry(struct tables *tables, u64 table, unsigned int index)
{
	for (size_t i = 0; i < tables->count; i++)
		if (tables->entries[i].table == table && tables->entries[i].index == index)
			return &tables->entries[i];
	return NULL;
}

/* Add the entries that @address lacks, down to level @depth. */
static void map_address(struct tables *tables, u64 address, unsigned int depth, enum fate fate)
{
	const struct architecture *architecture = tables->architecture;
	u64 table = tables->root;

	for (unsigned int level = 0; table && level <= depth; level++) {
		unsigned int below = architecture->levels - 1 - level;
		unsigned int index = (address >> (OFFSET_BITS + below * architecture->index_bits)) %
				     (1U << architecture->index_bits);
		struct given_entry *entry = find_entry(tables, table, index);

		if (!entry) {
			entry = &tables->entries[tables->count++];
			*entry = (struct given_entry){ table, index };
			fill_entry(tables, entry, below, level == depth);
			if (level == depth && fate == NOT_VALID)
				entry->value &= ~architecture->format.valid;
		}
		table = entry->next_table;
	}
}

/* The top index is one of a few, so that walks share tables. No address is in the upper half. */
static u64 add_address(struct tables *tables, enum fate fate)
{
	const struct architecture *architecture = tables->architecture;
	unsigned int depth = architecture->levels - 1;
	u64 address;

	if (fate == IN_LARGE_PAGE)
		depth -= pick(tables->quiz, 1, architecture->levels - 2);
	else if (fate == NOT_VALID)
		depth = pick(tables->quiz, 1, depth);
	address = pick(tables->quiz, 1, 3);
	for (unsigned int level = 1; level < architecture->levels; level++)
		address = address << architecture->index_bits | pick(tables->quiz, 0, (1U << architecture->index_bits) - 1);
	address = address << OFFSET_BITS | pick(tables->quiz, 0, (1U << OFFSET_BITS) - 1);
	map_address(tables, address, depth, fate);
	return address;
}

/* In the order of their frames and their indexes, which is not that of the walks. */
static void give_tables(struct tables *tables)
{
	for (u64 table = tables->root; table <= tables->last_table; table++) {
		struct buffer line = {};

		for (unsigned int index = 0; index < 1U << tables->architecture->index_bits; index++)
			if (find_entry(tables, table, index))
				buffer_add(&line, " %u:0x%llx", index, find_entry(tables, table, index)->value);
		if (line.length)
			give(tables->quiz, "entries 0x%llx%s", table, line.chars);
		buffer_free(&line);
	}
}

static void tell_x86(struct quiz *quiz)
{
	tell(quiz,
	     "This is x86 with 32 bits. From the top, an address has an index of 10 bits for the\n"
	     "directory, one of 10 bits for the table, and an offset of 12 bits.");
	tell(quiz,
	     "In an entry, bit 0 is P: it is valid only with that. Bits 31 to 12 are a frame: in the\n"
	     "directory that of a table, and in a table that of the page.");
}

static void tell_sv39(struct quiz *quiz)
{
	tell(quiz,
	     "This is RISC-V's Sv39. From bit 38 down, an address has an index of 9 bits for each of\n"
	     "three levels, and an offset of 12 bits.");
	tell(quiz,
	     "In an entry, bits 0 to 4 are V, R, W, X and U. It is valid only with V. Its frame is the\n"
	     "entry shifted right by 10 bits.");
	tell(quiz,
	     "An entry with none of R, W and X names the next table. Any other is a leaf, and names the\n"
	     "page. A leaf in the middle level names a page of 2 MB, whose offset has 21 bits.");
	tell(quiz, "rights gives those of r, w, x and u that the leaf has, such as rxu.");
}

static void tell_x86_64(struct quiz *quiz)
{
	tell(quiz,
	     "This is x86-64. From bit 47 down, an address has an index of 9 bits for each of PML4,\n"
	     "PDPT, PD and PT, and an offset of 12 bits. Its bits 63 to 48 must be copies of bit 47, or\n"
	     "it gives EFAULT.");
	tell(quiz,
	     "In an entry, bit 0 is P, bit 1 R/W, bit 2 U/S, bit 7 PS and bit 63 XD. It is valid only\n"
	     "with P. Bits 51 to 12 are a frame: that of the next table or, in a PT, that of the page.");
	tell(quiz,
	     "With PS, an entry of a PD names a page of 2 MB, whose offset has 21 bits. One of a PDPT\n"
	     "then names a page of 1 GB, whose offset has 30.");
	tell(quiz,
	     "rights gives letters, such as rxu. r is always there. w needs R/W in every entry of the\n"
	     "walk, and u needs U/S in every one. x needs that none has XD.");
}

void quiz_walks(struct quiz *quiz)
{
	static const struct {
		enum v4mem_architecture architecture;
		quiz_fn *tell_rules;
	} levels[] = {
		[EASY] = { V4MEM_ARCH_X86, tell_x86 },
		[USUAL] = { V4MEM_ARCH_SV39, tell_sv39 },
		[HARD] = { V4MEM_ARCH_X86_64, tell_x86_64 },
	};
	static const enum fate fates[] = { IN_PAGE, IN_LARGE_PAGE, IN_PAGE, NOT_VALID };
	struct tables tables = { quiz, architecture_numbered(levels[quiz->level].architecture) };
	unsigned int count = quiz->level == HARD ? 5 : 4, first = pick(quiz, 0, ARRAY_SIZE(fates) - 1);
	u64 addresses[MAX_ADDRESSES];

	tables.last_table = pick(quiz, 0x100, 0x7ff);
	tables.root = new_table(&tables);
	for (unsigned int i = 0; i < count; i++) {
		enum fate fate = fates[(first + i) % ARRAY_SIZE(fates)];

		addresses[i] = add_address(&tables, quiz->level == EASY && fate == IN_LARGE_PAGE ? IN_PAGE : fate);
	}
	if (quiz->level == HARD) {
		unsigned int spoilt = pick(quiz, 0, 1) ? 0 : count - 1;

		addresses[spoilt] |= 1ULL << pick(quiz, 48, 55);
	}

	levels[quiz->level].tell_rules(quiz);
	tell(quiz,
	     "root= is the frame of the top table. entries gives a table's frame, and then its entries\n"
	     "as INDEX:VALUE, with the index in decimal. Every other entry is 0.");
	tell(quiz,
	     "translate gives the page's frame * 4096 + the offset, in hex. A walk that meets an entry\n"
	     "which is not valid gives EFAULT, whatever is asked.");
	give(quiz, "multilevel %s root=0x%llx", tables.architecture->name, tables.root);
	give(quiz, "units hex");
	give_tables(&tables);
	for (unsigned int i = 0; i < count; i++) {
		ask(quiz, "translate 0x%llx", addresses[i]);
		if (quiz->level > EASY)
			ask(quiz, "rights 0x%llx", addresses[i]);
	}
}
