// SPDX-License-Identifier: GPL-2.0
/* The verbs that belong to neither the machine nor the arena alone. */
#include <endian.h>

#include "picture.h"
#include "session.h"

#define AOUT_HEADER_WORDS	8
#define AOUT_MAX_BYTES		(AOUT_HEADER_WORDS * 2 + 2 * UINT16_MAX)

/* A process's heap has no clock or compaction but the machine's. */
static bool goes_to_arena(const struct session *session)
{
	return session->on_arena && !session->heap_pid;
}

static int run_tick(struct session *session, const struct command *command)
{
	u64 seconds = arg_or(command, 0, 1);

	if (goes_to_arena(session)) {
		int err = arena_op(session, &(struct v4mem_op){ .code = V4MEM_OP_TICK,
								.size = seconds });

		return session->kind == V4MEM_KIND_RELOCATABLE ? say_started(session, err) : err;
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
	say(session, "moved %llu", moved);
	if (!moved)
		because(session, "nothing lies above a hole");
	return jobs ? say_started(session, 0) : 0;
}

static int run_map(struct session *session, const struct command *command)
{
	/* It is printed after "# ". */
	struct canvas canvas = canvas_for_output(&session->picture, 2);

	if (session->on_arena)
		return picture_arena(&canvas, session);
	picture_machine(&canvas, &session->link);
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
	free(beside.chars);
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

static int make_program(const struct arg *sizes, u8 *bytes, u64 *size)
{
	u16 header[AOUT_HEADER_WORDS] = {};

	for (int i = 0; i < 4; i++) {
		if (sizes[i].value > UINT16_MAX)
			return EINVAL;
		header[i] = htole16(sizes[i].value);
	}
	*size = sizeof(header) + sizes[1].value + sizes[2].value;
	memset(bytes, 0, *size);
	memcpy(bytes, header, sizeof(header));
	return 0;
}

static const struct verb_option program_options[] = { { "file", ARG_WORD }, {} };

static int run_program(struct session *session, const struct command *command)
{
	static u8 bytes[AOUT_MAX_BYTES];
	const char *name = command->args[0].text, *path = command->options[0].text;
	struct symbol *program;
	u64 size = 0;
	int err;

	if (strlen(name) >= V4MEM_NAME_SIZE)
		return ENAMETOOLONG;
	err = path ? read_program(session, path, bytes, &size) :
		     make_program(command->args + 1, bytes, &size);
	if (err)
		return err;
	program = symbol_get(&session->programs, name);
	program->bytes = memcpy(reallocate(program->bytes, size, 1), bytes, size);
	program->size = size;
	return 0;
}

const struct verb shared_verbs[] = {
	{ "program", "w[nnnn", run_program, 0, "NAME MAGIC TEXT DATA BSS | NAME file=PATH",
	  "name an a.out for exec", .options = program_options },
	{ "tick", "[n", run_tick, 0, "[SECONDS]", "let time pass, in the machine or the arena" },
	{ "compact", "", run_compact, 0, "", "slide everything down, in the machine or the arena" },
	{ "map", "", run_map, 0, "", "draw the machine or the arena" },
	{}
};
