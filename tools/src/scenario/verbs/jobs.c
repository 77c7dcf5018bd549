// SPDX-License-Identifier: GPL-2.0
/* The verbs for arenas of jobs. */
#include "lib/extents.h"
#include "verbs.h"

/* The module knows a job by number. */
static u64 job_id(struct session *session, const struct command *command)
{
	return symbol_get(&session->jobs, arg_text(command, "NAME"))->number;
}

/* After a change that ended with @err: add the waiting jobs that it let start. */
int say_started(struct session *session, int err)
{
	if (err)
		return err;
	if (!session->result.length)
		say(session, "ok");
	link_fetch(&session->link, V4MEM_TABLE_STARTED, 0, &session->table);
	for (size_t i = 0; i < session->table.count; i++)
		say(session, "%s@%s", symbol_name(&session->jobs, session->table.rows[i].owner),
		    in_units(session, session->table.rows[i].extent.address));
	return 0;
}

/* Only a job that has started has bounds. */
static bool is_waiting(struct session *session, u64 id)
{
	return arena_op(session, &(struct v4mem_op){ .code = V4MEM_OP_BOUND, .id = id }) == EAGAIN;
}

static int run_change(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = command->verb->code,
		.id = job_id(session, command),
		.size = arg_size(command, "SIZE"),
	};
	bool was_waiting = op.code == V4MEM_OP_END && session->explaining && is_waiting(session, op.id);
	int err;

	if (arg_named(command, "SIZE")->has_address) {
		op.code = V4MEM_OP_JOB_AT;
		op.address = arg_value(command, "SIZE");
		session->aimed_at = EXTENT(op.address, op.size);
	}
	err = arena_op(session, &op);
	if (err == EFBIG) {
		say(session, "rejected");
		because(session, "%s is more than any partition could ever hold",
			as_shown(session, op.size));
		return 0;
	}
	if (!err && op.result != V4MEM_NO_ADDRESS) {
		say_address(session, op.result, session->units);
	} else if (!err && op.code == V4MEM_OP_JOB) {
		say(session, "waiting");
		because(session, "it waits, and is tried again whenever room is made");
	}
	if (!err && was_waiting)
		because(session, "it was still waiting, so it frees nothing, and no other job can start");
	return say_started(session, err);
}

/* The verb's code says whether to leave out the jobs that run. */
static int run_jobs(struct session *session, const struct command *command)
{
	int err = link_fetch(&session->link, V4MEM_TABLE_JOBS, session->heap_pid, &session->table);

	for (size_t i = 0; i < session->table.count; i++) {
		const struct v4mem_row *row = &session->table.rows[i];
		const char *name = symbol_name(&session->jobs, row->owner);
		bool only_waiting = command->verb->code;

		if (row->role == V4MEM_ROLE_WAITING && only_waiting)
			say(session, "%s:%s", name, in_units(session, row->detail));
		else if (row->role == V4MEM_ROLE_WAITING)
			say(session, "%s:waiting", name);
		else if (!only_waiting)
			say(session, "%s:%s@%s", name, in_units(session, row->detail),
			    in_units(session, row->extent.address));
	}
	return say_none_if_empty(session, err);
}

static int run_register(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = command->verb->code, .id = job_id(session, command) };
	int err = arena_op(session, &op);

	if (!err)
		say(session, "%s", spell_signed(session->units, op.result).text);
	if (!err && op.code == V4MEM_OP_RELOCATION)
		because(session, "this is where the job is now, less where it was loaded");
	return err;
}

static int run_address(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = V4MEM_OP_TRANSLATE,
		.id = job_id(session, command),
		.address = arg_value(command, "ADDRESS"),
	};
	int err = arena_op(session, &op);

	if (err)
		return err;
	say_address(session, op.result, session->units);
	session->path_taken.physical = op.result;
	because(session, "%s is within the job's bounds, and its relocation register adds %s",
		as_shown(session, op.address),
		spell_signed(shown_notation(session), op.result - op.address).text);
	return 0;
}

