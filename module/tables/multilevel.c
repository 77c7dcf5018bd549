// SPDX-License-Identifier: GPL-2.0
#include "lib/quota.h"
#include "multilevel.h"

/* The rest of the frame is zeros. */
struct given_frame {
	u32 size;
	u8 bytes[];
};

/* So that the byte after it has an address too. */
static bool frame_fits(const struct v4mem_multilevel *shape, u64 frame)
{
	return frame < div64_u64(U64_MAX, shape->page_size);
}

/**
 * multilevel_init() - make a table, in memory that is all zeros
 * @table: the table
 * @shape: its levels and its sizes
 *
 * Return: 0, or -EINVAL if a size is out of range or an address would have more than 64 bits.
 */
int multilevel_init(struct multilevel *table, const struct v4mem_multilevel *shape)
{
	unsigned int page_bits = 0;

	if (!shape->levels || shape->levels > V4MEM_MAX_LEVELS || shape->reserved ||
	    !shape->entry_size || shape->entry_size > sizeof(u64) || !shape->page_size ||
	    !frame_fits(shape, shape->root))
		return -EINVAL;
	for (u32 level = 0; level < V4MEM_MAX_LEVELS; level++) {
		if ((level < shape->levels) != (shape->bits[level] > 0) || shape->bits[level] > 60)
			return -EINVAL;
		page_bits += shape->bits[level];
	}
	if (page_bits + bits_to_count(shape->page_size) > 64)
		return -EINVAL;
	*table = (struct multilevel){ .shape = *shape, .page_bits = page_bits };
	tree_init(&table->frames);
	return 0;
}

static void free_frame(struct given_frame *frame)
{
	quota_free(frame, sizeof(*frame) + frame->size);
}

/**
 * multilevel_destroy() - free a table's memory
 * @table: the table
 */
void multilevel_destroy(struct multilevel *table)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &table->frames, &cursor) {
		free_frame(pair_item(pair));
		cond_resched();
	}
	tree_destroy(&table->frames);
}

/**
 * multilevel_set_frame() - give a frame's bytes, in place of those that it had
 * @table: the table
 * @number: the frame
 * @bytes: its first bytes; the rest are zeros
 * @size: how many
 *
 * Return: 0; -EINVAL if they are more than a page, or lie beyond 64 bits; -E2BIG or -ENOMEM.
 */
int multilevel_set_frame(struct multilevel *table, u64 number, const u8 *bytes, u32 size)
{
	struct given_frame *old = tree_lookup(&table->frames, number), *frame;

	if (size > table->shape.page_size || !frame_fits(&table->shape, number))
		return -EINVAL;
	if (!old && table->frames.count == V4MEM_MAX_EXTENTS)
		return -E2BIG;
	if (tree_reserve_more(&table->frames, 1))
		return -ENOMEM;
	frame = quota_alloc(sizeof(*frame) + size);
	if (!frame)
		return -ENOMEM;
	frame->size = size;
	memcpy(frame->bytes, bytes, size);
	if (old) {
		tree_remove_key(&table->frames, number);
		free_frame(old);
	}
	tree_insert_item(&table->frames, number, frame);
	return 0;
}

static u8 byte_at(const struct multilevel *table, u64 address)
{
	u64 offset, number = div64_u64_rem(address, table->shape.page_size, &offset);
	const struct given_frame *frame = tree_lookup(&table->frames, number);

	if (!frame || offset >= frame->size)
		return 0;
	return frame->bytes[array_index_nospec((u32)offset, frame->size)];
}

/* The lowest byte comes first. */
static u64 entry_at(const struct multilevel *table, u64 address)
{
	u64 entry = 0;

	for (u32 i = 0; i < table->shape.entry_size; i++)
		entry |= (u64)byte_at(table, address + i) << 8 * i;
	return entry;
}

static enum v4mem_outcome follow_levels(const struct multilevel *table, struct v4mem_walk *walk)
{
	const struct v4mem_multilevel *shape = &table->shape;
	u64 valid = BIT_ULL(8 * shape->entry_size - 1), frame = shape->root;
	struct v4mem_translation *answer = &walk->translation;
	unsigned int bits_below = table->page_bits;

	for (u32 i = 0; i < shape->levels; i++) {
		struct v4mem_level *level = &walk->levels[i];

		/* 1. This level's bits of the address choose an entry of its table. */
		bits_below -= shape->bits[i];
		level->table = frame;
		level->index = (answer->entry >> bits_below) & (BIT_ULL(shape->bits[i]) - 1);
		if (check_add_overflow(frame * shape->page_size, level->index * shape->entry_size,
				       &level->address) ||
		    level->address > U64_MAX - shape->entry_size)
			return V4MEM_OUTSIDE_LIMIT;

		/* 2. If the entry is valid, it names the frame to go on in. */
		level->entry = entry_at(table, level->address);
		walk->count++;
		if (!(level->entry & valid))
			return V4MEM_NO_ENTRY;
		frame = level->entry & ~valid;
		if (!frame_fits(shape, frame))
			return V4MEM_OUTSIDE_LIMIT;
	}
	answer->physical = frame * shape->page_size + answer->offset;
	walk->byte = byte_at(table, answer->physical);
	return V4MEM_TRANSLATED;
}

/**
 * multilevel_walk() - find where an address leads, level by level
 * @table: the table
 * @walk: has the address, or its page and its offset; it gets the rest
 */
void multilevel_walk(const struct multilevel *table, struct v4mem_walk *walk)
{
	struct v4mem_translation *answer = &walk->translation;

	walk->count = 0;
	walk->byte = 0;
	memset(walk->levels, 0, sizeof(walk->levels));
	answer->physical = V4MEM_NO_ADDRESS;
	if (!(answer->flags & V4MEM_TRANSLATE_PARTS))
		answer->entry = div64_u64_rem(answer->address, table->shape.page_size,
					      &answer->offset);

	if (fls64(answer->entry) > table->page_bits)
		answer->outcome = V4MEM_OUTSIDE_SPACE;
	else if (answer->offset >= table->shape.page_size)
		answer->outcome = V4MEM_OUTSIDE_LIMIT;
	else
		answer->outcome = follow_levels(table, walk);
}
