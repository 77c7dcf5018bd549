// SPDX-License-Identifier: GPL-2.0
/* The verbs that belong to neither the machine nor the arena alone. */
#include <endian.h>

#include "asm/assembler.h"
#include "pdp11/constants.h"
#include "verbs.h"
#include "view/terminal/picture.h"

/* A process's heap has no clock or compaction but the machine's. */
static bool goes_to_arena(const struct session *session)
{
	return session->on_arena && !session->heap_pid;
}

static int run_tick(struct session *session, const struct command *command)
{
	u64 seconds = arg_value_or(command, "SECONDS", 1);

	if (session->on_pager)
		return link_request(&session->link, V4MEM_PAGER_TICK,
				    &(struct v4mem_call){ .argument = seconds });
	if (goes_to_arena(session)) {
		int err = arena_op(session, &(struct v4mem_op){ .code = V4MEM_OP_TICK,
								.size = seconds });

		/* Time lets jobs start only where it can bring on a compaction. */
		if (kind_traits(session->kind)->options & V4MEM_ARENA_COMPACTION)
			return say_started(session, err);
		return err;
	}
	return link_request(&session->link, V4MEM_TICK,
			    &(struct v4mem_call){ .argument = seconds });
}

static int run_compact(struct session *session, const struct command *command)
{
	struct v4mem_op op = { .code = V4MEM_OP_COMPACT };
	struct v4mem_call call = {};
	bool jobs = goes_to_arena(session);
	int err = jobs ? arena_op(session, &op) :
			 link_request(&session->link, V4MEM_COMPACT, &call);
	u64 moved = jobs ? op.result : call.result;

	if (err)
		return err;
	say(session, "moved %s", spell(jobs ? session->units : NOTATION_DECIMAL, moved).text);
	if (!moved)
		because(session, "nothing lies above a hole");
	return jobs ? say_started(session, 0) : 0;
}

static int run_map(struct session *session, const struct command *command)
{
	/* It is printed after "# ". */
	struct canvas canvas = canvas_for_output(&session->picture, 2);

	canvas.notation = shown_notation(session);
	if (session->on_table && session->given.shape.levels) {
		picture_levels(&canvas, &session->given);
		return 0;
	}
	if (session->on_table && !session->given.segments && !session->given.pages)
		return ENXIO;
	if (session->on_table) {
		picture_table(&canvas, &session->given);
		return 0;
	}
	if (session->on_pager)
		return picture_pager(&canvas, session);
	if (session->on_arena)
		return picture_arena(&canvas, session);
	picture_machine(&canvas, &session->link);
	return 0;
}

static int run_units(struct session *session, const struct command *command)
{
	session->units = arg_value(command, "UNITS");
	session->has_units = true;
	return 0;
}

/* In the working directory, or else beside the scenario. */
static FILE *open_program(const struct session *session, const char *path)
{
	const char *slash = session->path ? strrchr(session->path, '/') : NULL;
	FILE *file = fopen(path, "re");
	struct buffer beside = {};

	if (file || errno != ENOENT || !slash || *path == '/')
		return file;
	buffer_add(&beside, "%.*s/%s", (int)(slash - session->path), session->path, path);
	file = fopen(beside.chars, "re");
	buffer_free(&beside);
	return file;
}

static int read_program(const struct session *session, const char *path, u8 *bytes, u64 *size)
{
	FILE *file = open_program(session, path);
	int err;

	if (!file)
		return errno;
	*size = fread(bytes, 1, AOUT_MAX_BYTES, file);
	err = ferror(file) ? errno : 0;
	fclose(file);
	return err;
}

static int assemble_program(struct session *session, const char *path, u8 *bytes, u64 *size)
{
	FILE *file = open_program(session, path);
	struct buffer aout = {}, errors = {};
	struct reader reader;
	bool good;

	if (!file)
		return errno;
	reader_from(&reader, path, file);
	good = assemble(&reader, &aout, &errors);
	*size = aout.length;
	memcpy(bytes, buffer_text(&aout), aout.length);
	if (errors.length)
		buffer_append(&session->advice, errors.chars, errors.length - strlen("\n"));
	reader_close(&reader);
	buffer_free(&aout);
	buffer_free(&errors);
	return good ? 0 : ENOEXEC;
}

