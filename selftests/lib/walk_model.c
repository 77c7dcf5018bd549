// SPDX-License-Identifier: GPL-2.0
/* Multi-level tables, with a walker of its own for each processor, written from its manual. */
#include "models.h"

#define TABLES	4		/* frames from 0 up */
#define INDEXES	4		/* that are used, at the two ends of a table */
#define ALL	(V4MEM_MAY_READ | V4MEM_MAY_WRITE | V4MEM_MAY_EXECUTE | V4MEM_MAY_USER)

static struct v4mem_multilevel shape;
static u64 tables[TABLES][512 * 2];

struct verdict {
	enum v4mem_outcome outcome;
	u32 count;
	u64 physical;
	u32 rights;
};

/* A request that fails for an injected fault must have changed nothing, so it is made again. */
int table_request(unsigned int command, void *argument, int wanted)
{
	int err = ENOMEM;

	if (model_around_request) {
		model_around_request(true);
		err = request(command, argument);
		model_around_request(false);
	}
	if (err == ENOMEM || err == EINTR)
		err = request(command, argument);
	check(err == wanted);
	return err;
}

static u64 bits(u64 word, int high, int low)
{
	return word << (63 - high) >> (63 - high + low);
}

static u64 read_entry(struct verdict *verdict, u64 frame, u64 index)
{
	verdict->count++;
	return frame < TABLES ? tables[frame][index] : 0;
}

static enum v4mem_outcome walk_x86(struct verdict *verdict, u64 address)
{
	u64 pde, pte;

	if (address >> 32)
		return V4MEM_OUTSIDE_SPACE;
	pde = read_entry(verdict, shape.root, address >> 22);
	if (!(pde & 1))
		return V4MEM_NO_ENTRY;
	if (pde & 0x80) {
		if (bits(pde, 21, 21))
			return V4MEM_MISALIGNED;
		verdict->physical = bits(pde, 20, 13) << 32 | bits(pde, 31, 22) << 22 | bits(address, 21, 0);
		pte = pde;
	} else {
		pte = read_entry(verdict, pde >> 12, bits(address, 21, 12));
		if (!(pte & 1))
			return V4MEM_NO_ENTRY;
		verdict->physical = pte >> 12 << 12 | bits(address, 11, 0);
	}
	verdict->rights = ALL & ~(pde & pte & 2 ? 0 : V4MEM_MAY_WRITE) & ~(pde & pte & 4 ? 0 : V4MEM_MAY_USER);
	return V4MEM_TRANSLATED;
}

static enum v4mem_outcome walk_x86_64(struct verdict *verdict, u64 address)
{
	u64 frame = shape.root;

	if ((s64)(address << 16) >> 16 != (s64)address)
		return V4MEM_NOT_CANONICAL;
	verdict->rights = ALL;
	for (int low = 39;; low -= 9) {
		u64 entry = read_entry(verdict, frame, bits(address, low + 8, low));

		if (!(entry & 1))
			return V4MEM_NO_ENTRY;
		verdict->rights &= ~((entry & 2 ? 0 : V4MEM_MAY_WRITE) | (entry & 4 ? 0 : V4MEM_MAY_USER) |
				     (entry >> 63 ? V4MEM_MAY_EXECUTE : 0));
		frame = bits(entry, 51, 12);
		if (low > 12 && !(entry & 0x80))
			continue;
		if (low == 39)
			return V4MEM_RESERVED;
		if (low > 12 && bits(entry, low - 1, 13))
			return V4MEM_MISALIGNED;
		verdict->physical = bits(entry, 51, low) << low | bits(address, low - 1, 0);
		return V4MEM_TRANSLATED;
	}
}

static enum v4mem_outcome walk_riscv(struct verdict *verdict, u64 address, int levels, int width)
{
	u64 frame = shape.root;

	if (levels == 2 && address >> 32)
		return V4MEM_OUTSIDE_SPACE;
	if (levels == 3 && (s64)(address << 25) >> 25 != (s64)address)
		return V4MEM_NOT_CANONICAL;
	for (int low = 12 + (levels - 1) * width; low >= 12; low -= width) {
		u64 entry = read_entry(verdict, frame, bits(address, low + width - 1, low));

		if (!(entry & 1))
			return V4MEM_NO_ENTRY;
		if ((entry & 6) == 4 || entry >> 54 || (!(entry & 0xe) && entry & 0xd0))
			return V4MEM_RESERVED;
		frame = entry >> 10;
		if (!(entry & 0xe))
			continue;
		if (bits(frame << 12, low - 1, 0))
			return V4MEM_MISALIGNED;
		verdict->physical = frame << 12 | bits(address, low - 1, 0);
		verdict->rights = bits(entry, 4, 1);
		return V4MEM_TRANSLATED;
	}
	return V4MEM_NO_LEAF;
}

static enum v4mem_outcome walk_book(struct verdict *verdict, u64 address)
{
	int top = shape.valid_bit > shape.frame_shift ? shape.valid_bit - 1 : 8 * shape.entry_size - 1;
	u64 frame = shape.root;

	if (address >> (8 + 4 * shape.levels))
		return V4MEM_OUTSIDE_SPACE;
	for (int low = 4 + 4 * shape.levels; low >= 8; low -= 4) {
		u64 entry = read_entry(verdict, frame, bits(address, low + 3, low));

		if (!bits(entry, shape.valid_bit, shape.valid_bit))
			return V4MEM_NO_ENTRY;
		frame = bits(entry, top, shape.frame_shift);
		if (frame >= UINT64_MAX / 256)
			return V4MEM_OUTSIDE_LIMIT;
	}
	verdict->physical = frame * 256 + address % 256;
	return V4MEM_TRANSLATED;
}

