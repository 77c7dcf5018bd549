// SPDX-License-Identifier: GPL-2.0
/* The verbs that every arena has, or those that hand out blocks. */
#include "lib/extents.h"
#include "lib/kind_names.h"
#include "verbs.h"
#include "view/explain/listings.h"

const char *const no_yes[] = { "no", "yes", NULL };
static const char *const growth_names[] = { "sbrk", "mmap", NULL };

const struct parameter arena_options[] = {
	{ "policy", ARG_CHOICE, .choices = policy_names, .flag = V4MEM_ARENA_POLICY },
	{ "order", ARG_CHOICE, .choices = order_names, .flag = V4MEM_ARENA_ORDER },
	{ "coalesce", ARG_CHOICE, .choices = no_yes, .flag = V4MEM_ARENA_COALESCE },
	{ "header", ARG_NUMBER, .flag = V4MEM_ARENA_HEADER },
	{ "align", ARG_NUMBER, .flag = V4MEM_ARENA_ALIGN },
	{ "chunk", ARG_NUMBER, .flag = V4MEM_ARENA_CHUNK },
	{ "slab", ARG_NUMBER, .flag = V4MEM_ARENA_SLAB },
	{ "step", ARG_NUMBER, .flag = V4MEM_ARENA_STEP },
	{ "grow", ARG_CHOICE, .choices = growth_names, .flag = V4MEM_ARENA_MMAP },
	{ "frames", ARG_NUMBER, .flag = V4MEM_ARENA_FRAMES, .unit = V4MEM_FRAME },
	{ "min", ARG_NUMBER, .flag = V4MEM_ARENA_MIN },
	{ "compact", ARG_TRIGGER, .flag = V4MEM_ARENA_COMPACTION },
	{}
};

/* All that an 'arena' command asks for, but for the pointer to its extents. */
struct v4mem_arena arena_config(const struct command *command)
{
	size_t count;
	const struct arg *extents = arg_list(command, "EXTENT", &count);
	struct v4mem_arena config = {
		.flags = option_flags(command),
		.kind = arg_value(command, "KIND"),
		.extent_count = count,
		.policy = arg_value(command, "policy"),
		.order = arg_value(command, "order"),
		.coalesce = arg_value(command, "coalesce"),
		.header = arg_value(command, "header"),
		.align = arg_value(command, "align"),
		.chunk = arg_value_or(command, "chunk", arg_value(command, "min")),
		.slab = arg_value(command, "slab"),
		.step = arg_value(command, "step"),
		.mmap = arg_value(command, "grow"),
		.frames = arg_value(command, "frames"),
		.compaction = arg_compaction(arg_named(command, "compact")),
	};

	if (count > 1 && !extents->has_address)
		config.flags |= V4MEM_ARENA_APART;
	return config;
}

/* The caller frees them. */
struct v4mem_extent *arena_extents(const struct command *command)
{
	size_t count;
	const struct arg *given = arg_list(command, "EXTENT", &count);
	struct v4mem_extent *extents = reallocate(NULL, count, sizeof(*extents));

	for (size_t i = 0; i < count; i++)
		extents[i] = arg_extent(&given[i]);
	return extents;
}

static void explain_extents(struct session *session, const struct v4mem_arena *config)
{
	struct v4mem_stats stats;

	if (config->flags & V4MEM_ARENA_APART)
		because(session, "sizes alone lie end to end from 0, and never join each other");
	else if (config->extent_count > 1 && !arena_stats(session, &stats) &&
		 stats.holes < config->extent_count)
		because(session, "extents that touch have joined, so these %u make %llu hole%s; sizes given alone would stay apart",
			config->extent_count, stats.holes, plural(stats.holes));
}

static int run_arena(struct session *session, const struct command *command)
{
	struct v4mem_arena config = arena_config(command);
	struct v4mem_extent *extents = arena_extents(command);
	int err;

	config.extents = (uintptr_t)extents;
	err = link_request(&session->link, V4MEM_ARENA_CREATE, &config);
	free(extents);
	if (err)
		return err;
	session->kind = config.kind;
	session->chunk = max(config.chunk, 1U);
	session->leaves_gaps = config.mmap;
	session->heap_pid = 0;
	session->began_afresh = true;
	symbols_clear(&session->jobs);
	symbols_clear(&session->segments);
	explain_extents(session, &config);
	return 0;
}