static int run_logical(struct session *session, const struct command *command)
{
	struct v4mem_op limit = { .code = V4MEM_OP_BOUND, .id = job_id(session, command) };
	struct v4mem_op op = {
		.code = V4MEM_OP_LOGICAL,
		.id = limit.id,
		.address = arg_value(command, "ADDRESS"),
	};
	int err = arena_op(session, &limit);

	if (err)
		return err;
	err = arena_op(session, &op);
	because(session, "the limit is the job's size, %s, and %s is %sbelow it",
		as_shown(session, limit.result), as_shown(session, op.address), err ? "not " : "");
	if (err)
		return err;
	say_address(session, op.result, session->units);
	session->path_taken.physical = op.result;
	because(session, "the base is where the job is now, and %s + %s is %s",
		as_shown(session, op.result - op.address), as_shown(session, op.address),
		as_shown(session, op.result));
	return 0;
}

static int run_load(struct session *session, const struct command *command)
{
	return bytes_read(session, command, job_id(session, command));
}

static int run_store(struct session *session, const struct command *command)
{
	return bytes_write(session, command, job_id(session, command));
}

static int run_overlay(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = command->verb->code,
		.id = job_id(session, command),
		.address = symbol_get(&session->segments, arg_text(command, "SEGMENT"))->number,
		.size = arg_value(command, "SIZE"),
	};
	int err = arena_op(session, &op);

	if (err || op.code != V4MEM_OP_CALL)
		return err;
	say(session, op.result ? "loaded" : "resident");
	because(session, op.result ? "it replaces what was in the overlay area, which is saved" :
				     "it is in the overlay area already");
	return 0;
}

static bool has_jobs(const struct kind_traits *kind)
{
	return kind->serves == SERVES_JOBS;
}

#define HAS_NO_JOBS { EOPNOTSUPP, MISTAKE, \
	"only KINDS have jobs; the others have 'alloc' and 'free'", .suits = has_jobs }
#define HAS_NO_OVERLAYS { EOPNOTSUPP, MISTAKE, "only single has overlays" }
#define NO_SUCH_JOB { ESRCH, MISTAKE, "no such job" }
#define JOB_WAITS { EAGAIN, LESSON, "the job is still waiting" }
#define OUT_OF_BOUNDS { EFAULT, LESSON, "that is outside the job's bounds" }

