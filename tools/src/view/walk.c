// SPDX-License-Identifier: GPL-2.0
#include "tables/architectures.h"
#include "walk.h"

#define GB (1ULL << 30)

#define spell_into(numeral, ...) snprintf((numeral)->text, sizeof((numeral)->text), __VA_ARGS__)

/* A processor's are always written in hex. */
struct numeral spell_frame(const struct exercise_table *table, u64 frame)
{
	return spell(table->shape.architecture ? NOTATION_HEX : NOTATION_DECIMAL, frame);
}

struct numeral spell_rights(u32 rights)
{
	struct numeral letters;

	spell_into(&letters, "%s%s%s%s", rights & V4MEM_MAY_READ ? "r" : "", rights & V4MEM_MAY_WRITE ? "w" : "",
		   rights & V4MEM_MAY_EXECUTE ? "x" : "", rights & V4MEM_MAY_USER ? "u" : "");
	return letters;
}

static void name_flags(struct numeral *flags, const struct exercise_table *table, u32 level)
{
	const struct architecture *architecture = architecture_numbered(table->shape.architecture);
	u32 place = table->last.meanings[level].is_leaf ? IN_LARGE_ENTRY : IN_TABLE_ENTRY;
	struct buffer names = {};

	if (level == table->shape.levels - 1)
		place = IN_LAST_ENTRY;
	for (const struct bit_name *each = architecture->bit_names; each->name; each++)
		if (table->last.walk.levels[level].entry >> each->bit & 1 && (!each->only || each->only & place))
			buffer_add_word(&names, "%s", each->name);
	spell_into(flags, "%s", buffer_text(&names));
	buffer_free(&names);
}

/* NULL if the walk has gone on from its last entry. */
static const char *name_of_stop(enum v4mem_outcome outcome)
{
	switch (outcome) {
	case V4MEM_NO_ENTRY:
		return "not valid";
	case V4MEM_RESERVED:
		return "reserved";
	case V4MEM_MISALIGNED:
		return "misaligned";
	case V4MEM_NO_LEAF:
		return "no leaf";
	default:
		return NULL;
	}
}

static void describe_entry(struct walk_part *part, const struct exercise_table *table, u32 number)
{
	const struct v4mem_walk *walk = &table->last.walk;
	const struct v4mem_level *level = &walk->levels[number];
	enum v4mem_outcome outcome = number == walk->count - 1 ? walk->translation.outcome : V4MEM_TRANSLATED;

	part->is_reached = true;
	part->frame = spell_frame(table, level->table);
	part->address = level->address;
	/* A processor's are long enough without zeros in front. */
	spell_into(&part->value, "0x%0*llx", table->shape.architecture ? 1 : 2 * (int)min(table->shape.entry_size, 8U),
		   level->entry);
	if (table->shape.architecture && outcome != V4MEM_NO_ENTRY)
		name_flags(&part->flags, table, number);
	part->stops = name_of_stop(outcome);
	if (part->stops)
		spell_into(&part->meaning, "%s", name_of_stop(outcome));
	else
		spell_into(&part->meaning, "frame %.40s", spell_frame(table, table->last.meanings[number].frame).text);
}

/* A large page has the indexes of the levels that it skips in its offset. */
static void describe_page(struct walk_part *part, const struct exercise_table *table, u32 levels)
{
	const struct v4mem_translation *answer = &table->last.walk.translation;
	u32 skipped_bits = bits_from(&table->shape, levels);
	u64 size = table->shape.page_size << skipped_bits;

	part->index = answer->entry % (1ULL << skipped_bits) * table->shape.page_size + answer->offset;
	part->bits = spell_bits(part->index, size & (size - 1) ? 0 : __builtin_ctzll(size));
	if (skipped_bits)
		spell_into(&part->name, "a page of %llu %s", size >= GB ? size / GB : size >> 20, size >= GB ? "GB" : "MB");
	else
		spell_into(&part->name, "the page");
	if (answer->outcome != V4MEM_TRANSLATED)
		return;
	part->is_reached = true;
	part->frame = spell_frame(table, table->last.meanings[levels - 1].frame);
	part->address = answer->physical;
	spell_into(&part->value, "0x%02x", table->last.walk.byte);
	part->flags = spell_rights(table->last.rights);
}

void take_walk_apart(struct walk_parts *parts, const struct exercise_table *table)
{
	const struct architecture *architecture = architecture_numbered(table->shape.architecture);
	const struct v4mem_multilevel *shape = &table->shape;
	const struct v4mem_walk *walk = &table->last.walk;

	*parts = (struct walk_parts){
		.address = walk->translation.entry * shape->page_size + walk->translation.offset,
		.levels = walk->translation.outcome == V4MEM_TRANSLATED ? walk->count : shape->levels,
	};
	for (u32 i = 0; i < parts->levels; i++) {
		struct walk_part *part = &parts->each[i];

		if (architecture)
			spell_into(&part->name, "%s", architecture->level_names[i]);
		else
			spell_into(&part->name, "level %u", i + 1);
		part->index = (walk->translation.entry >> bits_from(shape, i + 1)) % (1ULL << shape->bits[i]);
		part->bits = spell_bits(part->index, shape->bits[i]);
		if (i < walk->count)
			describe_entry(part, table, i);
	}
	describe_page(&parts->each[parts->levels], table, parts->levels);
}
