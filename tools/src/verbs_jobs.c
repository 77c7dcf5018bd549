// SPDX-License-Identifier: GPL-2.0
#include "session.h"

/* The module knows a job by number. */
static u64 job_id(struct session *session, const struct command *command)
{
	return symbol_get(&session->jobs, command->args[0].text)->number;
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
		say(session, "%s@%llu", symbol_name(&session->jobs, session->table.rows[i].owner),
		    session->table.rows[i].extent.address);
	return 0;
}

static int run_change(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = command->verb->code,
		.id = job_id(session, command),
		.size = arg_or(command, 1, 0),
	};
	int err = arena_op(session, &op);

	if (err == EFBIG) {
		say(session, "rejected");
		because(session, "%llu is more than any partition could ever hold", op.size);
		return 0;
	}
	if (!err && op.result != V4MEM_NO_ADDRESS) {
		say_address(session, op.result, false);
	} else if (!err && op.code == V4MEM_OP_JOB) {
		say(session, "waiting");
		because(session, "it waits, and is tried again whenever room is made");
	}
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
			say(session, "%s:%llu", name, row->detail);
		else if (row->role == V4MEM_ROLE_WAITING)
			say(session, "%s:waiting", name);
		else if (!only_waiting)
			say(session, "%s:%llu@%llu", name, row->detail, row->extent.address);
	}
	return say_none_if_empty(session, err);
}

static int run_register(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = command->verb->code, .id = job_id(session, command) };
	int err = arena_op(session, &op);

	if (!err)
		say(session, "%lld", (s64)op.result);
	if (!err && op.code == V4MEM_OP_RELOCATION)
		because(session, "this is where the job is now, less where it was loaded");
	return err;
}

static int run_address(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = V4MEM_OP_TRANSLATE,
		.id = job_id(session, command),
		.address = command->args[1].value,
	};
	int err = arena_op(session, &op);

	if (err)
		return err;
	say_address(session, op.result, false);
	because(session, "%llu is within the job's bounds, and its relocation register adds %lld",
		op.address, (s64)(op.result - op.address));
	return 0;
}

static int run_load(struct session *session, const struct command *command)
{
	return bytes_read(session, job_id(session, command), command->args[1].value,
			  arg_or(command, 2, 1));
}

static int run_store(struct session *session, const struct command *command)
{
	return bytes_write(session, job_id(session, command), command->args + 1,
			   command->count - 1);
}

static int run_overlay(struct session *session, const struct command *command)
{
	struct v4mem_op op = {
		.code = command->verb->code,
		.id = job_id(session, command),
		.address = symbol_get(&session->segments, command->args[1].text)->number,
		.size = arg_or(command, 2, 0),
	};
	int err = arena_op(session, &op);

	if (err || op.code != V4MEM_OP_CALL)
		return err;
	say(session, op.result ? "loaded" : "resident");
	because(session, op.result ? "it replaces what was in the overlay area, which is saved" :
				     "it is in the overlay area already");
	return 0;
}

const struct verb job_verbs[] = {
	{ "job", "wn=", run_change, V4MEM_OP_JOB, "NAME SIZE", "start a job, or let it wait" },
	{ "end", "w", run_change, V4MEM_OP_END, "NAME", "end a job" },
	{ "resize", "wn=", run_change, V4MEM_OP_RESIZE, "NAME SIZE", "realloc, for a job" },
	{ "jobs", "", run_jobs, false, "", "the jobs, in order of arrival" },
	{ "queue", "", run_jobs, true, "", "the waiting jobs, with their sizes" },
	{ "reloc", "w", run_register, V4MEM_OP_RELOCATION, "NAME", "the relocation register" },
	{ "bounds", "w", run_register, V4MEM_OP_BOUND, "NAME", "the bounds register" },
	{ "address", "wn=", run_address, 0, "NAME ADDRESS", "where a load-time address is now" },
	{ "load", "wn[n", run_load, 0, "NAME ADDRESS [COUNT]", "read a job's bytes" },
	{ "store", "wnn*", run_store, 0, "NAME ADDRESS BYTE...", "write a job's bytes" },
	{ "overlay", "wwn", run_overlay, V4MEM_OP_OVERLAY, "NAME SEGMENT SIZE",
	  "give a single-user job an overlay segment" },
	{ "call", "ww", run_overlay, V4MEM_OP_CALL, "NAME SEGMENT", "have that segment loaded" },
	{}
};
