// SPDX-License-Identifier: GPL-2.0
/* The verbs for the widths of addresses and the sizes of tables. They need no module. */
#include "verbs.h"

#define MAX_BITS 64

enum given {
	GIVEN_PAGE = 1 << 0,
	GIVEN_VIRTUAL = 1 << 1,
	GIVEN_PHYSICAL = 1 << 2,
	GIVEN_ENTRY = 1 << 3,
	GIVEN_LEVELS = 1 << 4,
	GIVEN_MAPPED = 1 << 5,
	GIVEN_TLB = 1 << 6,
	GIVEN_WAYS = 1 << 7,
};

static const struct parameter geometry_options[] = {
	{ "page", ARG_NUMBER, .flag = GIVEN_PAGE },
	{ "virtual", ARG_WIDTH, .flag = GIVEN_VIRTUAL },
	{ "physical", ARG_WIDTH, .flag = GIVEN_PHYSICAL },
	{ "entry", ARG_WIDTH, .flag = GIVEN_ENTRY },
	{ "levels", ARG_NUMBER, .flag = GIVEN_LEVELS },
	{ "mapped", ARG_NUMBER, .flag = GIVEN_MAPPED },
	{ "tlb", ARG_NUMBER, .flag = GIVEN_TLB },
	{ "ways", ARG_NUMBER, .flag = GIVEN_WAYS },
	{}
};

static bool has_page_and_virtual(const struct command *command)
{
	return arg_is_given(command, "page") && arg_is_given(command, "virtual");
}

static u64 last_address(const struct arg *space)
{
	if (!space->in_bits)
		return space->value - 1;
	return space->value >= MAX_BITS ? UINT64_MAX : (1ULL << space->value) - 1;
}

static __printf(2, 3) int refuse(struct session *session, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	buffer_vadd(&session->advice, format, args);
	va_end(args);
	return EINVAL;
}

static int check_space(struct session *session, const struct command *command, const char *name)
{
	const struct arg *space = arg_named(command, name);

	if (space->in_bits && space->value > MAX_BITS)
		return refuse(session, "%s= has at most 64 bits", name);
	if (space->text && last_address(space) < arg_value(command, "page") - 1)
		return refuse(session, "%s=%s is smaller than a page; a width is written as in %s",
			      name, space->text, "'32 bits'");
	return 0;
}

static int run_geometry(struct session *session, const struct command *command)
{
	const struct arg *entry = arg_named(command, "entry");
	struct geometry geometry = {
		.given = option_flags(command),
		.page = arg_value(command, "page"),
		.last_virtual = last_address(arg_named(command, "virtual")),
		.last_physical = last_address(arg_named(command, "physical")),
		.entry_bits = (u64)narrow(entry->value) * (entry->in_bits ? 1 : 8),
		.levels = arg_value(command, "levels"),
		.mapped = arg_value(command, "mapped"),
		.tlb = arg_value(command, "tlb"),
		.ways = arg_value_or(command, "ways", arg_value(command, "tlb")),
	};

	for (const struct parameter *option = geometry_options; option->name; option++)
		if (geometry.given & option->flag & ~GIVEN_MAPPED && !arg_value(command, option->name))
			return refuse(session, "%s= must be at least 1", option->name);
	if (check_space(session, command, "virtual") || check_space(session, command, "physical"))
		return EINVAL;
	if (geometry.page > 1ULL << 60 || entry->value > UINT32_MAX || geometry.levels > MAX_BITS)
		return refuse(session, "page= is at most 2^60, entry= below 2^32, and levels= at most 64");
	if (geometry.mapped && geometry.mapped - 1 > geometry.last_virtual)
		return refuse(session, "mapped= is larger than the virtual space");
	if (geometry.given & GIVEN_WAYS && (!geometry.tlb || geometry.tlb % geometry.ways))
		return refuse(session, "ways= is the size of a set, so tlb= must be a multiple of it");
	session->geometry = geometry;
	return 0;
}

/* Each figure shows its working, and that of the figures that it is made from. */

/* Of a space that has the addresses 0 to @last. */
static u32 bits_of(struct session *session, const char *space, const char *part, u64 last)
{
	u32 bits = bit_width(last);

	if (last & (last + 1))
		because(session, "%s has %llu bytes, which is between 2^%u and 2^%u, so %s has %u bits",
			space, last + 1, bits - 1, bits, part, bits);
	else
		because(session, "%s has 2^%u bytes, so %s has %u bits", space, bits, part, bits);
	return bits;
}

static u32 offset_width(struct session *session)
{
	return bits_of(session, "a page", "an offset", session->geometry.page - 1);
}

static u32 virtual_width(struct session *session)
{
	return bits_of(session, "the virtual space", "a virtual address",
		       session->geometry.last_virtual);
}

static u32 physical_width(struct session *session)
{
	return bits_of(session, "physical memory", "a physical address",
		       session->geometry.last_physical);
}

