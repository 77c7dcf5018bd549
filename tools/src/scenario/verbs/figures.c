// SPDX-License-Identifier: GPL-2.0
/* The figures that follow from a geometry. Each shows its working, and that of those it is made from. */
#include "verbs.h"
#include "view/explain/sentences.h"

/* Of a space that has the addresses 0 to @last. */
static u32 bits_of(struct session *session, const char *space, const char *part, u64 last)
{
	const char *unit = session->geometry.unit;
	u32 bits = bit_width(last);

	if (last & (last + 1))
		because(session, "%s has %llu %s, which is between 2^%u and 2^%u, so %s has %u bits",
			space, last + 1, unit, bits - 1, bits, part, bits);
	else
		because(session, "%s has 2^%u %s, so %s has %u bits", space, bits, unit, part, bits);
	return bits;
}

static u32 offset_width(struct session *session)
{
	return bits_of(session, "a page", "an offset", session->geometry.page - 1);
}

static u32 virtual_width(struct session *session)
{
	return bits_of(session, "the virtual space", "a virtual address",
		       session->geometry.virtual.last_address);
}

static u32 physical_width(struct session *session)
{
	return bits_of(session, "physical memory", "a physical address",
		       session->geometry.physical.last_address);
}

/* Of the number of a page or a frame. Without the size of a page, only their count is known. */
static u32 number_width(struct session *session, const char *unit, u32 (*address_width)(struct session *),
			const struct address_range *range)
{
	bool has_page = knows(&session->geometry, KNOWN_PAGE);
	u32 width = has_page ? address_width(session) : 0, offset = has_page ? offset_width(session) : 0;
	u32 bits = bit_width(range->last_page);

	if (has_page && bits == width - offset)
		because(session, "a %s's number has the other %u - %u = %u bits", unit, width, offset,
			bits);
	else
		because(session, "the last %s is number %llu, which has %u bits", unit, range->last_page,
			bits);
	return bits;
}

static u32 page_width(struct session *session)
{
	return number_width(session, "page", virtual_width, &session->geometry.virtual);
}

static u32 frame_width(struct session *session)
{
	return number_width(session, "frame", physical_width, &session->geometry.physical);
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

	if (__builtin_add_overflow(geometry->virtual.last_page, 1, pages))
		return too_large(session);
	if (*pages & (*pages - 1))
		because(session, "there are %llu pages, and a flat table has an entry for each", *pages);
	else
		because(session, "there are 2^%u = %llu pages, and a flat table has an entry for each",
			bits, *pages);
	return 0;
}

/* Only whole frames count. */
static int count_frames(struct session *session, u64 *frames)
{
	const struct geometry *geometry = &session->geometry;
	const struct address_range *physical = &geometry->physical;
	bool has_page = knows(geometry, KNOWN_PAGE);
	bool last_is_whole = !has_page || physical->last_address % geometry->page == geometry->page - 1;

	if (__builtin_add_overflow(physical->last_page, last_is_whole, frames))
		return too_large(session);
	if (has_page && physical->last_address != UINT64_MAX)
		because(session, "frames = physical / page = %llu / %llu = %llu", physical->last_address + 1,
			geometry->page, *frames);
	else
		because(session, "there are %llu frames", *frames);
	return 0;
}

static void explain_size(struct session *session, const char *sum, u64 size, const char *unit)
{
	if (!strcmp(unit, "bytes"))
		because(session, "%s = %llu bytes, or %s", sum, size, spell(NOTATION_MB, size).text);
	else
		because(session, "%s = %llu %s", sum, size, unit);
}

static int size_of_table(struct session *session, u64 entries, u64 *size)
{
	const struct geometry *geometry = &session->geometry;
	u64 bits = geometry->entry_bits;

	/* Eight entries at a time, so that only an answer that is too large can overflow. */
	if (__builtin_mul_overflow(entries / 8, bits, size) ||
	    __builtin_add_overflow(*size, DIV_ROUND_UP(entries % 8 * bits, 8), size))
		return too_large(session);
	explain_size(session, phrase("the table has %llu * %s", entries, spell_real(bits / 8.0, 3).text).text, *size,
		     geometry->entry_is_apart ? "bytes" : geometry->unit);
	return 0;
}

static int find_table_bytes(struct session *session, u64 *bytes)
{
	u64 pages;
	int err = count_pages(session, &pages);

	return err ? err : size_of_table(session, pages, bytes);
}

static int find_inverted_bytes(struct session *session, u64 *bytes)
{
	u64 frames;
	int err = count_frames(session, &frames);

	if (err)
		return err;
	because(session, "an inverted table has an entry for each frame, and none for a page");
	return size_of_table(session, frames, bytes);
}

static int find_page_bytes(struct session *session, u64 *bytes)
{
	*bytes = session->geometry.page;
	explain_size(session, "page", *bytes, session->geometry.unit);
	return 0;
}

/* Return 0, or say which of the @wanted sizes is missing, and what else would give it. */
static int require(struct session *session, u32 wanted)
{
	static const struct {
		enum known flag;
		const char *option;
		const char *otherwise;
	} sizes[] = {
		{ KNOWN_PAGE, "page", "; it would follow from virtual= with pages=, with split=, or with levels= and entry=" },
		{ KNOWN_PAGES | KNOWN_VIRTUAL, "virtual", "; it would follow from page= with split=, or with levels= and entry=" },
		{ KNOWN_FRAMES | KNOWN_PHYSICAL, "physical", "" },
		{ KNOWN_ENTRY, "entry", "" }, { KNOWN_MAPPED, "mapped", "" }, { KNOWN_TLB, "tlb", "" },
	};
	u32 known = session->geometry.known, missing = wanted & ~known;

	/* Of a space's size and its count of pages, the size of a page would give the other. */
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (missing & sizes[i].flag && known & sizes[i].flag)
			missing |= KNOWN_PAGE;
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (missing & sizes[i].flag)
			return refuse(session, "that needs %s=, which the geometry lacks%s", sizes[i].option,
				      sizes[i].otherwise);
	return 0;
}

