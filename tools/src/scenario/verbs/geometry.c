// SPDX-License-Identifier: GPL-2.0
/* The verbs for the widths of addresses and the sizes of tables. They are sums, and need no module. */
#include "scenario/paging_values.h"
#include "verbs.h"

#define MAX_OFFSET_BITS 60

static const struct parameter geometry_options[] = {
	{ "page", ARG_WIDTH, .flag = KNOWN_PAGE },
	{ "virtual", ARG_WIDTH },
	{ "physical", ARG_WIDTH },
	{ "pages", ARG_NUMBER },
	{ "frames", ARG_NUMBER },
	{ "entry", ARG_WIDTH, .flag = KNOWN_ENTRY },
	{ "levels", ARG_NUMBER, .flag = KNOWN_LEVELS },
	{ "split", ARG_SPLIT, .flag = KNOWN_SPLIT },
	{ "mapped", ARG_WIDTH, .flag = KNOWN_MAPPED },
	{ "tlb", ARG_NUMBER, .flag = KNOWN_TLB },
	{ "ways", ARG_NUMBER, .flag = KNOWN_WAYS },
	{}
};

/* The virtual space or the physical, and the options that may give it. */
struct side {
	const char *size_option;
	const char *count_option;
	u32 size_known;
	u32 count_known;
	struct address_range *range;
};

struct solver {
	struct session *session;
	const struct command *command;
	struct geometry geometry;
	struct side sides[2];
	struct buffer working;
};

#define work(solver, format, ...) buffer_add(&(solver)->working, format "\n", __VA_ARGS__)

static bool has_any_option(const struct command *command)
{
	for (const struct parameter *option = geometry_options; option->name; option++)
		if (arg_is_given(command, option->name))
			return true;
	return false;
}

/* Of so many things as that many @bits can number. */
static u64 last_of(u64 bits)
{
	return bits >= MAX_ADDRESS_BITS ? UINT64_MAX : (1ULL << bits) - 1;
}

/* The first size that is in @measure, or NULL. */
static const char *size_in(const struct command *command, enum measure measure)
{
	static const char *const sizes[] = { "page", "virtual", "physical", "mapped" };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (arg_named(command, sizes[i])->measure == measure)
			return sizes[i];
	return NULL;
}

static int take_unit(struct solver *solver)
{
	const struct arg *entry = arg_named(solver->command, "entry");
	const char *in_words = size_in(solver->command, IN_WORDS), *in_bytes = size_in(solver->command, IN_BYTES);

	if (!in_words && entry->measure == IN_WORDS)
		in_words = "entry";
	if (in_words && in_bytes)
		return refuse(solver->session, "%s= is in words and %s= in bytes; give both in whichever an address counts",
			      in_words, in_bytes);
	solver->geometry.unit = in_words ? "words" : "bytes";
	solver->geometry.entry_is_apart = in_words && (entry->measure == IN_BYTES || entry->measure == IN_BITS);
	return 0;
}

static int take_side(struct solver *solver, const struct side *side)
{
	const struct arg *size = arg_named(solver->command, side->size_option);
	const struct arg *count = arg_named(solver->command, side->count_option);

	if (size->measure == IN_BITS && size->value > MAX_ADDRESS_BITS)
		return refuse(solver->session, "%s= has at most 64 bits", side->size_option);
	if (size->measure == IN_PAGES && count->text && count->value != size->value)
		return refuse(solver->session, "%s=%s and %s=%s disagree", side->size_option, size->text,
			      side->count_option, count->text);
	if (size->measure == IN_PAGES) {
		count = size;
	} else if (size->text) {
		side->range->last_address = size->measure == IN_BITS ? last_of(size->value) : size->value - 1;
		solver->geometry.known |= side->size_known;
	}
	if (count->text) {
		side->range->last_page = count->value - 1;
		solver->geometry.known |= side->count_known;
	}
	return 0;
}