/* Of a page or a frame, in a space of that @width with the addresses 0 to @last. */
static u32 number_width(struct session *session, const char *unit, u32 width, u64 last)
{
	u64 page = session->geometry.page;
	u32 offset = offset_width(session), bits = bit_width(last / page);

	if (bits == width - offset)
		because(session, "a %s's number has the other %u - %u = %u bits", unit, width, offset,
			bits);
	else
		because(session, "the last %s is number %llu, which has %u bits", unit, last / page,
			bits);
	return bits;
}

static u32 page_width(struct session *session)
{
	return number_width(session, "page", virtual_width(session), session->geometry.last_virtual);
}

static u32 frame_width(struct session *session)
{
	return number_width(session, "frame", physical_width(session),
			    session->geometry.last_physical);
}

static int too_large(struct session *session)
{
	advise(session, "the answer is 2^64 or more");
	return EOVERFLOW;
}

static int count_pages(struct session *session, u64 *pages)
{
	const struct geometry *geometry = &session->geometry;
	u32 bits = page_width(session);

	if (__builtin_add_overflow(geometry->last_virtual / geometry->page, 1, pages))
		return too_large(session);
	if (*pages & (*pages - 1))
		because(session, "there are %llu pages, and a flat table has an entry for each", *pages);
	else
		because(session, "there are 2^%u = %llu pages, and a flat table has an entry for each",
			bits, *pages);
	return 0;
}

static int find_table_bytes(struct session *session, u64 *bytes)
{
	u64 bits = session->geometry.entry_bits, pages;
	int err = count_pages(session, &pages);

	if (err)
		return err;
	/* Eight entries at a time, so that only an answer that is too large can overflow. */
	if (__builtin_mul_overflow(pages / 8, bits, bytes) ||
	    __builtin_add_overflow(*bytes, DIV_ROUND_UP(pages % 8 * bits, 8), bytes))
		return too_large(session);
	because(session, "the table has %llu * %s = %llu bytes, or %s", pages,
		spell_real(bits / 8.0, 3).text, *bytes, spell(NOTATION_MB, *bytes).text);
	return 0;
}

/* How a page's number is shared among the levels. */
struct split {
	u32 levels;
	u32 top;
	u32 lower;		/* the bits of each level but the top */
};

static int find_split(struct session *session, struct split *split)
{
	const struct geometry *geometry = &session->geometry;
	u32 bits = page_width(session);
	u64 entries;

	*split = (struct split){ .levels = 1, .top = bits };
	if (geometry->levels == 1)
		return 0;
	if (!geometry->entry_bits)
		return refuse(session, "that needs entry=, which the geometry lacks");
	entries = geometry->page * 8 / geometry->entry_bits;
	if (entries < 2)
		return refuse(session, "a page must hold two entries or more, to be a table");
	split->lower = bit_width(entries) - 1;
	because(session, "a page holds %llu / %s = %llu entries, so a table of one page takes %u bits",
		geometry->page, spell_real(geometry->entry_bits / 8.0, 3).text, entries, split->lower);

	split->levels = geometry->levels ? geometry->levels : max(DIV_ROUND_UP(bits, split->lower), 1U);
	if (!geometry->levels)
		because(session, "for the top table to fit in a page too, that takes %u / %u, rounded up: %u level%s",
			bits, split->lower, split->levels, plural(split->levels));
	if (split->levels > 1 && (split->levels - 1) * split->lower >= bits)
		return refuse(session, "levels=%u is too many: %u lower levels of %u bits leave none of %u for the top",
			      split->levels, split->levels - 1, split->lower, bits);
	split->top = bits - (split->levels - 1) * split->lower;
	because(session, "the top level has what is left: %u - %u * %u = %u bits", bits,
		split->levels - 1, split->lower, split->top);
	return 0;
}

static int count_levels(struct session *session, u64 *levels)
{
	struct split split = { .levels = session->geometry.levels };
	int err = split.levels ? 0 : find_split(session, &split);

	*levels = split.levels;
	return err;
}

static int count_tables(struct session *session, bool scattered, u64 *total)
{
	const struct geometry *geometry = &session->geometry;
	u64 pages = geometry->mapped / geometry->page + !!(geometry->mapped % geometry->page);
	u64 last_page = geometry->last_virtual / geometry->page;
	struct split split;
	int err = find_split(session, &split);

	if (err)
		return err;
	because(session, "%llu bytes are %llu page%s", geometry->mapped, pages, plural(pages));
	*total = 1;
	for (u32 level = split.levels; level > 1; level--) {
		u32 reach = (split.levels - level + 1) * split.lower;
		u64 all = (last_page >> reach) + 1, together = pages ? ((pages - 1) >> reach) + 1 : 0;

		if (scattered)
			because(session, "level %u has up to %llu tables, and each page may need its own: %llu",
				level, all, min(all, pages));
		else
			because(session, "a table of level %u reaches 2^%u pages, so they need %llu",
				level, reach, together);
		*total += scattered ? min(all, pages) : together;
	}
	because(session, "with the one top table, that is %llu", *total);
	return 0;
}

