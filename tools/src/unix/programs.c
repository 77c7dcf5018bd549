// SPDX-License-Identifier: GPL-2.0
/* Loading a program into a process. */
#define XXH_INLINE_ALL
#include <ctype.h>
#include <xxhash.h>

#include "os.h"
#include "unaligned.h"

/* What is past the end of the file counts as 0. */
static u16 header_word(const struct inode *file, size_t index)
{
	size_t at = index * sizeof(u16);

	return at + sizeof(u16) <= file->size ? get_unaligned_le16(file->bytes + at) : 0;
}

static bool is_aout(const struct inode *file)
{
	return header_word(file, 0) == AOUT_PLAIN || header_word(file, 0) == AOUT_SHARED;
}

static u32 loaded_bytes(const struct inode *file)
{
	return AOUT_HEADER_BYTES + header_word(file, 1) + header_word(file, 2);
}

bool program_is_whole(const struct inode *file)
{
	return is_aout(file) && file->size >= loaded_bytes(file);
}

/* The last name of @path, as one word of a scenario, with a number if it has been used before. */
static char *new_name(struct os *os, const char *path)
{
	char *plain = duplicate_part(*basename(path) ? basename(path) : "_", ENTRY_NAME_BYTES);
	struct symbol *taken;
	char *name;

	for (char *c = plain; *c; c++)
		if (!isascii(*c) || (!isalnum(*c) && *c != '.' && *c != '-'))
			*c = '_';
	taken = symbol_get(&os->names_taken, plain);
	if (!taken->size++)
		return plain;
	if (asprintf(&name, "%s~%llu", plain, taken->size) < 0)
		die(EXIT_TROUBLE, "out of memory");
	free(plain);
	return name;
}

/*
 * V4 shares a text among those who run the same file, and the module among those whose
 * program has the same name. So each file gets a name of its own, and a new one when it changes.
 */
static const char *name_for(struct os *os, const struct inode *file, const u8 *aout,
			    const char *path)
{
	struct symbol *program;
	char key[32];

	sprintf(key, "%u %llx", inode_number(os->fs, file),
		(u64)XXH64(file->bytes, min_t(u32, file->size, AOUT_MAX_BYTES), 0));
	program = symbol_get(&os->programs, key);
	if (!program->bytes) {
		program->bytes = new_name(os, path);
		journal_add_program(&os->journal, program->bytes, aout);
	}
	return program->bytes;
}

static void comment_on_args(struct os *os, const char *args, size_t size)
{
	char comment[2 + V4MEM_MAX_ARG_BYTES] = "# ";

	for (size_t i = 0; i + 1 < size; i++)
		comment[2 + i] = !args[i] ? ' ' : isascii(args[i]) && isprint(args[i]) ? args[i] : '?';
	journal_add_comment(&os->journal, comment);
}

/* What changes for a process besides its memory. */
static void start_afresh(struct task *task, struct inode *file, bool shared)
{
	task_set_text(task, shared ? file : NULL);
	if (file->mode & MODE_SET_UID && task->effective.uid)
		task->effective.uid = file->uid;
	if (file->mode & MODE_SET_GID)
		task->effective.gid = file->gid;
	for (int i = 0; i < SIGNALS; i++)
		if (!(task->actions[i] & ACTION_IGNORE))
			task->actions[i] = 0;
	task->profile.scale = 0;
	memory_get_registers(task);
}

/* @args are strings, each with its NUL. After some of the module's errors, the process is gone. */
int program_load(struct task *task, struct inode *file, const char *path, const char *args,
		 size_t args_size)
{
	bool shared = header_word(file, 0) == AOUT_SHARED && header_word(file, 1);
	struct v4mem_exec exec = {
		.pid = task->pid,
		.file_size = loaded_bytes(file),
		.args = (uintptr_t)args,
		.args_size = args_size,
	};
	u8 *aout;
	int err;

	if (args_size > V4MEM_MAX_ARG_BYTES)
		return E2BIG;
	inode_stamp(task->os->fs, file, STAMP_ACCESSED);
	if (!is_aout(file))
		return ENOEXEC;
	if (shared && file->opens && !file->runners)
		return ETXTBSY;

	/* V4 runs a file that has been cut short, with zeros for what is missing. */
	aout = allocate_zeroed(exec.file_size);
	memcpy(aout, file->bytes, min_t(u64, file->size, exec.file_size));
	exec.file = (uintptr_t)aout;
	comment_on_args(task->os, args, args_size);
	snprintf(exec.name, sizeof(exec.name), "%s", name_for(task->os, file, aout, path));
	err = memory_exec(task, &exec);
	free(aout);
	if (!err)
		start_afresh(task, file, shared);
	if (!err && task->os->on_exec)
		task->os->on_exec(task, path);
	return err;
}