static int take_options(struct solver *solver)
{
	const struct command *command = solver->command;
	const struct arg *page = arg_named(command, "page"), *entry = arg_named(command, "entry");
	struct geometry *geometry = &solver->geometry;
	struct session *session = solver->session;

	*geometry = (struct geometry){
		.known = option_flags(command),
		.page = page->measure == IN_BITS ? last_of(min(page->value, 63U)) + 1 : page->value,
		.entry_bits = (u64)narrow(entry->value) * (entry->measure == IN_BITS ? 1 : 8),
		.levels = arg_value(command, "levels"),
		.tlb = arg_value(command, "tlb"),
		.ways = arg_value_or(command, "ways", arg_value(command, "tlb")),
	};
	for (const struct parameter *option = geometry_options; option->name; option++)
		if (arg_is_given(command, option->name) && !arg_value(command, option->name) &&
		    option->flag != KNOWN_MAPPED)
			return refuse(session, "%s= must be at least 1", option->name);
	if (page->measure == IN_PAGES || entry->measure == IN_PAGES)
		return refuse(session, "page= and entry= cannot be counted in pages");
	if (geometry->page > 1ULL << MAX_OFFSET_BITS || entry->value > UINT32_MAX ||
	    geometry->levels > MAX_ADDRESS_BITS)
		return refuse(session, "page= is at most 2^60, entry= below 2^32, and levels= at most 64");
	if (knows(geometry, KNOWN_WAYS) && (!geometry->tlb || geometry->tlb % geometry->ways))
		return refuse(session, "ways= is the size of a set, so tlb= must be a multiple of it");
	if (knows(geometry, KNOWN_SPLIT)) {
		u32 levels = read_split(arg_text(command, "split"), &geometry->split);

		if (geometry->levels && geometry->levels != levels)
			return refuse(session, "levels=%llu and split=%s disagree: that has %u level%s",
				      geometry->levels, arg_text(command, "split"), levels, plural(levels));
		geometry->levels = levels;
	}
	if (take_unit(solver) || take_side(solver, &solver->sides[0]))
		return EINVAL;
	return take_side(solver, &solver->sides[1]);
}

static int set_offset_bits(struct solver *solver, u32 bits)
{
	if (bits > MAX_OFFSET_BITS)
		return refuse(solver->session, "by these sizes a page would have more than 2^60 %s", solver->geometry.unit);
	solver->geometry.page = 1ULL << bits;
	solver->geometry.known |= KNOWN_PAGE;
	work(solver, "so a page has 2^%u = %llu %s", bits, solver->geometry.page, solver->geometry.unit);
	return 0;
}

static int page_from_count(struct solver *solver, const struct side *side)
{
	const struct address_range *range = side->range;
	u64 count = range->last_page + 1, last_offset = range->last_address / count;

	if (range->last_address % count != count - 1 || last_offset >> MAX_OFFSET_BITS)
		return refuse(solver->session, "%s= and %s= disagree: that space is not %llu whole pages of up to 2^60",
			      side->size_option, side->count_option, count);
	solver->geometry.page = last_offset + 1;
	solver->geometry.known |= KNOWN_PAGE;
	work(solver, "page = %s / %s = %s / %llu = %llu %s", side->size_option, side->count_option,
	     range->last_address == UINT64_MAX ? "2^64" : spell(NOTATION_DECIMAL, range->last_address + 1).text,
	     count, solver->geometry.page, solver->geometry.unit);
	return 0;
}

static int page_from_split(struct solver *solver)
{
	u32 width = bit_width(solver->geometry.virtual.last_address), used = split_bits(&solver->geometry.split, 0);
	const char *split = arg_text(solver->command, "split");

	if (used >= width)
		return refuse(solver->session, "split=%s and virtual= disagree: they leave none of %u bits for the offset; give only the levels",
			      split, width);
	work(solver, "the offset has what the levels leave of an address: %u - (%s) = %u bits", width, split,
	     width - used);
	return set_offset_bits(solver, width - used);
}