static const struct verb verbs[] = {
	{
		.name = "job",
		.help = "start a job, or let it wait; with an address, start it just there",
		.example = "arena dynamic 100\njob A 30\njob B 40\njob C 50",
		.parameters = { { "NAME", ARG_WORD }, { "SIZE", ARG_PLACE } },
		.usage = "NAME SIZE[@ADDRESS]",
		.gives_number = true,
		.refusals = {
			{ EBUSY, LESSON, "a job at a given address must lie within one hole" },
			{ EOPNOTSUPP, MISTAKE,
			  "only KINDS have jobs, and only the last two take an address", .suits = has_jobs },
			{ EEXIST, MISTAKE, "a job of that name has not ended" },
			SIZE_OF_ZERO, ARENA_IS_FULL,
		},
		.workload_step = STARTS_JOB,
		.run = run_change,
		.code = V4MEM_OP_JOB,
	}, {
		.name = "end",
		.help = "end a job",
		.example = "arena dynamic 100\njob A 30\njob B 40\njob C 60\nend B",
		.parameters = { { "NAME", ARG_WORD } },
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB },
		.workload_step = ENDS_JOB,
		.run = run_change,
		.code = V4MEM_OP_END,
	}, {
		.name = "resize",
		.help = "realloc, for a job",
		.example = "arena dynamic 100\njob A 30\njob B 40\nresize B 60",
		.parameters = { { "NAME", ARG_WORD }, { "SIZE", ARG_NUMBER } },
		.gives_number = true,
		.refusals = { HAS_NO_JOBS, NO_HOLE, SIZE_OF_ZERO, NO_SUCH_JOB, JOB_WAITS },
		.workload_step = RESIZES_JOB,
		.run = run_change,
		.code = V4MEM_OP_RESIZE,
	}, {
		.name = "jobs",
		.help = "the jobs, in order of arrival",
		.example = "arena dynamic 100\njob A 30\njob B 40\njob C 50\njobs",
		.only_looks = true,
		.refusals = { HAS_NO_JOBS },
		.run = run_jobs,
	}, {
		.name = "queue",
		.help = "the waiting jobs, with their sizes",
		.example = "arena dynamic 100\njob A 30\njob B 40\njob C 50\nqueue",
		.only_looks = true,
		.refusals = { HAS_NO_JOBS },
		.run = run_jobs,
		.code = true,
	}, {
		.name = "reloc",
		.help = "the relocation register",
		.example = "arena relocatable 100\njob A 30\njob B 40\nend A\ncompact\nreloc B",
		.parameters = { { "NAME", ARG_WORD } },
		.only_looks = true,
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB, JOB_WAITS },
		.run = run_register,
		.code = V4MEM_OP_RELOCATION,
	}, {
		.name = "bounds",
		.help = "the bounds register",
		.example = "arena dynamic 100\njob A 30\njob B 40\nbounds B",
		.parameters = { { "NAME", ARG_WORD } },
		.only_looks = true,
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB, JOB_WAITS },
		.run = run_register,
		.code = V4MEM_OP_BOUND,
	}, {
		.name = "address",
		.help = "where a load-time address is now",
		.example = "arena relocatable 100\njob A 30\njob B 40\nend A\ncompact\n"
			   "address B 35",
		.parameters = { { "NAME", ARG_WORD }, { "ADDRESS", ARG_NUMBER } },
		.gives_number = true,
		.only_looks = true,
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB, JOB_WAITS, OUT_OF_BOUNDS },
		.run = run_address,
	}, {
		.name = "logical",
		.help = "base and limit: where an address that counts from the job's start is",
		.example = "arena dynamic 100\njob A 30\njob B 40\nlogical B 5",
		.parameters = { { "NAME", ARG_WORD }, { "ADDRESS", ARG_NUMBER } },
		.gives_number = true,
		.only_looks = true,
		.refusals = { HAS_NO_JOBS, LEADS_NOWHERE, NO_SUCH_JOB, JOB_WAITS },
		.run = run_logical,
	}, {
		.name = "load",
		.help = "read a job's bytes",
		.example = "arena dynamic 100\njob A 30\njob B 40\nstore B 30 7\nload B 30",
		.parameters = {
			{ "NAME", ARG_WORD },
			{ "ADDRESS", ARG_NUMBER },
			{ "COUNT", ARG_NUMBER, OPTIONAL },
		},
		.only_looks = true,
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB, JOB_WAITS, OUT_OF_BOUNDS },
		.run = run_load,
	}, {
		.name = "store",
		.help = "write a job's bytes",
		.example = "arena dynamic 100\njob A 30\njob B 40\nstore B 30 7",
		.parameters = {
			{ "NAME", ARG_WORD },
			{ "ADDRESS", ARG_NUMBER },
			{ "BYTE", ARG_BYTE, ONE_OR_MORE },
		},
		.refusals = { HAS_NO_JOBS, NO_SUCH_JOB, JOB_WAITS, OUT_OF_BOUNDS },
		.run = run_store,
	}, {
		.name = "overlay",
		.help = "give a single-user job an overlay segment",
		.example = "arena single 100\njob A 30\noverlay A parse 60",
		.parameters = {
			{ "NAME", ARG_WORD },
			{ "SEGMENT", ARG_WORD },
			{ "SIZE", ARG_NUMBER },
		},
		.refusals = {
			{ ENOMEM, LESSON, "the job and this segment do not fit in memory together" },
			HAS_NO_OVERLAYS, NO_SUCH_JOB, JOB_WAITS,
		},
		.run = run_overlay,
		.code = V4MEM_OP_OVERLAY,
	}, {
		.name = "call",
		.help = "have that segment loaded",
		.example = "arena single 100\njob A 30\noverlay A parse 60\ncall A parse",
		.parameters = { { "NAME", ARG_WORD }, { "SEGMENT", ARG_WORD } },
		.refusals = { HAS_NO_OVERLAYS, NO_SUCH_JOB, JOB_WAITS },
		.run = run_overlay,
		.code = V4MEM_OP_CALL,
	},
	{}
};

const struct verb_group job_verbs = { "Jobs", SUBJECT_ARENA, verbs };
