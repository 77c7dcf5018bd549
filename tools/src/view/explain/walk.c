// SPDX-License-Identifier: GPL-2.0
/* Why the last walk through a table of several levels went as it did. */
#include "tables/architectures.h"
#include "view/walk.h"

/* Return whether the address was refused before any table was read. */
static bool explain_bad_address(struct session *session)
{
	const struct v4mem_translation *answer = &session->given.last.walk.translation;
	const struct v4mem_multilevel *shape = &session->given.shape;
	u32 bits = bits_from(shape, 0), top = bits + bit_width(shape->page_size - 1) - 1;

	if (answer->outcome == V4MEM_NOT_CANONICAL)
		because(session, "that address is not canonical: its bits 63 to %u must all be copies of bit %u",
			top + 1, top);
	else if (answer->outcome == V4MEM_OUTSIDE_SPACE)
		because(session, "page %llu is beyond the table, whose indexes have %u bits in all",
			answer->entry, bits);
	else if (answer->offset >= shape->page_size)
		because(session, "the offsets in a page are 0 to %s", as_shown(session, shape->page_size - 1));
	else
		return false;
	return true;
}

static void explain_split(struct session *session, const struct walk_parts *parts)
{
	const struct v4mem_translation *answer = &session->given.last.walk.translation;
	const struct walk_part *page = &parts->each[parts->levels];
	struct buffer bits = {}, indexes = {};

	for (u32 i = 0; i < parts->levels; i++) {
		buffer_add_word(&bits, "%s", parts->each[i].bits.text);
		buffer_add(&indexes, "index %llu, ", parts->each[i].index);
	}
	buffer_add(&indexes, "offset %llu", page->index);
	if (session->given.shape.architecture)
		because(session, "%s %s %s %s in binary: %s", spell(NOTATION_HEX, parts->address).text,
			parts->address >> 63 ? "ends in" : "is", bits.chars, page->bits.text, indexes.chars);
	else if (answer->flags & V4MEM_TRANSLATE_PARTS)
		because(session, "page %llu is %s in binary: %s", answer->entry, bits.chars, indexes.chars);
	else if (page->bits.text[0])
		because(session, "%s is %s %s in binary: %s", as_shown(session, answer->address), bits.chars,
			page->bits.text, indexes.chars);
	else
		because(session, "%s is in page %llu, which is %s in binary: %s",
			as_shown(session, answer->address), answer->entry, bits.chars, indexes.chars);
	buffer_free(&bits);
	buffer_free(&indexes);
}

static void add_valid_bit(struct buffer *line, const struct v4mem_multilevel *shape)
{
	const struct architecture *architecture = architecture_numbered(shape->architecture);

	if (architecture)
		buffer_add(line, "%s (bit %u)", architecture->bit_names->name, architecture->bit_names->bit);
	else if (shape->flags & V4MEM_MULTILEVEL_VALID)
		buffer_add(line, "its bit %u", shape->valid_bit);
	else
		buffer_add(line, "its top bit");
}

static void add_stop(struct buffer *line, const struct exercise_table *table, const struct walk_part *part)
{
	const struct v4mem_meaning *meaning = &table->last.meanings[table->last.walk.count - 1];
	enum v4mem_outcome outcome = table->last.walk.translation.outcome;
	int bad_bit = bit_width(meaning->bad_bits & -meaning->bad_bits) - 1;

	if (outcome == V4MEM_NO_ENTRY) {
		add_valid_bit(line, &table->shape);
		buffer_add(line, " is 0, so it is not valid");
		return;
	}
	buffer_add(line, "%s; but ", part->flags.text);
	if (outcome == V4MEM_NO_LEAF)
		buffer_add(line, "that names another table, and this is the last level");
	else if (outcome == V4MEM_MISALIGNED)
		buffer_add(line, "a large page must begin at a multiple of its size, so bit %d must be 0", bad_bit);
	else if (meaning->rights & V4MEM_MAY_WRITE && !(meaning->rights & V4MEM_MAY_READ))
		buffer_add(line, "W without R is reserved");
	else
		buffer_add(line, "bit %d is reserved in such an entry, and must be 0", bad_bit);
}

static void explain_level(struct session *session, const struct walk_parts *parts, u32 number)
{
	const struct exercise_table *table = &session->given;
	const struct walk_part *part = &parts->each[number];
	struct buffer line = {};

	buffer_add(&line, "%s: the table is in frame %s, and its entry %llu, at %s, is %s: ", part->name.text,
		   part->frame.text, part->index, as_shown(session, part->address), part->value.text);
	if (part->stops)
		add_stop(&line, table, part);
	else
		buffer_add(&line, "%s, %s", table->shape.architecture ? part->flags.text : "valid",
			   part->meaning.text);
	because(session, "%s", line.chars);
	buffer_free(&line);
}

void explain_levels(struct session *session)
{
	const struct exercise_table *table = &session->given;
	const struct v4mem_translation *answer = &table->last.walk.translation;
	const struct walk_part *page;
	struct walk_parts parts;

	if (!session->explaining || explain_bad_address(session))
		return;
	take_walk_apart(&parts, table);
	page = &parts.each[parts.levels];
	explain_split(session, &parts);
	for (u32 i = 0; i < table->last.walk.count; i++)
		explain_level(session, &parts, i);
	if (parts.levels < table->shape.levels)
		because(session, "that entry is a leaf, for %s; so all of the address below its index is the offset",
			page->name.text);
	if (answer->outcome == V4MEM_OUTSIDE_LIMIT)
		because(session, "that lies beyond addresses of 64 bits");
	else if (answer->outcome == V4MEM_TRANSLATED)
		because(session, "%s * %llu + %llu is %llu, or 0x%llx", page->frame.text, table->shape.page_size,
			page->index, answer->physical, answer->physical);
}

/* Of a walk through a processor's table that has reached its page. */
void explain_rights(struct session *session)
{
	const struct architecture *architecture = architecture_numbered(session->given.shape.architecture);
	const struct v4mem_decoded_walk *last = &session->given.last;
	struct buffer list = {};

	for (u32 i = 0; i < last->walk.count; i++)
		buffer_add(&list, "%s%s allows %s", i ? ", " : "", architecture->level_names[i],
			   spell_rights(last->meanings[i].rights).text);
	if (architecture->format.every_level_allows)
		because(session, "on %s every level must allow a right: %s", architecture->name, list.chars);
	else
		because(session, "on %s the leaf alone decides, and it allows %s", architecture->name,
			spell_rights(last->rights).text);
	buffer_free(&list);
}
