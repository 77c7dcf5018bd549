// SPDX-License-Identifier: GPL-2.0
/* The verbs for heaps, and for the pages under them. */
#include <endian.h>

#include "verbs.h"

static const struct parameter heap_options[] = {
	{ "step", ARG_NUMBER, .flag = V4MEM_ARENA_STEP },
	{}
};

static int run_heap(struct session *session, const struct command *command)
{
	struct v4mem_arena config = {
		.flags = option_flags(command),
		.pid = arg_u32(command, "PID"),
		.kind = arg_value(command, "KIND"),
		.step = arg_value(command, "step"),
	};
	struct v4mem_stats stats = { .pid = config.pid };
	int err;

	if (!config.pid)
		return ESRCH;
	if (arg_is_given(command, "KIND"))
		err = link_request(&session->link, V4MEM_ARENA_CREATE, &config);
	else if (config.flags)
		err = EINVAL;
	else
		err = link_request(&session->link, V4MEM_ARENA_STATS, &stats);
	if (err)
		return err;
	session->heap_pid = config.pid;
	session->began_afresh = true;
	return 0;
}

static void explain_failed_sbrk(struct session *session, u64 change)
{
	struct v4mem_stats stats;
	u64 frames = 0;

	if (arena_stats(session, &stats))
		return;
	link_fetch(&session->link, V4MEM_TABLE_FRAMES, session->heap_pid, &session->table);
	for (size_t i = 0; i < session->table.count; i++)
		frames += session->table.rows[i].extent.size / V4MEM_FRAME;
	if (session->heap_pid)
		because(session, "the process cannot have that much more data");
	else if (change > stats.untapped)
		because(session, "the extent has only %s beyond the break",
			as_shown(session, stats.untapped));
	else
		because(session, "with %llu frame%s free, the new pages and their tables cannot all have one, so none gets one",
			frames, plural(frames));
}

/* The verbs that are one operation, with at most a size or an address. */
static int run_op(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = command->verb->code,
		.address = arg_value(command, "ADDRESS"),
		.size = arg_value(command, "CHANGE"),
	};
	int err;

	if (op.code == V4MEM_OP_GET_FRAMES)
		op.size = arg_value_or(command, "COUNT", 1);
	err = arena_op(session, &op);
	if (!err && command->verb->gives_number)
		say_address(session, op.result, arena_addresses(session, session->units));
	if (op.code == V4MEM_OP_SBRK && err == ENOMEM)
		explain_failed_sbrk(session, op.size);
	if (op.code == V4MEM_OP_TRANSLATE)
		session->path_taken = (struct path_taken){ op.address, op.result };
	return err;
}

static int run_uv2p(struct session *session, const struct command *command)
{
	if (session->on_pager)
		return pager_uv2p(session, arg_value(command, "ADDRESS"));
	return run_op(session, command);
}

static int transfer(struct session *session, unsigned int request, u64 job,
		    struct v4mem_extent range, void *bytes)
{
	struct v4mem_bytes asked = {
		.address = range.address, .size = range.size, .buffer = (uintptr_t)bytes,
	};

	if (session->on_pager) {
		session->changed_pager = true;
		request = request == V4MEM_ARENA_READ ? V4MEM_PAGER_READ : V4MEM_PAGER_WRITE;
	} else {
		asked.pid = session->heap_pid;
		asked.id = job;
		/* A job's addresses are not the arena's. */
		if (job == V4MEM_NO_ADDRESS)
			session->aimed_at = range;
	}
	return link_request(&session->link, request, &asked);
}

/* The module refuses a longer range without looking at the buffer. */
static u8 *buffer_for(u64 count, u8 value)
{
	size_t size = min_t(u64, count, V4MEM_MAX_IO);

	return memset(reallocate(NULL, size, 1), value, size);
}

/* For a verb with an ADDRESS and a COUNT. A heap has no @job. */
int bytes_read(struct session *session, const struct command *command, u64 job)
{
	struct v4mem_extent range = { arg_value(command, "ADDRESS"),
				      arg_value_or(command, "COUNT", 1) };
	u8 *bytes = buffer_for(range.size, 0);
	int err = transfer(session, V4MEM_ARENA_READ, job, range, bytes);

	for (u64 i = 0; !err && i < range.size; i++)
		say(session, "%u", bytes[i]);
	free(bytes);
	return say_none_if_empty(session, err);
}

/* For a verb with an ADDRESS and BYTEs. */
int bytes_write(struct session *session, const struct command *command, u64 job)
{
	size_t count;
	const struct arg *values = arg_list(command, "BYTE", &count);
	struct v4mem_extent range = { arg_value(command, "ADDRESS"), count };
	u8 *bytes = reallocate(NULL, count, 1);
	int err = 0;

	for (size_t i = 0; i < count; i++) {
		bytes[i] = values[i].value;
		if (values[i].value > UINT8_MAX)
			err = EINVAL;
	}
	if (!err)
		err = transfer(session, V4MEM_ARENA_WRITE, job, range, bytes);
	free(bytes);
	return err;
}