static int take(struct session *session, struct v4mem_op op)
{
	int err = arena_op(session, &op);

	/* A block that could not be resized is still there, and keeps its name. */
	session->value = op.result;
	session->size = op.size;
	if (!err && op.result != V4MEM_NO_ADDRESS)
		say_address(session, op.result, arena_addresses(session, session->units));
	return err;
}

static int run_alloc(struct session *session, const struct command *command)
{
	return take(session, (struct v4mem_op){ .code = V4MEM_OP_ALLOC,
						.size = arg_value(command, "SIZE") });
}

static int run_realloc(struct session *session, const struct command *command)
{
	const struct arg *block = arg_named(command, "ADDRESS");
	struct symbol *name = (struct symbol *)block->name;
	int err = take(session, (struct v4mem_op){ .code = V4MEM_OP_REALLOC,
						   .address = block->value,
						   .size = arg_value(command, "SIZE") });

	session->aimed_at = EXTENT(block->value, 1);
	if (!err && name && !command->target) {
		name->value = session->value;
		name->given_at = session->commands;
	}
	if (!err && session->value == block->value)
		because(session, "the block is resized where it is");
	return err;
}

static void explain_refused_range(struct session *session, struct v4mem_extent range)
{
	const char *problem = extents_problem(&range, 1);

	if (problem) {
		because(session, "%s; a map needs SIZE@ADDRESS, or the name of a block", problem);
		return;
	}
	link_fetch(&session->link, V4MEM_TABLE_HOLES, 0, &session->table);
	for (size_t i = 0; i < session->table.count; i++) {
		struct v4mem_extent hole = session->table.rows[i].extent;

		if (hole.address < end_of(range) && range.address < end_of(hole)) {
			because(session, "that overlaps the hole %s@%s", as_shown(session, hole.size),
				as_shown(session, hole.address));
			return;
		}
	}
	because(session, "that reaches from one of the separate extents into another");
}

static int run_free(struct session *session, const struct command *command)
{
	const struct arg *block = arg_named(command, "ADDRESS");
	struct v4mem_op op = { .code = V4MEM_OP_FREE,
			       .address = block->value,
			       .size = block->size };
	bool is_map = kind_traits(session->kind)->serves == SERVES_RANGES && !session->heap_pid;
	int err;

	/* A map keeps no sizes, so the name does. */
	if (block->name && is_map)
		op.size = block->name->size;
	session->aimed_at = EXTENT(op.address, max(op.size, 1ULL));
	err = arena_op(session, &op);
	if (err == EINVAL && is_map && session->explaining)
		explain_refused_range(session, EXTENT(op.address, op.size));
	return err;
}

static int run_table(struct session *session, const struct command *command)
{
	int err = say_extents(session, command->verb->code, session->heap_pid);

	if (!err && command->verb->code == V4MEM_TABLE_HOLES)
		explain_arena_holes(session);
	return err;
}

static int run_searched(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = V4MEM_OP_SEARCHED };
	int err = arena_op(session, &op);

	if (err)
		return err;
	say(session, "%llu", op.result);
	if (session->kind == V4MEM_KIND_BUDDY && !session->heap_pid)
		because(session, "free blocks are kept by size, so a request goes straight to one");
	else
		because(session, "first and next fit stop at the hole that they take; %s",
			"best fit, worst fit and a request that fails look at all");
	return 0;
}

static int run_chosen(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = V4MEM_OP_CHOSEN };
	int err = arena_op(session, &op);

	if (!err && op.result)
		say_address(session, op.result, session->units);
	if (!err)
		because(session, op.result ? "this is the size that the hole had before the request" :
					     "the last request went into no hole");
	return say_none_if_empty(session, err);
}