static enum v4mem_outcome walk(struct verdict *verdict, u64 address)
{
	switch (shape.architecture) {
	case V4MEM_ARCH_X86:
		return walk_x86(verdict, address);
	case V4MEM_ARCH_X86_64:
		return walk_x86_64(verdict, address);
	case V4MEM_ARCH_SV32:
		return walk_riscv(verdict, address, 2, 10);
	case V4MEM_ARCH_SV39:
		return walk_riscv(verdict, address, 3, 9);
	default:
		return walk_book(verdict, address);
	}
}

static u64 some_index(struct dice *dice)
{
	return (roll(dice, INDEXES) - INDEXES / 2) % (1U << shape.bits[0]);
}

/* Mostly one that leads on, and often with one bit turned. */
static u64 some_entry(struct dice *dice)
{
	bool is_riscv = shape.architecture >= V4MEM_ARCH_SV32, is_leaf = !roll(dice, 3);
	int shift = !shape.architecture ? shape.frame_shift : is_riscv ? 10 : 12;
	u64 entry = 1ULL << shape.valid_bit, frame = roll(dice, TABLES);

	if (is_leaf)
		frame <<= 9 * roll(dice, 4);
	if (shape.architecture && (is_leaf || !is_riscv))
		entry |= roll(dice, is_leaf ? 512 : 128);
	entry |= frame << shift;
	if (!roll(dice, 3))
		entry ^= 1ULL << roll(dice, 64);
	return bits(entry, 8 * shape.entry_size - 1, 0);
}

static void give_entries(struct dice *dice, u64 frame)
{
	struct v4mem_pair pairs[INDEXES];
	struct v4mem_given_list list = { .items = (uintptr_t)pairs, .place = frame };
	int wanted = 0;

	for (u32 count = 1 + roll(dice, INDEXES); list.count < count; list.count++) {
		pairs[list.count].key = some_index(dice);
		pairs[list.count].value = some_entry(dice);
		for (u32 i = 0; i < list.count; i++)
			wanted = pairs[i].key == pairs[list.count].key ? EINVAL : wanted;
	}
	if (!table_request(V4MEM_ENTRIES, &list, wanted))
		for (u32 i = 0; i < list.count; i++)
			tables[frame][pairs[i].key] = pairs[i].value;
}

/* The same entries again, as bytes, for the order of those. */
static void give_contents(u64 frame)
{
	static u8 bytes[V4MEM_FRAME];
	u32 size = shape.entry_size, count = size << shape.bits[0];

	for (u32 i = 0; i < count; i++)
		bytes[i] = tables[frame][i / size] >> 8 * (shape.flags & V4MEM_MULTILEVEL_BIG ? size - 1 - i % size : i % size);
	table_request(V4MEM_CONTENTS, &(struct v4mem_contents){ 0, count, frame, (uintptr_t)bytes }, 0);
}

static u64 some_address(struct dice *dice)
{
	u64 address = 0;
	int unused = 64;

	for (u32 level = 0; level < shape.levels; level++, unused -= shape.bits[0])
		address = address << shape.bits[0] | some_index(dice);
	address = address * shape.page_size + roll(dice, shape.page_size);
	if (shape.entry_size == 8 && shape.architecture)
		address = (s64)(address << (unused - 12)) >> (unused - 12);
	return roll(dice, 8) ? address : address ^ 1ULL << roll(dice, 64);
}

void walk_model_start(struct dice *dice, enum v4mem_architecture architecture)
{
	memset(tables, 0, sizeof(tables));
	shape = (struct v4mem_multilevel){ .architecture = architecture, .root = roll(dice, TABLES) };
	if (!architecture) {
		shape.flags = V4MEM_MULTILEVEL_VALID | roll(dice, 2) * V4MEM_MULTILEVEL_BIG;
		shape.page_size = 256;
		shape.levels = 1 + roll(dice, 3);
		shape.entry_size = 1 + roll(dice, 8);
		shape.valid_bit = roll(dice, 8 * shape.entry_size);
		shape.frame_shift = (shape.valid_bit + 1 + roll(dice, 8 * shape.entry_size - 1)) % (8 * shape.entry_size);
		memset(shape.bits, 4, shape.levels);
	}
	check(!request(V4MEM_MULTILEVEL, &shape));
	for (u64 i = 0; i < 4 * TABLES; i++)
		give_entries(dice, i % TABLES);
}

int walk_model_step(struct dice *dice)
{
	struct v4mem_decoded_walk decoded = {};
	struct v4mem_translation *answer = &decoded.walk.translation, plain;
	struct verdict verdict = {};
	u32 choice = roll(dice, 16);

	if (choice == 0)
		give_contents(roll(dice, TABLES));
	else if (choice < 5)
		give_entries(dice, roll(dice, TABLES));
	if (choice < 5)
		return -1;
	answer->address = some_address(dice);
	plain = *answer;
	verdict.outcome = walk(&verdict, answer->address);
	check(!request(V4MEM_WALK_DECODED, &decoded) && !request(V4MEM_TRANSLATE, &plain));
	check(!memcmp(&plain, answer, sizeof(plain)));
	check(answer->outcome == verdict.outcome && decoded.walk.count == verdict.count);
	if (verdict.outcome == V4MEM_TRANSLATED)
		check(answer->physical == verdict.physical && decoded.rights == verdict.rights);
	else
		check(answer->physical == V4MEM_NO_ADDRESS && !decoded.rights);
	return verdict.outcome;
}