static int run_peek(struct session *session, const struct command *command)
{
	return bytes_read(session, command, V4MEM_NO_ADDRESS);
}

static int run_poke(struct session *session, const struct command *command)
{
	return bytes_write(session, command, V4MEM_NO_ADDRESS);
}

static int run_fill(struct session *session, const struct command *command)
{
	struct v4mem_extent range = { arg_value(command, "ADDRESS"), arg_value(command, "COUNT") };
	u8 *bytes;
	int err;

	if (arg_value(command, "BYTE") > UINT8_MAX)
		return EINVAL;
	bytes = buffer_for(range.size, arg_value(command, "BYTE"));
	err = transfer(session, V4MEM_ARENA_WRITE, V4MEM_NO_ADDRESS, range, bytes);
	free(bytes);
	return err;
}

/* The words are read from the heap's bytes, so damage shows. */
static int run_dump(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_HEADERS, session->heap_pid,
			     &session->table);

	for (size_t i = 0; !err && i < session->table.count; i++) {
		const struct v4mem_row *row = &session->table.rows[i];
		u32 words[4] = {};
		struct v4mem_extent header = { row->extent.address,
					       min(row->detail, sizeof(words)) };

		err = transfer(session, V4MEM_ARENA_READ, 0, header, words);
		say(session, "%s:%s", spell(arena_addresses(session, session->units), header.address).text,
		    row->role == V4MEM_ROLE_FREE ? "free" : "busy");
		for (size_t word = 0; word < header.size / sizeof(*words); word++)
			buffer_add(&session->result, "%c%d", word ? ',' : ':',
				   (int)le32toh(words[word]));
	}
	return say_none_if_empty(session, err);
}

static int run_damage(struct session *session, const struct command *command)
{
	struct v4mem_stats stats;
	int err = arena_stats(session, &stats);

	if (!err)
		describe_damage(&session->result, &stats.damage,
				arena_addresses(session, session->units));
	return err;
}

static int run_frames(struct session *session, const struct command *command)
{
	return say_extents(session, V4MEM_TABLE_FRAMES, session->heap_pid);
}

static int run_pages(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_PAGES, session->heap_pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++)
		say(session, "%s:%s", in_units(session, session->table.rows[i].extent.address),
		    in_units(session, session->table.rows[i].detail));
	return say_none_if_empty(session, err);
}

static bool has_pages(const struct kind_traits *kind)
{
	return kind->is_heap || kind->serves == SERVES_PAGES;
}

#define PAGER_HAS_NO_BYTES { EOPNOTSUPP, MISTAKE, \
	"a pager's frames hold bytes only if it was started with swap=", .on_pager = true }
#define PAST_THE_LAST_ADDRESS { EFAULT, MISTAKE, \
	"those bytes would go past address 2^64", .on_pager = true }
#define HAS_NO_BYTES { EOPNOTSUPP, MISTAKE, \
	"KINDS do that; an arena of jobs has 'load', 'store' and 'address'", .suits = has_pages }
#define HAS_NO_PAGES { EOPNOTSUPP, MISTAKE, \
	"the arenas KINDS have pages; a process's heap has 'brk' and 'regs'", .suits = has_pages }
#define NOT_MAPPED { EFAULT, EXPLAINED, "no page is mapped there" }

