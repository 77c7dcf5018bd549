// SPDX-License-Identifier: GPL-2.0
#include "entry_format.h"

/**
 * entry_format_of_book() - describe an entry that has only a valid bit and a frame
 * @format: gets the description
 * @shape: has a valid size of entry
 *
 * Return: 0, or -EINVAL if either lies outside the entry, or the frame would begin at the valid bit.
 */
int entry_format_of_book(struct entry_format *format, const struct v4mem_multilevel *shape)
{
	unsigned int top = 8 * shape->entry_size - 1, shift = shape->frame_shift;
	bool has_valid_bit = shape->flags & V4MEM_MULTILEVEL_VALID;
	unsigned int valid = has_valid_bit ? shape->valid_bit : top;

	if ((shape->valid_bit && !has_valid_bit) || valid > top || shift > top || shift == valid)
		return -EINVAL;
	*format = (struct entry_format){
		.valid = BIT_ULL(valid),
		.frame = GENMASK_ULL(valid > shift ? valid - 1 : top, shift),
		.last_is_leaf = true,
	};
	return 0;
}

/* The bits under @mask, as a number. */
static u64 field_of(u64 entry, u64 mask)
{
	return mask ? (entry & mask) >> __ffs64(mask) : 0;
}

static u32 rights_of(const struct entry_format *format, u64 entry)
{
	u32 rights = 0;

	for (unsigned int i = 0; i < KINDS_OF_RIGHT; i++) {
		const struct right_bits *bits = &format->rights[i];

		if ((bits->needs || bits->forbids) && (entry & bits->needs) == bits->needs &&
		    !(entry & bits->forbids))
			rights |= BIT(i);
	}
	return rights;
}

/* A large page begins at a multiple of its size, so the low bits of its frame are free for other uses. */
static enum v4mem_outcome decode_large_page(const struct entry_format *format, u64 entry,
					    unsigned int bits_below, struct v4mem_meaning *meaning)
{
	u64 low_bits = (BIT_ULL(bits_below) - 1) << __ffs64(format->frame);
	u64 frame_bits = entry & ~(format->not_frame | format->high_frame);

	meaning->frame = field_of(frame_bits, format->frame);
	meaning->frame |= field_of(entry, format->high_frame) << fls64(field_of(U64_MAX, format->frame));
	meaning->bad_bits = frame_bits & low_bits;
	return meaning->bad_bits ? V4MEM_MISALIGNED : V4MEM_TRANSLATED;
}

static u64 reserved_bits(const struct entry_format *format, struct entry_place place,
			 const struct v4mem_meaning *meaning)
{
	u64 bits = format->reserved;

	if (!meaning->is_leaf)
		bits |= format->reserved_in_table;
	if (!place.can_be_leaf)
		bits |= format->leaf;
	/* No processor has a page that can be written but not read. */
	if (!(meaning->rights & V4MEM_MAY_READ))
		bits |= format->rights[__ffs64(V4MEM_MAY_WRITE)].needs;
	return bits;
}

/**
 * entry_decode() - find what an entry says
 * @format: of the table's entries
 * @entry: the entry
 * @place: where it stands
 * @meaning: all zero; it gets the parts of an entry that is valid
 *
 * Return: V4MEM_TRANSLATED if a walk may go on by it; or else why not.
 */
enum v4mem_outcome entry_decode(const struct entry_format *format, u64 entry, struct entry_place place,
				struct v4mem_meaning *meaning)
{
	bool is_last = !place.bits_below;

	if (!(entry & format->valid))
		return V4MEM_NO_ENTRY;
	meaning->frame = field_of(entry, format->frame);
	meaning->rights = rights_of(format, entry);
	meaning->is_leaf = (place.can_be_leaf && entry & format->leaf) || (is_last && format->last_is_leaf);
	meaning->bad_bits = entry & reserved_bits(format, place, meaning);
	if (meaning->bad_bits)
		return V4MEM_RESERVED;
	if (is_last)
		return meaning->is_leaf ? V4MEM_TRANSLATED : V4MEM_NO_LEAF;
	if (meaning->is_leaf)
		return decode_large_page(format, entry, place.bits_below, meaning);
	return V4MEM_TRANSLATED;
}
