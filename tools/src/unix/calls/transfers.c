// SPDX-License-Identifier: GPL-2.0
/* read and write, on each kind of file. */
#include "calls.h"

#define PIPE_BYTES 4096

/* What a call asks for, and how far it has got. */
struct transfer {
	u16 address;
	u32 size;
	u32 done;
};

static u8 bytes[KT11_ADDRESS_SPACE];

/*
 * How much counts of @size bytes at @offset, of which only @moved had a good address. V4 goes
 * block by block, and a piece that it can move in words counts whole or not at all.
 */
static u32 part_that_counts(u32 offset, u16 address, u32 size, u32 moved)
{
	u32 block = (offset + moved) / V4MEM_BLOCK * V4MEM_BLOCK;
	u32 start = max(offset, block), end = min(offset + size, block + V4MEM_BLOCK);
	bool in_words = !((start | end | (address + start - offset)) & 1);

	return moved < size && in_words ? start - offset : moved;
}

static int read_plain(struct task *task, struct file *file, struct transfer *transfer)
{
	struct inode *inode = file->inode;
	/* V4 compares with a sign, so an offset before the start is not past the end. */
	s32 left = inode->size - file->offset;
	u32 size, moved;

	if (left <= 0 || !transfer->size)
		return 0;
	if (file->offset >= inode->size)
		return EFBIG;
	size = min_t(u32, transfer->size, left);
	moved = copy_to_task(task, transfer->address, inode->bytes + file->offset, size);
	transfer->done = part_that_counts(file->offset, transfer->address, size, moved);
	file->offset += transfer->done;
	return moved < size ? BAD_ADDRESS : 0;
}

static bool has_both_ends(const struct inode *pipe)
{
	return pipe->opens == 2;
}

/* A pipe is a small file, which is emptied when a read finds nothing more in it. */
static int read_pipe(struct task *task, struct file *file, struct transfer *transfer)
{
	struct inode *pipe = file->inode;

	if (file->offset < pipe->size)
		return read_plain(task, file, transfer);
	if (pipe->size) {
		inode_empty(task->os->fs, pipe);
		file->offset = 0;
		wake_all(task->os, pipe);
	}
	return has_both_ends(pipe) ? task_sleep(task, pipe, PRIORITY_PIPE) : 0;
}

static int read_stream(struct task *task, struct file *file, struct transfer *transfer)
{
	struct streams *streams = &task->os->streams;
	u32 size;
	int err = streams_read(streams, bytes, transfer->size, &size);

	if (err == NO_INPUT_YET)
		return task_sleep(task, streams, PRIORITY_TERMINAL);
	if (err) {
		os_fail(task->os, "cannot read standard input: %s", strerror(err));
		return EIO;
	}
	transfer->done = copy_to_task(task, transfer->address, bytes, size);
	streams->input_offset += transfer->done;
	return transfer->done < size ? BAD_ADDRESS : 0;
}

/* Write up to @most more bytes at @offset. As much is written as comes before an error. */
static int write_at(struct task *task, struct inode *inode, u32 offset, struct transfer *transfer,
		    u32 most)
{
	u32 wanted = min(transfer->size - transfer->done, most);
	u16 address = transfer->address + transfer->done;
	u32 moved = copy_from_task(task, address, bytes, wanted);
	u32 size = part_that_counts(offset, address, wanted, moved);
	int err = inode_write_some(task->os->fs, inode, offset, bytes, &size);

	transfer->done += size;
	if (err)
		return err;
	return moved < wanted ? BAD_ADDRESS : 0;
}

static int write_plain(struct task *task, struct file *file, struct transfer *transfer)
{
	int err = write_at(task, file->inode, file->offset, transfer, transfer->size);

	file->offset += transfer->done;
	return err;
}

/* With no reader left, this ends early, and that is no error. */
static int write_pipe(struct task *task, struct file *file, struct transfer *transfer)
{
	struct inode *pipe = file->inode;
	u32 room = PIPE_BYTES - pipe->size;
	int err = 0;

	if (!has_both_ends(pipe))
		return 0;
	if (room) {
		err = write_at(task, pipe, pipe->size, transfer, room);
		wake_all(task->os, pipe);
	}
	if (err == BAD_ADDRESS)
		transfer->done = transfer->size;
	if (err || transfer->done == transfer->size)
		return err;
	task->call.progress = transfer->done;
	return task_sleep(task, pipe, PRIORITY_PIPE);
}

/* Few of V4's programs look for errors, so one of the host's ends the run. */
static int write_stream(struct task *task, struct file *file, struct transfer *transfer)
{
	int err;

	inode_stamp(task->os->fs, file->inode, STAMP_ACCESSED | STAMP_MODIFIED);
	transfer->done = copy_from_task(task, transfer->address, bytes, transfer->size);
	err = streams_write(file->output, bytes, transfer->done);
	if (err == EPIPE)
		os_end(task->os, STATUS_OF_SIGNAL + HOST_BROKEN_PIPE);
	else if (err)
		os_fail(task->os, "cannot write standard output: %s", strerror(err));
	if (err)
		return EIO;
	return transfer->done < transfer->size ? BAD_ADDRESS : 0;
}

typedef int transfer_fn(struct task *task, struct file *file, struct transfer *transfer);

static transfer_fn *const readers[] = {
	[FILE_PLAIN] = read_plain, [FILE_PIPE] = read_pipe, [FILE_STREAM] = read_stream,
};

static transfer_fn *const writers[] = {
	[FILE_PLAIN] = write_plain, [FILE_PIPE] = write_pipe, [FILE_STREAM] = write_stream,
};

static int carry_out(struct task *task, struct file *file, transfer_fn *move, const u16 *words)
{
	struct transfer transfer = { words[0], words[1], task->call.progress };
	int err = move(task, file, &transfer);

	if (err != BLOCKED)
		task->reg.r[0] = transfer.done;
	return err;
}

int call_read(struct task *task, u16 *r, const u16 *words)
{
	struct file *file = file_of(task, r[0]);

	if (!file || !file->readable)
		return EBADF;
	if (words[1])
		inode_stamp(task->os->fs, file->inode, STAMP_ACCESSED);
	return carry_out(task, file, readers[file->kind], words);
}

int call_write(struct task *task, u16 *r, const u16 *words)
{
	struct file *file = file_of(task, r[0]);

	return file && file->writable ? carry_out(task, file, writers[file->kind], words) : EBADF;
}
