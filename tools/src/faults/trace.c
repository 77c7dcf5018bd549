// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "trace.h"

#define BLOCK_WORDS	(1 << 16)
#define MAX_MARKS	1000

/* A reference is one word: twice its page, plus one for a write. A large page follows in two. */
#define LARGE_PAGE	(UINT32_MAX / 2)
#define LONGEST_REFERENCE 3

struct trace_block {
	u32 used;
	u32 words[BLOCK_WORDS];
};

/* /tmp is often in memory, and /var/tmp on a disk. The file has no name, so it cannot be left. */
static FILE *open_spool(void)
{
	const char *folder = getenv_or("TMPDIR", access("/var/tmp", W_OK) ? "/tmp" : "/var/tmp");
	struct buffer path = {};
	FILE *spool;
	int fd;

	buffer_add(&path, "%s/v4mem-trace-XXXXXX", folder);
	fd = mkstemp(path.chars);
	spool = fd < 0 ? NULL : fdopen(fd, "w+");
	if (!spool)
		die(EXIT_TROUBLE, "cannot keep the trace in %s: %s; set TMPDIR", folder,
		    strerror(errno));
	unlink(path.chars);
	buffer_free(&path);
	return spool;
}

static void spill(struct trace *trace)
{
	if (!trace->spool)
		trace->spool = open_spool();
	if (!fwrite(trace->last, sizeof(*trace->last), 1, trace->spool) || fflush(trace->spool))
		die(EXIT_TROUBLE, "cannot keep the trace, which takes 4 to 12 bytes a reference: %s; %s",
		    strerror(errno), worded("set TMPDIR to a folder with more room",
					    "the page has room for 512 MiB"));
	trace->spooled++;
	trace->last->used = 0;
}

void trace_start(struct trace *trace)
{
	trace->last = allocate_zeroed(sizeof(*trace->last));
	trace->lowest = UINT64_MAX;
}

/* A page beyond all others is new. So a long scan is refused at no cost, before it fills a disk. */
static void add_extreme(struct trace *trace, u64 page)
{
	trace->lowest = min(trace->lowest, page);
	trace->highest = max(trace->highest, page);
	if (++trace->extremes > V4MEM_MAX_PAGES)
		die(EXIT_TROUBLE, "the trace has more than the limit of %d distinct pages",
		    V4MEM_MAX_PAGES);
}

void trace_add(struct trace *trace, u64 page, bool write)
{
	struct trace_block *block = trace->last;
	u32 used = block->used;

	if (page < trace->lowest || page > trace->highest)
		add_extreme(trace, page);
	block->words[used++] = 2 * min_t(u64, page, LARGE_PAGE) + write;
	if (page >= LARGE_PAGE) {
		block->words[used++] = page;
		block->words[used++] = page >> 32;
	}
	block->used = used;
	trace->count++;
	trace->writes += write;
	if (used > BLOCK_WORDS - LONGEST_REFERENCE)
		spill(trace);
}

void trace_add_mark(struct trace *trace, const char *program)
{
	if (trace->mark_count == MAX_MARKS)
		return;
	trace->marks = make_room(trace->marks, trace->mark_count, sizeof(*trace->marks));
	trace->marks[trace->mark_count++] = (struct trace_mark){
		.time = trace->count,
		.program = duplicate_part(program, min_t(size_t, strcspn(program, " "), 200)),
	};
}

void trace_free(struct trace *trace)
{
	for (size_t i = 0; i < trace->mark_count; i++)
		free(trace->marks[i].program);
	free(trace->marks);
	symbols_clear(&trace->names);
	buffer_free(&trace->notes);
	free(trace->last);
	if (trace->spool)
		fclose(trace->spool);
}

/* At its start. */
struct trace_cursor trace_open(const struct trace *trace)
{
	struct trace_block *copy = reallocate(NULL, 1, sizeof(*copy));

	copy->used = 0;
	return (struct trace_cursor){ .trace = trace, .block = copy, .copy = copy };
}

/* False at the end. */
static bool next_block(struct trace_cursor *cursor)
{
	const struct trace *trace = cursor->trace;
	ssize_t size = sizeof(*cursor->copy);

	if (cursor->next_block > trace->spooled)
		return false;
	if (cursor->next_block == trace->spooled)
		cursor->block = trace->last;
	else if (pread(fileno(trace->spool), cursor->copy, size, cursor->next_block * size) != size)
		die(EXIT_TROUBLE, "cannot read the trace back from its temporary file: %s",
		    strerror(errno));
	cursor->next_block++;
	cursor->at = 0;
	return true;
}

/* Return how many there were, which is 0 only at the end. */
size_t trace_fetch(struct trace_cursor *cursor, struct v4mem_reference *references, size_t most)
{
	size_t count = 0;

	while (count < most && (cursor->at < cursor->block->used || next_block(cursor))) {
		const u32 *words = cursor->block->words, *word = words + cursor->at;

		for (; count < most && word < words + cursor->block->used; word++) {
			struct v4mem_reference *reference = &references[count++];

			*reference = (struct v4mem_reference){
				.page = *word / 2, .flags = *word % 2 ? V4MEM_REFERENCE_WRITE : 0,
			};
			if (reference->page == LARGE_PAGE) {
				reference->page = word[1] | (u64)word[2] << 32;
				word += 2;
			}
		}
		cursor->at = word - words;
	}
	return count;
}

void trace_close(struct trace_cursor *cursor)
{
	free(cursor->copy);
}
