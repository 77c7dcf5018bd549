// SPDX-License-Identifier: GPL-2.0
#include "multilevel.h"

/* All that it leaves to its architecture must be zero. */
static int take_architecture(struct multilevel *table, struct v4mem_multilevel *shape)
{
	const struct v4mem_multilevel bare = { .architecture = shape->architecture, .root = shape->root };
	const struct architecture *architecture = architecture_numbered(shape->architecture);
	u64 frame_mask;

	if (!architecture || memcmp(shape, &bare, sizeof(bare)))
		return -EINVAL;
	frame_mask = architecture->format.frame;
	if (shape->root > frame_mask >> __ffs64(frame_mask))
		return -EINVAL;
	shape->levels = architecture->levels;
	shape->page_size = V4MEM_FRAME;
	shape->entry_size = architecture->entry_size;
	memset(shape->bits, architecture->index_bits, architecture->levels);
	table->architecture = architecture;
	table->format = architecture->format;
	return 0;
}

static int take_book_layout(struct multilevel *table, const struct v4mem_multilevel *shape)
{
	if (!shape->levels || shape->levels > V4MEM_MAX_LEVELS || shape->reserved ||
	    !shape->entry_size || shape->entry_size > sizeof(u64) || !shape->page_size ||
	    !frame_fits(shape->page_size, shape->root))
		return -EINVAL;
	for (u32 level = 0; level < V4MEM_MAX_LEVELS; level++)
		if ((level < shape->levels) != (shape->bits[level] > 0) || shape->bits[level] > 60)
			return -EINVAL;
	return entry_format_of_book(&table->format, shape);
}

/**
 * multilevel_init() - make a table, in memory that is all zeros
 * @table: the table
 * @shape: its levels and its sizes; or its architecture, and then it gets those
 *
 * Return: 0, or -EINVAL if a size is out of range or an address would have more than 64 bits.
 */
int multilevel_init(struct multilevel *table, struct v4mem_multilevel *shape)
{
	int err;

	*table = (struct multilevel){};
	err = shape->architecture ? take_architecture(table, shape) : take_book_layout(table, shape);
	if (err)
		return err;
	for (u32 level = 0; level < shape->levels; level++)
		table->page_bits += shape->bits[level];
	if (table->page_bits + bits_to_count(shape->page_size) > 64)
		return -EINVAL;
	table->shape = *shape;
	given_memory_init(&table->memory, shape->page_size);
	return 0;
}

/* False if the entry would not end below 2^64. */
static bool find_entry(const struct v4mem_multilevel *shape, u64 frame, u64 index, u64 *address)
{
	return !check_add_overflow(frame * shape->page_size, index * shape->entry_size, address) &&
	       *address <= U64_MAX - shape->entry_size;
}

/* How far up in an entry its byte number @i is. */
static unsigned int shift_of_byte(const struct v4mem_multilevel *shape, u32 i)
{
	return 8 * (shape->flags & V4MEM_MULTILEVEL_BIG ? shape->entry_size - 1 - i : i);
}

static u64 read_entry(const struct multilevel *table, u64 address)
{
	u64 entry = 0;

	for (u32 i = 0; i < table->shape.entry_size; i++)
		entry |= (u64)given_memory_read(&table->memory, address + i) << shift_of_byte(&table->shape, i);
	return entry;
}

/* That of the widest level. Its table may be longer than a frame. */
static u64 last_index(const struct v4mem_multilevel *shape)
{
	u8 bits = 0;

	for (u32 level = 0; level < shape->levels; level++)
		bits = max(bits, shape->bits[level]);
	return BIT_ULL(bits) - 1;
}

static int reserve_entry(struct multilevel *table, u64 frame, const struct pair *entry)
{
	const struct v4mem_multilevel *shape = &table->shape;
	u64 address;
	int err = 0;

	if (entry->key > last_index(shape) || fls64(entry->value) > 8 * shape->entry_size ||
	    !find_entry(shape, frame, entry->key, &address))
		return -EINVAL;
	for (u32 i = 0; !err && i < shape->entry_size; i++)
		err = given_memory_reserve(&table->memory, address + i);
	return err;
}

/**
 * multilevel_set_entries() - give some entries of one table; its others stay
 * @table: the whole of all levels
 * @frame: where that one table begins
 * @entries: pairs of an index and an entry
 *
 * Return: 0; -EINVAL if one of the numbers is too large; -E2BIG or -ENOMEM. After an error, no
 * entry has changed.
 */