/* The log of an entry's size; or -1 if that is no whole number, or not in the unit of a page. */
static int entry_shift(const struct geometry *geometry)
{
	u64 bits = geometry->entry_bits;

	return bits < 8 || bits & (bits - 1) || geometry->entry_is_apart ? -1 : bit_width(bits / 8) - 1;
}

static int page_from_last_level(struct solver *solver)
{
	const struct split *split = &solver->geometry.split;
	u32 bits = split->bits[split->levels - 1], shift = entry_shift(&solver->geometry);

	work(solver, "if a table of the last level fills a page, that is 2^%u entries of 2^%u %s", bits, shift,
	     solver->geometry.unit);
	return set_offset_bits(solver, bits + shift);
}

static int page_from_levels(struct solver *solver)
{
	u32 width = bit_width(solver->geometry.virtual.last_address), levels = solver->geometry.levels;
	u32 shift = entry_shift(&solver->geometry), sum = width + levels * shift;

	work(solver, "if each table fits in a page of 2^p, a level takes p - %u bits, so p + %u * (p - %u) = %u", shift,
	     levels, shift, width);
	work(solver, "p = (%u + %u * %u) / (%u + 1)%s = %u", width, levels, shift, levels,
	     sum % (levels + 1) ? ", rounded up" : "", DIV_ROUND_UP(sum, levels + 1));
	return set_offset_bits(solver, DIV_ROUND_UP(sum, levels + 1));
}

/* It stays unknown if nothing gives it. What assumes that tables fill their pages comes last. */
static int find_page(struct solver *solver)
{
	const struct geometry *geometry = &solver->geometry;

	if (knows(geometry, KNOWN_PAGE))
		return 0;
	for (const struct side *side = solver->sides; side < solver->sides + ARRAY_SIZE(solver->sides); side++)
		if (knows(geometry, side->size_known | side->count_known))
			return page_from_count(solver, side);
	if (knows(geometry, KNOWN_VIRTUAL | KNOWN_SPLIT))
		return page_from_split(solver);
	if (geometry->split.levels > 1 && entry_shift(geometry) >= 0)
		return page_from_last_level(solver);
	if (knows(geometry, KNOWN_VIRTUAL | KNOWN_LEVELS) && entry_shift(geometry) >= 0)
		return page_from_levels(solver);
	return 0;
}

/* From the levels, if nothing else gives it. */
static int find_count_of_pages(struct solver *solver)
{
	struct geometry *geometry = &solver->geometry;
	u64 bits, entries;

	if (geometry->known & (KNOWN_VIRTUAL | KNOWN_PAGES))
		return 0;
	if (knows(geometry, KNOWN_SPLIT)) {
		bits = split_bits(&geometry->split, 0);
		work(solver, "a page's number has the bits of all levels: %s = %llu", arg_text(solver->command, "split"),
		     bits);
	} else if (knows(geometry, KNOWN_PAGE | KNOWN_ENTRY | KNOWN_LEVELS) && !geometry->entry_is_apart) {
		entries = entries_in_a_page(geometry);
		if (entries < 2)
			return refuse(solver->session, "page= and entry= disagree: a table needs two entries or more");
		bits = geometry->levels * (bit_width(entries) - 1);
		work(solver, "if each table fills a page, it has %llu entries, so a page's number has %llu * %d = %llu bits",
		     entries, geometry->levels, bit_width(entries) - 1, bits);
	} else {
		return 0;
	}
	if (bits > MAX_ADDRESS_BITS)
		return refuse(solver->session, "by levels=, page= and entry=, an address would have more than 64 bits");
	geometry->virtual.last_page = last_of(bits);
	geometry->known |= KNOWN_PAGES;
	return 0;
}

