// SPDX-License-Identifier: GPL-2.0
/*
 * The traces to grade on. Our own have what a lab's lack: many blocks that are resized among live
 * neighbours, blocks that shrink, odd sizes, and blocks that stay to the end. None asks for more than
 * 16 MiB in all, so an allocator that never frees can pass.
 */
#include <sys/stat.h>

#include "grade.h"
#include "host/linux/compiler.h"
#include "lib/output.h"

#define MAX_IDS 2000

struct writer {
	struct buffer lines;
	u64 state;
	u32 count;
	u32 highest_id;
	u32 sizes[MAX_IDS];		/* 0 for an id that is not live */
};

static u32 pick(struct writer *writer, u32 low, u32 high)
{
	return random_between(&writer->state, low, high);
}

/* Allocate, resize or, with a size of 0, free. */
static void set(struct writer *writer, u32 id, u32 size)
{
	if (size)
		buffer_add(&writer->lines, "%c %u %u\n", writer->sizes[id] ? 'r' : 'a', id, size);
	else if (writer->sizes[id])
		buffer_add(&writer->lines, "f %u\n", id);
	writer->count += size || writer->sizes[id];
	if (size)
		writer->highest_id = max(writer->highest_id, id);
	writer->sizes[id] = size;
}

static void free_all(struct writer *writer)
{
	for (u32 id = 0; id < MAX_IDS; id++)
		set(writer, id, 0);
}

/* Each power of two is as likely as another. */
static u32 any_size(struct writer *writer, u32 most_bits)
{
	return pick(writer, 1, 1U << pick(writer, 2, most_bits));
}

static void write_tiny(struct writer *writer)
{
	for (int turn = 0; turn < 4000; turn++) {
		u32 id = pick(writer, 0, MAX_IDS - 1);

		set(writer, id, writer->sizes[id] ? 0 : pick(writer, 1, 33));
	}
}

static void write_mixed(struct writer *writer)
{
	for (int turn = 0; turn < 4000; turn++) {
		u32 id = pick(writer, 0, 599);

		set(writer, id, writer->sizes[id] ? 0 : any_size(writer, 13));
	}
	free_all(writer);
}

/* A run of blocks is freed upwards, downwards or by turns, and then asked for in one piece. */
static void write_joining(struct writer *writer)
{
	const u32 run = 40;

	for (u32 round = 0; round < 30; round++) {
		u32 size = pick(writer, 100, 2000);

		for (u32 id = 0; id < run; id++)
			set(writer, id, size);
		for (u32 i = 0; i < run; i++) {
			const u32 orders[] = { i, run - 1 - i, 2 * i % run + 2 * i / run };

			set(writer, orders[round % ARRAY_SIZE(orders)], 0);
		}
		set(writer, run, run * size);
		set(writer, run, 0);
	}
}

/* The holes between small blocks are a little too small for what comes next. */
static void write_holes(struct writer *writer)
{
	for (u32 id = 0; id < 1200; id++)
		set(writer, id, id % 2 ? 200 : 40);
	for (u32 id = 1; id < 1200; id += 2)
		set(writer, id, 0);
	for (u32 id = 1; id < 1200; id += 2)
		set(writer, id, 260);
	free_all(writer);
}

static void write_resizes(struct writer *writer)
{
	for (int turn = 0; turn < 4000; turn++) {
		u32 id = pick(writer, 0, 299), size = writer->sizes[id];
		const u32 sizes[] = { 0, size, size + pick(writer, 1, 40), size / 2 + 1, any_size(writer, 12) };

		set(writer, id, size ? sizes[pick(writer, 0, ARRAY_SIZE(sizes) - 1)] : any_size(writer, 10));
	}
}

/* Four buffers grow, while small blocks come and go behind them. */
static void write_buffers(struct writer *writer)
{
	for (u32 turn = 0; turn < 800; turn++) {
		u32 buffer = pick(writer, 0, 3), other = pick(writer, 4, 60);

		set(writer, buffer, writer->sizes[buffer] + pick(writer, 1, 200));
		set(writer, other, writer->sizes[other] ? 0 : any_size(writer, 7));
	}
	free_all(writer);
}

static void write_large(struct writer *writer)
{
	for (int turn = 0; turn < 60; turn++) {
		u32 id = pick(writer, 0, 11);

		set(writer, id, writer->sizes[id] && pick(writer, 0, 2) ? 0 : pick(writer, 60000, 400000));
		set(writer, 12 + turn, any_size(writer, 8));
	}
}

static const struct {
	const char *name;
	void (*write)(struct writer *writer);
} own_traces[] = {
	{ "tiny.rep", write_tiny }, { "mixed.rep", write_mixed }, { "joining.rep", write_joining },
	{ "holes.rep", write_holes }, { "resizes.rep", write_resizes }, { "buffers.rep", write_buffers },
	{ "large.rep", write_large },
};

void add_trace(struct grading *grading, const char *source, const char *name)
{
	struct graded_trace *trace = allocate_zeroed(sizeof(*trace));

	grading->traces = make_room(grading->traces, grading->trace_count, sizeof(trace));
	grading->traces[grading->trace_count++] = trace;
	trace->name = duplicate(name);
	workload_read(&trace->workload, source, 1, 10000);
	trace->count = trace->workload.demand.steps;
	if (!trace->count)
		die(EXIT_TROUBLE, "%s allocates nothing", source);
	if (trace->workload.demand.peak > grading->rules.heap_limit)
		die(EXIT_TROUBLE, "%s has %llu bytes live at once, and the heap only %llu; give a larger --heap",
		    name, trace->workload.demand.peak, grading->rules.heap_limit);
	trace->steps = reallocate(NULL, trace->count, sizeof(*trace->steps));
	steps_rewind(&trace->workload);
	steps_read(&trace->workload, trace->steps, trace->count);
}

static void save_trace(const char *folder, const char *name, const char *text)
{
	struct buffer path = {};
	FILE *file;

	buffer_add(&path, "%s/%s", folder, name);
	mkdir(folder, 0777);
	file = output_try_create(path.chars);
	if (!file || fputs(text, file) < 0 || !output_try_finish(file, false))
		die(EXIT_TROUBLE, "cannot write %s: %s", path.chars, strerror(errno));
	buffer_free(&path);
}

/* A lab's own driver needs the header, and aborts unless both its counts are exact. @save_in may be NULL. */
void add_own_traces(struct grading *grading, const char *save_in)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_traces); i++) {
		const char *name = own_traces[i].name;
		char *path = scratch_path("%s", name);
		struct writer writer = { .state = i };
		struct buffer text = {};

		own_traces[i].write(&writer);
		buffer_add(&text, "0\n%u\n%u\n1\n%s", writer.highest_id + 1, writer.count, writer.lines.chars);
		scratch_write(name, text.chars);
		if (save_in)
			save_trace(save_in, name, text.chars);
		add_trace(grading, path, name);
		buffer_free(&writer.lines);
		buffer_free(&text);
		free(path);
	}
}