static int run_bits(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_BITS, session->heap_pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++) {
		const struct v4mem_row *row = &session->table.rows[i];

		for (u64 bit = 0; bit < row->extent.size; bit++)
			buffer_append(&session->result, row->detail >> bit & 1 ? "1" : "0", 1);
	}
	return err;
}

static int run_stats(struct session *session, const struct command *command)
{
	struct v4mem_stats s;
	int err = arena_stats(session, &s);

	if (err)
		return err;
	say(session, "used=%s free=%s overhead=%s holes=%llu largest=%s", in_units(session, s.used),
	    in_units(session, s.free), in_units(session, s.overhead), s.holes,
	    in_units(session, s.largest));
	say(session, "internal=%s external=%s peak=%s failed=%llu searched=%llu",
	    in_units(session, s.internal), in_units(session, s.external), in_units(session, s.peak),
	    s.failed, s.searched);
	return 0;
}

static int run_waste(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;
	int err = arena_stats(session, &stats);

	if (err)
		return err;
	say(session, "internal=%s external=%s", in_units(session, stats.internal),
	    in_units(session, stats.external));
	because(session, "internal: %s are set aside for %s asked for",
		as_shown(session, stats.used + stats.internal), as_shown(session, stats.used));
	because(session, "external: the holes have %s, and the largest of them %s",
		as_shown(session, stats.free - stats.untapped), as_shown(session, stats.largest));
	return 0;
}

/* Such as "policy= and compact=". */
void add_options_of(struct buffer *buffer, const struct kind_traits *kind)
{
	u32 left = kind->options;

	if (!left)
		buffer_add(buffer, "no options");
	for (const struct parameter *option = arena_options; option->name; option++) {
		if (!(left & option->flag))
			continue;
		left &= ~option->flag;
		buffer_add(buffer, "%s=%s", option->name,
			   !left ? "" : left & (left - 1) ? ", " : " and ");
	}
}

static bool advise_on_options(struct buffer *advice, const struct v4mem_arena *config)
{
	const struct kind_traits *kind = kind_traits(config->kind);

	for (const struct parameter *option = arena_options; option->name; option++) {
		if (config->flags & option->flag & ~kind->options) {
			buffer_add(advice, "%s does not take %s=; it takes ", kind->name,
				   option->name);
			add_options_of(advice, kind);
			return true;
		}
	}
	return false;
}

static void advise_on_extents(struct buffer *advice, const struct v4mem_arena *config,
			      struct v4mem_extent *extents)
{
	const struct kind_traits *kind = kind_traits(config->kind);
	u32 count = config->extent_count;
	const char *problem = extents_problem(extents, count);

	if (!count)
		buffer_add(advice, "%s needs an extent", kind->name);
	else if (count > 1 && !kind->many_extents)
		buffer_add(advice, "%s takes one extent, not %u", kind->name, count);
	else if (problem)
		buffer_add(advice, "%s", problem);
	else if (kind->needs_power_of_two && extents->size & (extents->size - 1))
		buffer_add(advice, "%s needs a power of two for its size, and %llu is none",
			   kind->name, extents->size);
	else if (config->flags & V4MEM_ARENA_MIN)
		buffer_add(advice, "min= must be a power of two, and no larger than the extent");
}

static void advise_on_new_arena(struct session *session, const struct command *command)
{
	struct v4mem_arena config = arena_config(command);
	struct v4mem_extent *extents = arena_extents(command);

	if (!advise_on_options(&session->advice, &config))
		advise_on_extents(&session->advice, &config, extents);
	free(extents);
}

static void advise_on_bad_free(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;

	if (!arena_stats(session, &stats) && stats.damage.address == arg_value(command, "ADDRESS"))
		advise_on_damage(session, command);
}

static bool can_reallocate(const struct kind_traits *kind)
{
	return kind->serves == SERVES_BLOCKS;
}

#define HAS_NO_BLOCKS { EOPNOTSUPP, MISTAKE, \
	"KINDS do that; an arena of jobs has 'job' and 'end', and paged has 'sbrk'", .suits = can_allocate }
#define NOT_LIVE { EINVAL, EXPLAINED, "this is no live allocation", advise_on_bad_free }