/* With the size of a page, each of a side's two figures gives the other. */
static int complete_side(struct solver *solver, const struct side *side)
{
	struct geometry *geometry = &solver->geometry;
	struct address_range *range = side->range;

	if (!knows(geometry, KNOWN_PAGE) || !(geometry->known & (side->size_known | side->count_known)))
		return 0;
	if (!knows(geometry, side->size_known)) {
		if (__builtin_mul_overflow(range->last_page, geometry->page, &range->last_address) ||
		    __builtin_add_overflow(range->last_address, geometry->page - 1, &range->last_address))
			return refuse(solver->session, "with so many %s, a %s address would have more than 64 bits",
				      side->count_option, side->size_option);
		if (range->last_address != UINT64_MAX)
			work(solver, "%s = %s * page = %llu * %llu = %llu %s", side->size_option, side->count_option,
			     range->last_page + 1, geometry->page, range->last_address + 1, geometry->unit);
	} else if (range->last_address < geometry->page - 1) {
		return refuse(solver->session, "%s=%s is smaller than a page; a width is written as in '32 bits'",
			      side->size_option, arg_text(solver->command, side->size_option));
	} else if (knows(geometry, side->count_known) && range->last_page != range->last_address / geometry->page) {
		return refuse(solver->session, "%s=, %s= and page= disagree: the last page of that space is number %llu",
			      side->size_option, side->count_option, range->last_address / geometry->page);
	}
	range->last_page = range->last_address / geometry->page;
	geometry->known |= side->size_known | side->count_known;
	return 0;
}

static int check_split(struct solver *solver)
{
	const struct geometry *geometry = &solver->geometry;
	u32 used = split_bits(&geometry->split, 0), bits = bit_width(geometry->virtual.last_page);

	if (knows(geometry, KNOWN_SPLIT | KNOWN_PAGES) && used != bits)
		return refuse(solver->session, "split=%s has %u bits, and disagrees with virtual= and page=, by which a page's number has %u",
			      arg_text(solver->command, "split"), used, bits);
	return 0;
}

static int take_mapped(struct solver *solver)
{
	const struct arg *mapped = arg_named(solver->command, "mapped");
	struct geometry *geometry = &solver->geometry;

	if (mapped->measure == IN_BITS)
		return refuse(solver->session, "mapped= is a size, not a width");
	if (__builtin_mul_overflow(mapped->value, mapped->measure == IN_PAGES ? geometry->page : 1, &geometry->mapped) ||
	    (geometry->mapped && knows(geometry, KNOWN_VIRTUAL) && geometry->mapped - 1 > geometry->virtual.last_address))
		return refuse(solver->session, "mapped= is larger than the virtual space");
	return 0;
}

static int run_geometry(struct session *session, const struct command *command)
{
	struct solver solver = {
		session, command,
		.sides = {
			{ "virtual", "pages", KNOWN_VIRTUAL, KNOWN_PAGES, &solver.geometry.virtual },
			{ "physical", "frames", KNOWN_PHYSICAL, KNOWN_FRAMES, &solver.geometry.physical },
		},
	};
	bool is_refused = take_options(&solver) || find_page(&solver) || find_count_of_pages(&solver) ||
			  complete_side(&solver, &solver.sides[0]) || complete_side(&solver, &solver.sides[1]) ||
			  check_split(&solver) || take_mapped(&solver);

	if (!is_refused) {
		session->geometry = solver.geometry;
		buffer_clear(&session->geometry_working);
		buffer_add(&session->geometry_working, "%s", buffer_text(&solver.working));
		explain_geometry(session);
	}
	buffer_free(&solver.working);
	return is_refused ? EINVAL : 0;
}

static const struct verb verbs[] = {
	{
		.name = "geometry",
		.help = "give the sizes of a paged machine; what is left out follows, where it can",
		.example = "geometry page=4 KB virtual=32 bits entry=4\nfigure levels",
		.options = geometry_options,
		.usage = "[page=SIZE] [virtual=SIZE|N bits|N pages] [physical=...] [entry=SIZE] [split=A+B] [OPTION=VALUE...]",
		.is_complete = has_any_option,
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