/* If it was not given, each table below the top fills a page. */
static int find_split(struct session *session, struct split *split)
{
	const struct geometry *geometry = &session->geometry;
	u32 bits, lower, levels;
	u64 entries;

	if (knows(geometry, KNOWN_SPLIT)) {
		*split = geometry->split;
		because(session, "split= gives the bits of %u level%s", split->levels, plural(split->levels));
		return 0;
	}
	if (require(session, KNOWN_PAGES))
		return EINVAL;
	bits = page_width(session);
	*split = (struct split){ 1, { bits } };
	if (geometry->levels == 1)
		return 0;
	if (require(session, KNOWN_PAGE | KNOWN_ENTRY))
		return EINVAL;
	if (geometry->entry_is_apart)
		return refuse(session, "that needs entry= in words, as a page is");
	entries = entries_in_a_page(geometry);
	if (entries < 2)
		return refuse(session, "a page must hold two entries or more, to be a table");
	lower = bit_width(entries) - 1;
	because(session, "a page holds %llu / %s = %llu entries, so a table of one page takes %u bits",
		geometry->page, spell_real(geometry->entry_bits / 8.0, 3).text, entries, lower);

	levels = geometry->levels ? geometry->levels : max(DIV_ROUND_UP(bits, lower), 1U);
	if (!geometry->levels)
		because(session, "for the top table to fit in a page too, that takes %u / %u, rounded up: %u level%s",
			bits, lower, levels, plural(levels));
	if (levels > 1 && (levels - 1) * lower >= bits)
		return refuse(session, "levels=%u is too many: %u lower levels of %u bits leave none of %u for the top",
			      levels, levels - 1, lower, bits);
	split->levels = levels;
	memset(split->bits, lower, levels);
	split->bits[0] = bits - (levels - 1) * lower;
	because(session, "the top level has what is left: %u - %u * %u = %u bits", bits, levels - 1, lower,
		split->bits[0]);
	return 0;
}

static int count_levels(struct session *session, u64 *levels)
{
	struct split split = { .levels = session->geometry.levels };
	int err = knows(&session->geometry, KNOWN_LEVELS) ? 0 : find_split(session, &split);

	*levels = split.levels;
	return err;
}

static int count_tables(struct session *session, bool scattered, u64 *total)
{
	const struct geometry *geometry = &session->geometry;
	u64 pages = geometry->mapped / geometry->page + !!(geometry->mapped % geometry->page);
	u64 last_page = geometry->virtual.last_page;
	struct split split;
	int err = find_split(session, &split);

	if (err)
		return err;
	because(session, "%llu %s are %llu page%s", geometry->mapped, geometry->unit, pages, plural(pages));
	*total = 1;
	for (u32 level = split.levels; level > 1; level--) {
		u32 reach = split_bits(&split, level - 1);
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
	*tag = bit_width(geometry->virtual.last_page / sets);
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
	explain_size(session, phrase("each entry maps a page: %llu * %llu", geometry->tlb, geometry->page).text,
		     *bytes, geometry->unit);
	return 0;
}

static int say_split(struct session *session)
{
	struct split split;
	int err = find_split(session, &split);

	for (u32 level = 0; !err && level < split.levels; level++)
		say(session, "%u", split.bits[level]);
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

const char *const figure_names[] = {
	"offset_bits", "virtual_bits", "physical_bits", "page_bits", "frame_bits", "pages", "frames",
	"page_bytes", "table_bytes", "inverted_bytes", "levels", "split", "least_tables", "most_tables",
	"tag_bits", "reach", NULL
};

/* In the order of their names. */
static const struct figure figures[] = {
	{ KNOWN_PAGE, .width = offset_width },
	{ KNOWN_VIRTUAL, .width = virtual_width },
	{ KNOWN_PHYSICAL, .width = physical_width },
	{ KNOWN_PAGES, .width = page_width },
	{ KNOWN_FRAMES, .width = frame_width },
	{ KNOWN_PAGES, .find = count_pages },
	{ KNOWN_FRAMES, .find = count_frames },
	{ KNOWN_PAGE, .find = find_page_bytes, .is_size = true },
	{ KNOWN_PAGES | KNOWN_ENTRY, .find = find_table_bytes, .is_size = true },
	{ KNOWN_FRAMES | KNOWN_ENTRY, .find = find_inverted_bytes, .is_size = true },
	{ .find = count_levels },
	{ .list = say_split },
	{ KNOWN_PAGE | KNOWN_PAGES | KNOWN_MAPPED, .find = count_least_tables },
	{ KNOWN_PAGE | KNOWN_PAGES | KNOWN_MAPPED, .find = count_most_tables },
	{ KNOWN_PAGES | KNOWN_TLB, .find = find_tag_bits },
	{ KNOWN_PAGE | KNOWN_TLB, .find = find_reach, .is_size = true },
};

/* How the sizes that were left out have followed. */
void explain_geometry(struct session *session)
{
	for (const char *line = buffer_text(&session->geometry_working); *line; line = strchr(line, '\n') + 1)
		because(session, "%.*s", (int)strcspn(line, "\n"), line);
}

int run_figure(struct session *session, const struct command *command)
{
	const struct figure *figure = &figures[arg_value(command, "NAME")];
	u64 value;
	int err = 0;

	if (!session->geometry.known)
		return refuse(session, "there is no geometry; give one with 'geometry'");
	if (require(session, figure->needs))
		return EINVAL;
	explain_geometry(session);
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
