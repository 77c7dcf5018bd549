// SPDX-License-Identifier: GPL-2.0
#include "session.h"

int arena_op(struct session *session, struct v4mem_op *op)
{
	op->pid = session->heap_pid;
	return link_request(&session->link, V4MEM_ARENA_OP, op);
}

int arena_stats(const struct session *session, struct v4mem_stats *stats)
{
	*stats = (struct v4mem_stats){ .pid = session->heap_pid };
	return link_request(&session->link, V4MEM_ARENA_STATS, stats);
}

static const char *const no_yes[] = { "no", "yes", NULL };
static const char *const growth_names[] = { "sbrk", "mmap", NULL };

/* In the order of their V4MEM_ARENA_* flags. */
static const struct verb_option arena_options[] = {
	{ "policy", ARG_CHOICE, policy_names }, { "order", ARG_CHOICE, order_names },
	{ "coalesce", ARG_CHOICE, no_yes }, { "header", ARG_NUMBER }, { "align", ARG_NUMBER },
	{ "chunk", ARG_NUMBER }, { "slab", ARG_NUMBER }, { "step", ARG_NUMBER },
	{ "grow", ARG_CHOICE, growth_names }, { "frames", ARG_NUMBER }, { "compact", ARG_TRIGGER },
	{}
};

static int run_arena(struct session *session, const struct command *command)
{
	const struct arg *options = command->options;
	struct v4mem_extent *extents = reallocate(NULL, command->count, sizeof(*extents));
	struct v4mem_arena config = {
		.flags = options_given(command, ARRAY_SIZE(arena_options) - 1),
		.kind = command->args[0].value,
		.extent_count = command->count - 1,
		.extents = (uintptr_t)extents,
		.policy = options[0].value,
		.order = options[1].value,
		.coalesce = options[2].value,
		.header = options[3].value,
		.align = options[4].value,
		.chunk = options[5].value,
		.slab = options[6].value,
		.step = options[7].value,
		.mmap = options[8].value,
		.frames = options[9].value,
		.compaction = arg_compaction(&options[10]),
	};
	int err;

	for (size_t i = 1; i < command->count; i++)
		extents[i - 1] = arg_extent(&command->args[i]);
	err = link_request(&session->link, V4MEM_ARENA_CREATE, &config);
	free(extents);
	if (err)
		return err;
	session->kind = config.kind;
	session->heap_pid = 0;
	session->began_afresh = true;
	symbols_clear(&session->jobs);
	symbols_clear(&session->segments);
	return 0;
}

static int take(struct session *session, struct v4mem_op op)
{
	int err = arena_op(session, &op);

	/* A block that could not be resized is still there, and keeps its name. */
	session->value = op.result;
	session->size = op.size;
	if (!err && op.result != V4MEM_NO_ADDRESS)
		say_address(session, op.result, session->heap_pid);
	return err;
}

static int run_alloc(struct session *session, const struct command *command)
{
	return take(session, (struct v4mem_op){ .code = V4MEM_OP_ALLOC,
						.size = command->args[0].value });
}

static int run_realloc(struct session *session, const struct command *command)
{
	const struct arg *block = &command->args[0];
	struct symbol *name = (struct symbol *)block->name;
	int err = take(session, (struct v4mem_op){ .code = V4MEM_OP_REALLOC,
						   .address = block->value,
						   .size = command->args[1].value });

	if (!err && name && !command->target)
		name->value = session->value;
	if (!err && session->value == block->value)
		because(session, "the block is resized where it is");
	return err;
}

static int run_free(struct session *session, const struct command *command)
{
	const struct arg *block = &command->args[0];
	struct v4mem_op op = { .code = V4MEM_OP_FREE,
			       .address = block->value,
			       .size = block->size };

	/* A map keeps no sizes, so the name does. */
	if (block->name && session->kind == V4MEM_KIND_MAP && !session->heap_pid)
		op.size = block->name->size;
	return arena_op(session, &op);
}

static int run_table(struct session *session, const struct command *command)
{
	return say_extents(session, command->verb->code, session->heap_pid);
}

static int run_searched(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = V4MEM_OP_SEARCHED };
	int err = arena_op(session, &op);

	if (err)
		return err;
	say(session, "%llu", op.result);
	because(session, "first and next fit stop at the hole that they take; %s",
		"best fit, worst fit and a request that fails look at all");
	return 0;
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
	say(session, "used=%llu free=%llu overhead=%llu holes=%llu largest=%llu", s.used, s.free,
	    s.overhead, s.holes, s.largest);
	say(session, "internal=%llu external=%llu peak=%llu failed=%llu searched=%llu", s.internal,
	    s.external, s.peak, s.failed, s.searched);
	return 0;
}

static int run_waste(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;
	int err = arena_stats(session, &stats);

	if (err)
		return err;
	say(session, "internal=%llu external=%llu", stats.internal, stats.external);
	because(session, "internal: %llu are set aside for %llu asked for",
		stats.used + stats.internal, stats.used);
	because(session, "external: the holes have %llu, and the largest of them %llu",
		stats.free - stats.untapped, stats.largest);
	return 0;
}

const struct verb arena_verbs[] = {
	{ "arena", "c[e*", run_arena, 0, "KIND [OPTION=VALUE...] EXTENT...",
	  "start an allocator; it replaces the last", kind_names, arena_options },
	{ "alloc", "n=", run_alloc, 0, "SIZE", "allocate; 'NAME = alloc SIZE' names the block" },
	{ "free", "a", run_free, 0, "ADDRESS|NAME|SIZE@ADDRESS", "free a block" },
	{ "realloc", "nn=", run_realloc, 0, "ADDRESS|NAME SIZE", "resize a block; its name follows it" },
	{ "holes", "", run_table, V4MEM_TABLE_HOLES, "", "the free list" },
	{ "busy", "", run_table, V4MEM_TABLE_BUSY, "", "the busy list" },
	{ "searched", "", run_searched, 0, "", "how many holes the last request looked at" },
	{ "bits", "", run_bits, 0, "", "a bitmap's bits" },
	{ "stats", "", run_stats, 0, "", "use, fragmentation and effort" },
	{ "waste", "", run_waste, 0, "", "internal and external fragmentation" },
	{}
};