int multilevel_set_entries(struct multilevel *table, u64 frame, const struct tree *entries)
{
	const struct v4mem_multilevel *shape = &table->shape;
	struct tree_cursor cursor;
	const struct pair *entry;

	if (!frame_fits(shape->page_size, frame))
		return -EINVAL;
	tree_for_each(entry, entries, &cursor) {
		int err = reserve_entry(table, frame, entry);

		if (err)
			return err;
		cond_resched();
	}
	tree_for_each(entry, entries, &cursor) {
		u64 address = frame * shape->page_size + entry->key * shape->entry_size;

		for (u32 i = 0; i < shape->entry_size; i++)
			given_memory_write(&table->memory, address + i, entry->value >> shift_of_byte(shape, i));
		cond_resched();
	}
	return 0;
}

/* The indexes that a walk has not used are part of the offset, in a large page. */
static void arrive(const struct multilevel *table, struct v4mem_decoded_walk *decoded, u64 frame,
		   unsigned int bits_below)
{
	struct v4mem_translation *answer = &decoded->walk.translation;
	const struct v4mem_meaning *meanings = decoded->meanings;
	u32 count = decoded->walk.count;

	frame += answer->entry & (BIT_ULL(bits_below) - 1);
	answer->physical = frame * table->shape.page_size + answer->offset;
	decoded->walk.byte = given_memory_read(&table->memory, answer->physical);
	decoded->page_size = table->shape.page_size << bits_below;
	decoded->rights = meanings[count - 1].rights;
	for (u32 i = 0; table->format.every_level_allows && i < count; i++)
		decoded->rights &= meanings[i].rights;
}

static enum v4mem_outcome follow_levels(const struct multilevel *table, struct v4mem_decoded_walk *decoded)
{
	const struct v4mem_multilevel *shape = &table->shape;
	struct entry_place place = { .bits_below = table->page_bits };
	struct v4mem_walk *walk = &decoded->walk;
	u64 frame = shape->root;

	for (u32 i = 0; i < shape->levels; i++) {
		struct v4mem_meaning *meaning = &decoded->meanings[i];
		struct v4mem_level *level = &walk->levels[i];
		enum v4mem_outcome outcome;

		/* 1. This level's bits of the address choose an entry of its table. */
		place.bits_below -= shape->bits[i];
		place.can_be_leaf = !table->architecture || i >= table->architecture->small_levels;
		level->table = frame;
		level->index = (walk->translation.entry >> place.bits_below) & (BIT_ULL(shape->bits[i]) - 1);
		if (!find_entry(shape, frame, level->index, &level->address))
			return V4MEM_OUTSIDE_LIMIT;
		level->entry = read_entry(table, level->address);
		walk->count++;

		/* 2. If the entry is valid, it names a frame: the page's, or the one to go on in. */
		outcome = entry_decode(&table->format, level->entry, place, meaning);
		if (outcome != V4MEM_TRANSLATED)
			return outcome;
		frame = meaning->frame;
		if (!frame_fits(shape->page_size, frame))
			return V4MEM_OUTSIDE_LIMIT;
		if (meaning->is_leaf)
			break;
	}
	arrive(table, decoded, frame, place.bits_below);
	return V4MEM_TRANSLATED;
}

/* Whether the indexes can reach a page of that number. */
static enum v4mem_outcome check_page(const struct multilevel *table, u64 page)
{
	u64 last_page = U64_MAX / V4MEM_FRAME, sign_bits;

	if (!table->architecture || !table->architecture->is_sign_extended)
		return fls64(page) > table->page_bits ? V4MEM_OUTSIDE_SPACE : V4MEM_TRANSLATED;
	if (page > last_page)
		return V4MEM_OUTSIDE_SPACE;
	sign_bits = page >> (table->page_bits - 1);
	if (sign_bits && sign_bits != last_page >> (table->page_bits - 1))
		return V4MEM_NOT_CANONICAL;
	return V4MEM_TRANSLATED;
}

/**
 * multilevel_walk() - find where an address leads, level by level
 * @table: the table
 * @decoded: has the address, or its page and its offset, and is otherwise zero; it gets the rest
 */
void multilevel_walk(const struct multilevel *table, struct v4mem_decoded_walk *decoded)
{
	struct v4mem_translation *answer = &decoded->walk.translation;

	answer->physical = V4MEM_NO_ADDRESS;
	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		answer->entry = div64_u64_rem(answer->address, table->shape.page_size,
					      &answer->offset);

	answer->outcome = check_page(table, answer->entry);
	if (answer->outcome != V4MEM_TRANSLATED)
		return;
	if (answer->offset >= table->shape.page_size)
		answer->outcome = V4MEM_OUTSIDE_LIMIT;
	else
		answer->outcome = follow_levels(table, decoded);
}