/* An a.out of zeros. */
static int make_program(const struct command *command, u8 *bytes, u64 *size)
{
	static const char *const fields[] = { "MAGIC", "TEXT", "DATA", "BSS" };
	u16 header[AOUT_HEADER_BYTES / sizeof(u16)] = {};

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		if (arg_value(command, fields[i]) > UINT16_MAX)
			return EINVAL;
		header[i] = htole16(arg_value(command, fields[i]));
	}
	*size = sizeof(header) + arg_value(command, "TEXT") + arg_value(command, "DATA");
	memset(bytes, 0, *size);
	memcpy(bytes, header, sizeof(header));
	return 0;
}

static bool has_sizes_or_file(const struct command *command)
{
	int files = arg_is_given(command, "file") + arg_is_given(command, "asm");

	if (files)
		return files == 1 && !arg_is_given(command, "MAGIC");
	return arg_is_given(command, "BSS");
}

static const struct parameter program_options[] = { { "file", ARG_WORD }, { "asm", ARG_WORD }, {} };

static int run_program(struct session *session, const struct command *command)
{
	static u8 bytes[AOUT_MAX_BYTES];
	const char *name = arg_text(command, "NAME"), *path = arg_text(command, "file");
	struct symbol *program;
	u64 size = 0;
	int err;

	if (strlen(name) >= V4MEM_NAME_SIZE)
		return ENAMETOOLONG;
	if (path)
		err = read_program(session, path, bytes, &size);
	else if (arg_is_given(command, "asm"))
		err = assemble_program(session, arg_text(command, "asm"), bytes, &size);
	else
		err = make_program(command, bytes, &size);
	if (err)
		return err;
	program = symbol_get(&session->programs, name);
	program->bytes = memcpy(reallocate(program->bytes, size, 1), bytes, size);
	program->size = size;
	return 0;
}

static const struct verb verbs[] = {
	{
		.name = "program",
		.help = "name an a.out for exec",
		.example = "boot core=200@0 swap=100@8\nspawn\nprogram sh 0410 4864 692 48\n"
			   "exec 1 sh",
		.parameters = {
			{ "NAME", ARG_WORD },
			{ "MAGIC", ARG_NUMBER, OPTIONAL },
			{ "TEXT", ARG_NUMBER, OPTIONAL },
			{ "DATA", ARG_NUMBER, OPTIONAL },
			{ "BSS", ARG_NUMBER, OPTIONAL },
		},
		.options = program_options,
		.usage = "NAME MAGIC TEXT DATA BSS | NAME file=PATH | NAME asm=PATH",
		.is_complete = has_sizes_or_file,
		.refusals = {
			{ ENOENT, MISTAKE, "no such file, here or beside the scenario" },
			{ ENOEXEC, MISTAKE, "the assembler has found mistakes" },
			{ EINVAL, MISTAKE, "the fields of an a.out header have 16 bits" },
		},
		.run = run_program,
	}, {
		.name = "tick",
		.help = "let time pass, in the machine, the arena or the pager",
		.example = "pager frames=2 policy=nru\nrefer 1 2\ntick",
		.parameters = { { "SECONDS", ARG_NUMBER, OPTIONAL } },
		.run = run_tick,
	}, {
		.name = "compact",
		.help = "slide everything down, in the machine or the arena",
		.example = "arena relocatable 100\njob A 30\njob B 40\nend A\ncompact",
		.refusals = { { EOPNOTSUPP, MISTAKE, "only relocatable can move what is in it" } },
		.run = run_compact,
	}, {
		.name = "units",
		.help = "how an arena's or a table's sizes and addresses print from now on",
		.example = "arena dynamic 640 KB\nunits KB\njob A 100 KB\nholes",
		.parameters = { { "UNITS", ARG_CHOICE, .choices = notation_names } },
		.usage = "KB|MB|hex|binary|decimal",
		.machine_use = LEAVES_MACHINE,
		.workload_step = SETS_UNITS,
		.run = run_units,
	}, {
		.name = "map",
		.help = "draw the machine, the arena, the pager or the table",
		.example = "arena list 100\na = alloc 30\nb = alloc 20\nmap",
		.only_looks = true,
		.run = run_map,
	},
	{}
};

const struct verb_group shared_verbs = { "Others", SUBJECT_LAST, verbs };