static const struct verb verbs[] = {
	{
		.name = "arena",
		.help = "start an allocator; it replaces the last",
		.example = "arena buddy 64\nalloc 9",
		.parameters = { { "KIND", ARG_KIND }, { "EXTENT", ARG_EXTENT, ANY_NUMBER } },
		.options = arena_options,
		.usage = "KIND [OPTION=VALUE...] EXTENT...",
		.begins_afresh = true,
		.refusals = {
			{ EINVAL, MISTAKE, BAD_ARENA_OPTION, advise_on_new_arena },
			{ E2BIG, MISTAKE, "that is past the limit on the size of this kind of arena" },
			{ EMFILE, MISTAKE, "256 arenas are open already" },
		},
		.workload_step = STARTS_ARENA,
		.run = run_arena,
	}, {
		.name = "alloc",
		.help = "allocate; 'NAME = alloc SIZE' names the block",
		.example = "arena list 100\na = alloc 30\nb = alloc 20",
		.parameters = { { "SIZE", ARG_NUMBER } },
		.gives_number = true,
		.refusals = { HAS_NO_BLOCKS, NO_HOLE, SIZE_OF_ZERO, ARENA_IS_FULL },
		.workload_step = ALLOCATES_BLOCK,
		.run = run_alloc,
	}, {
		.name = "free",
		.help = "free a block",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nfree a",
		.parameters = { { "ADDRESS", ARG_PLACE } },
		.usage = "ADDRESS|NAME|SIZE@ADDRESS",
		.refusals = { HAS_NO_BLOCKS, ARENA_IS_FULL, NOT_LIVE },
		.workload_step = FREES_BLOCK,
		.run = run_free,
	}, {
		.name = "realloc",
		.help = "resize a block; its name follows it",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nrealloc a 40",
		.parameters = { { "ADDRESS", ARG_NUMBER }, { "SIZE", ARG_NUMBER } },
		.usage = "ADDRESS|NAME SIZE",
		.gives_number = true,
		.refusals = {
			{ EOPNOTSUPP, MISTAKE,
			  "KINDS do that; an arena of jobs has 'resize'", .suits = can_reallocate },
			NO_HOLE, ARENA_IS_FULL, NOT_LIVE,
		},
		.workload_step = RESIZES_BLOCK,
		.run = run_realloc,
	}, {
		.name = "holes",
		.help = "the free list",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nfree a\nholes",
		.only_looks = true,
		.run = run_table,
		.code = V4MEM_TABLE_HOLES,
	}, {
		.name = "busy",
		.help = "the busy list",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nbusy",
		.only_looks = true,
		.refusals = {
			{ EOPNOTSUPP, MISTAKE, "map has only 'holes', and paged has 'pages' and 'frames'" },
		},
		.run = run_table,
		.code = V4MEM_TABLE_BUSY,
	}, {
		.name = "searched",
		.help = "how many holes the last request looked at",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nfree a\nalloc 40\n"
			   "searched",
		.only_looks = true,
		.run = run_searched,
	}, {
		.name = "chosen",
		.help = "the size of the hole that the last request went into",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nfree a\nalloc 10\nchosen",
		.gives_number = true,
		.only_looks = true,
		.run = run_chosen,
	}, {
		.name = "bits",
		.help = "a bitmap's bits",
		.example = "arena bitmap 80 chunk=10\nalloc 25\nbits",
		.only_looks = true,
		.form = RESULT_BITS,
		.refusals = {
			{ EOPNOTSUPP, MISTAKE, "only bitmap has bits; 'holes' lists what is free" },
		},
		.run = run_bits,
	}, {
		.name = "stats",
		.help = "use, fragmentation and effort",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nstats",
		.only_looks = true,
		.form = RESULT_FIELDS,
		.run = run_stats,
	}, {
		.name = "waste",
		.help = "internal and external fragmentation",
		.example = "arena buddy 64\nalloc 9\nwaste",
		.only_looks = true,
		.form = RESULT_FIELDS,
		.run = run_waste,
	},
	{}
};

const struct verb_group arena_verbs = { "Arenas", SUBJECT_ARENA, verbs };