static int count_least_tables(struct session *session, u64 *total)
{
	return count_tables(session, false, total);
}

static int count_most_tables(struct session *session, u64 *total)
{
	return count_tables(session, true, total);
}

static int find_tag_bits(struct session *session, u64 *tag)
{
	const struct geometry *geometry = &session->geometry;
	u64 sets = geometry->tlb / geometry->ways;
	u32 bits = page_width(session), index = bit_width(sets) - 1;

	because(session, "the TLB has %llu / %llu = %llu set%s", geometry->tlb, geometry->ways, sets,
		plural(sets));
	*tag = bit_width(geometry->last_virtual / geometry->page / sets);
	if (sets & (sets - 1) || index > bits)
		because(session, "the tag is a page's number divided by that, which has %llu bits", *tag);
	else
		because(session, "%u bits of a page's number choose the set, and the other %u - %u = %llu are the tag",
			index, bits, index, *tag);
	return 0;
}

static int find_reach(struct session *session, u64 *bytes)
{
	const struct geometry *geometry = &session->geometry;

	if (__builtin_mul_overflow(geometry->tlb, geometry->page, bytes))
		return too_large(session);
	because(session, "each entry maps a page: %llu * %llu = %llu bytes, or %s", geometry->tlb,
		geometry->page, *bytes, spell(NOTATION_MB, *bytes).text);
	return 0;
}

static int say_split(struct session *session)
{
	struct split split;
	int err = find_split(session, &split);

	for (u32 level = 0; !err && level < split.levels; level++)
		say(session, "%u", level ? split.lower : split.top);
	return err;
}

/* A figure has one of the three functions. */
struct figure {
	u32 needs;
	u32 (*width)(struct session *session);
	int (*find)(struct session *session, u64 *value);
	int (*list)(struct session *session);
	bool is_size;
};

static const char *const figure_names[] = {
	"offset_bits", "virtual_bits", "physical_bits", "page_bits", "frame_bits", "pages",
	"table_bytes", "levels", "split", "least_tables", "most_tables", "tag_bits", "reach", NULL
};

/* In the order of their names. */
static const struct figure figures[] = {
	{ .width = offset_width },
	{ .width = virtual_width },
	{ .width = physical_width, .needs = GIVEN_PHYSICAL },
	{ .width = page_width },
	{ .width = frame_width, .needs = GIVEN_PHYSICAL },
	{ .find = count_pages },
	{ .find = find_table_bytes, .needs = GIVEN_ENTRY, .is_size = true },
	{ .find = count_levels },
	{ .list = say_split },
	{ .find = count_least_tables, .needs = GIVEN_MAPPED },
	{ .find = count_most_tables, .needs = GIVEN_MAPPED },
	{ .find = find_tag_bits, .needs = GIVEN_TLB },
	{ .find = find_reach, .needs = GIVEN_TLB, .is_size = true },
};

static int run_figure(struct session *session, const struct command *command)
{
	const struct figure *figure = &figures[arg_value(command, "NAME")];
	u64 value;
	int err = 0;

	if (!session->geometry.given)
		return refuse(session, "there is no geometry; give one with 'geometry'");
	for (const struct parameter *option = geometry_options; option->name; option++)
		if (option->flag & figure->needs & ~session->geometry.given)
			return refuse(session, "that needs %s=, which the geometry lacks", option->name);
	if (figure->list)
		return figure->list(session);
	if (figure->width)
		value = figure->width(session);
	else
		err = figure->find(session, &value);
	if (!err)
		say_address(session, value, figure->is_size ? session->units : NOTATION_DECIMAL);
	return err;
}

static const struct verb verbs[] = {
	{
		.name = "geometry",
		.help = "give the sizes of a paged machine; a SPACE is a size, or '32 bits'",
		.example = "geometry page=4 KB virtual=32 bits entry=4\nfigure levels",
		.options = geometry_options,
		.usage = "page=SIZE virtual=SPACE [physical=SPACE] [entry=SIZE] [levels=N] [mapped=SIZE] [tlb=N] [ways=N]",
		.is_complete = has_page_and_virtual,
		.run = run_geometry,
	}, {
		.name = "figure",
		.help = "one figure that follows from those",
		.example = "geometry page=4 KB virtual=32 bits entry=4\nfigure table_bytes",
		.parameters = { { "NAME", ARG_CHOICE, .choices = figure_names } },
		.gives_number = true,
		.only_looks = true,
		.run = run_figure,
	},
	{}
};

const struct verb_group geometry_verbs = { "The sums of paging", SUBJECT_SUMS, verbs };