static const struct verb verbs[] = {
	{
		.name = "heap",
		.help = "use a process's heap as the arena; with a kind, start one",
		.example = "boot core=200@0 swap=100@8\nspawn\nheap 1 kr step=256\nalloc 10",
		.parameters = { { "PID", ARG_NUMBER }, { "KIND", ARG_HEAP_KIND, OPTIONAL } },
		.options = heap_options,
		.usage = "PID [magic|blocks|kr] [step=BYTES]",
		.begins_afresh = true,
		.refusals = {
			{ EINVAL, MISTAKE, BAD_ARENA_OPTION },
			{ ENXIO, MISTAKE, "the process has no heap; give a kind to start one" },
		},
		.run = run_heap,
	}, {
		.name = "break",
		.help = "where the break is",
		.example = "arena magic 256\na = alloc 16\nbreak",
		.gives_number = true,
		.only_looks = true,
		.refusals = { HAS_NO_BYTES },
		.run = run_op,
		.code = V4MEM_OP_SBRK,
	}, {
		.name = "coalesce",
		.help = "sort and join a magic heap's holes",
		.example = "arena magic 256\na = alloc 16\nfree a\ncoalesce\nholes",
		.refusals = {
			{ EOPNOTSUPP, MISTAKE,
			  "only magic waits to be told; list has coalesce=, and the others join their holes unasked" },
		},
		.run = run_op,
		.code = V4MEM_OP_COALESCE,
	}, {
		.name = "peek",
		.help = "read the bytes of a heap or a pager",
		.example = "arena magic 256\na = alloc 16\npoke a 7\npeek a",
		.parameters = { { "ADDRESS", ARG_NUMBER }, { "COUNT", ARG_NUMBER, OPTIONAL } },
		.only_looks = true,
		.or_pager = true,
		.refusals = { PAGER_HAS_NO_BYTES, PAST_THE_LAST_ADDRESS, HAS_NO_BYTES, NOT_MAPPED },
		.run = run_peek,
	}, {
		.name = "poke",
		.help = "write those bytes, a heap's headers too",
		.example = "arena magic 256\na = alloc 16\npoke a 7 8 9",
		.parameters = { { "ADDRESS", ARG_NUMBER }, { "BYTE", ARG_BYTE, ONE_OR_MORE } },
		.or_pager = true,
		.refusals = { PAGER_HAS_NO_BYTES, PAST_THE_LAST_ADDRESS, HAS_NO_BYTES, NOT_MAPPED },
		.run = run_poke,
	}, {
		.name = "fill",
		.help = "write one byte many times",
		.example = "arena magic 256\na = alloc 16\nfill a 16 65",
		.parameters = {
			{ "ADDRESS", ARG_NUMBER },
			{ "COUNT", ARG_NUMBER },
			{ "BYTE", ARG_NUMBER },
		},
		.or_pager = true,
		.refusals = { PAGER_HAS_NO_BYTES, PAST_THE_LAST_ADDRESS, HAS_NO_BYTES, NOT_MAPPED },
		.run = run_fill,
	}, {
		.name = "dump",
		.help = "every block, with the words in its header",
		.example = "arena magic 256\na = alloc 16\ndump",
		.only_looks = true,
		.refusals = { HAS_NO_BYTES },
		.run = run_dump,
	}, {
		.name = "check",
		.help = "look for overwritten headers",
		.example = "arena magic 256\na = alloc 16\nfill a 17 65\ncheck",
		.run = run_op,
		.code = V4MEM_OP_CHECK,
	}, {
		.name = "damage",
		.help = "the last overwritten header or bad free",
		.example = "arena magic 256\na = alloc 16\nfree a\nfree a\ndamage",
		.only_looks = true,
		.form = RESULT_FIELDS,
		.run = run_damage,
	}, {
		.name = "sbrk",
		.help = "move the break; gives the old one",
		.example = "arena paged 64K frames=8\nsbrk 8K",
		.parameters = { { "CHANGE", ARG_SIGNED } },
		.gives_number = true,
		.refusals = {
			{ ENOMEM, EXPLAINED, "the extent ends first, or the frames run out" },
			{ EINVAL, LESSON, "the break cannot go below the start of the extent" },
			CUTS_INTO_HEAP, HAS_NO_PAGES,
		},
		.run = run_op,
		.code = V4MEM_OP_SBRK,
	}, {
		.name = "uv2p",
		.help = "the physical address",
		.example = "arena paged 64K frames=8\nsbrk 8K\nuv2p 5000",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.gives_number = true,
		.only_looks = true,
		.or_pager = true,
		.refusals = {
			{ EFAULT, LESSON,
			  "a pager's page is in no frame; uv2p causes no fault", .on_pager = true },
			HAS_NO_BYTES, NOT_MAPPED,
		},
		.run = run_uv2p,
		.code = V4MEM_OP_TRANSLATE,
	}, {
		.name = "pages",
		.help = "the mapped pages, as VIRTUAL:PHYSICAL",
		.example = "arena paged 64K frames=8\nsbrk 8K\npages",
		.only_looks = true,
		.refusals = { HAS_NO_PAGES },
		.run = run_pages,
	}, {
		.name = "frames",
		.help = "the free page frames",
		.example = "arena paged 64K frames=8\nsbrk 8K\nframes",
		.only_looks = true,
		.refusals = { HAS_NO_PAGES },
		.run = run_frames,
	}, {
		.name = "kalloc",
		.help = "take a run of page frames",
		.example = "arena paged 64K frames=8\nkalloc 2",
		.parameters = { { "COUNT", ARG_NUMBER, OPTIONAL, .unit = V4MEM_FRAME } },
		.gives_number = true,
		.refusals = { HAS_NO_PAGES, { ENOMEM, LESSON, "no run of free frames is that long" } },
		.run = run_op,
		.code = V4MEM_OP_GET_FRAMES,
	}, {
		.name = "kfree",
		.help = "give such a run back",
		.example = "arena paged 64K frames=8\nf = kalloc\nkfree f",
		.parameters = { { "ADDRESS", ARG_NUMBER } },
		.refusals = { HAS_NO_PAGES },
		.run = run_op,
		.code = V4MEM_OP_PUT_FRAMES,
	},
	{}
};

const struct verb_group heap_verbs = { "Heaps and paging", SUBJECT_ARENA, verbs };
