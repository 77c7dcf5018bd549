// SPDX-License-Identifier: GPL-2.0
/* The calls that take a descriptor in r0 and move no data, and pipe. */
#include "calls.h"
#include "unix/terminal.h"

#define AT_TERMINAL_FLAGS 4		/* in the three words of gtty and stty */

/* For seek. The next three after each count blocks, not bytes. */
enum whence { FROM_START, FROM_HERE, FROM_END, IN_BLOCKS };

int call_close(struct task *task, u16 *r, const u16 *words)
{
	if (!file_of(task, r[0]))
		return EBADF;
	file_close(task, r[0]);
	return 0;
}

int call_dup(struct task *task, u16 *r, const u16 *words)
{
	struct file *file = file_of(task, r[0]);
	int copy = file_free_descriptor(task);

	if (!file)
		return EBADF;
	if (copy < 0)
		return EMFILE;
	task->files[copy] = file;
	file->descriptors++;
	r[0] = copy;
	return 0;
}

/* The writing end is opened first, so it gets the lower number. */
int call_pipe(struct task *task, u16 *r, const u16 *words)
{
	struct inode *pipe = inode_new_nameless(task->os->fs, MODE_PLAIN);
	struct file writing = { .kind = FILE_PIPE, .inode = pipe, .writable = true };
	struct file reading = { .kind = FILE_PIPE, .inode = pipe, .readable = true };
	int err;

	if (!pipe)
		return ENOSPC;
	err = file_open(task, writing, &r[1]);
	if (err) {
		inode_let_go(task->os->fs, pipe);
		return err;
	}
	err = file_open(task, reading, &r[0]);
	if (err)
		file_close(task, r[1]);
	return err;
}

int call_seek(struct task *task, u16 *r, const u16 *words)
{
	struct streams *streams = &task->os->streams;
	struct file *file = file_of(task, r[0]);
	s16 whence = words[1];
	u32 distance = whence == FROM_START ? words[0] : (s16)words[0];
	u32 *offset, size;
	bool is_input;

	if (!file)
		return EBADF;
	if (file->kind == FILE_PIPE)
		return ESPIPE;
	is_input = file->kind == FILE_STREAM && file->readable && !is_device(file->inode);
	offset = is_input ? &streams->input_offset : &file->offset;
	size = is_input ? streams->input_size : file->inode->size;
	if (whence >= IN_BLOCKS) {
		distance = words[0] * V4MEM_BLOCK;
		whence -= IN_BLOCKS;
	}
	if (whence == FROM_START)
		*offset = distance;
	else if (whence == FROM_HERE)
		*offset += distance;
	else
		*offset = size + distance;
	return 0;
}

static int check_terminal(const struct file *file)
{
	if (!file)
		return EBADF;
	return has_type(file->inode, MODE_CHARACTER) ? 0 : ENOTTY;
}

/* The first two words are speeds, which a console does not have. */
int call_gtty(struct task *task, u16 *r, const u16 *words)
{
	int err = check_terminal(file_of(task, r[0]));

	for (u16 at = 0; !err && at <= AT_TERMINAL_FLAGS; at += sizeof(u16))
		word_to_task(task, words[0] + at,
			     at == AT_TERMINAL_FLAGS ? terminal_flags() : 0);
	return err;
}

int call_stty(struct task *task, u16 *r, const u16 *words)
{
	int err = check_terminal(file_of(task, r[0]));
	u16 flags;

	if (err)
		return err;
	words_from_task(task, words[0] + AT_TERMINAL_FLAGS, &flags, 1);
	terminal_set_flags(flags);
	return 0;
}
