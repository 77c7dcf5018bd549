// SPDX-License-Identifier: GPL-2.0
/*
 * ltrace's log. Under -f it has threads, which share the heap, and children, which have one of
 * their own. Their lines look alike, so a first reading gathers the signs of which is which.
 */
#include <search.h>

#include "formats.h"

/* The C library gives each new thread a heap of its own, further away than this. */
#define NEARBY		(1ULL << 32)
#define LARGEST_SMALL	65536		/* a larger block may have a mapping of its own */

struct thread {
	long id;
	bool is_process;
	size_t last_call;	/* these two are numbers of lines */
	size_t end;
	u64 lowest;		/* of the small blocks that it has been given; 0 if none */
	u64 highest;

	bool is_in_call;	/* whose result comes on a later line */
	struct call call;
	int inner;		/* calls from within it that are unfinished too */
};

struct ltrace_log {
	struct blocks *blocks;
	void *threads;		/* a tree */
	struct thread *first;	/* it has the lowest id, but need not have the first line */
	struct thread *last_to_end;
	bool has_children;
	u64 unseen;		/* live blocks whose addresses the log does not have */
};

static bool is_unfinished(const char *line)
{
	return strstr(line, "<unfinished") || strstr(line, "<no return");
}

static bool is_an_end(const char *line)
{
	return strstr(line, "+++ exited") || strstr(line, "+++ killed");
}

bool is_ltrace_line(const char *line)
{
	struct call call;
	u64 result;

	if (strstr(line, "+++ exited (status ") || strstr(line, "+++ killed by "))
		return true;
	return call_parse(line, &call) && call.kind != CALL_FREE && !strstr(line, "=>") &&
	       (call_result(line, &result) || strstr(line, "<unfinished"));
}

static int compare_ids(const void *a, const void *b)
{
	long first = *(const long *)a, second = *(const long *)b;

	return (first > second) - (first < second);
}

static struct thread *get_thread(struct ltrace_log *log, long id)
{
	struct thread **found = tfind(&id, &log->threads, compare_ids), *thread;

	if (found)
		return *found;
	thread = allocate_zeroed(sizeof(*thread));
	thread->id = id;
	if (!tsearch(thread, &log->threads, compare_ids))
		die(EXIT_TROUBLE, "out of memory");
	return thread;
}

/* Under -f a line begins with its thread, as "[pid 7]" or, in a file, as "7". */
static struct thread *thread_of(struct ltrace_log *log, const char *line)
{
	char *end;
	long id = strtol(line + (strncmp(line, "[pid ", 5) ? 0 : 5), &end, 10);

	return get_thread(log, *end == ' ' || *end == ']' ? id : 0);
}

static void note_call(struct ltrace_log *log, struct thread *thread, const char *line, size_t number)
{
	struct call call;
	u64 result;

	if (!call_parse(line, &call)) {
		if (strstr(line, "fork") && call_result(line, &result) && result && result <= INT32_MAX)
			get_thread(log, result)->is_process = true;
		return;
	}
	thread->last_call = number;
	if (call.kind != CALL_ALLOC || call.returns_status || call.size > LARGEST_SMALL ||
	    !call_result(line, &result) || !result)
		return;
	thread->lowest = thread->lowest ? min(thread->lowest, result) : result;
	thread->highest = max(thread->highest, result);
}

/* A line of the program's may begin with a number too. */
static bool is_ltraces_own(const char *line)
{
	return is_ltrace_line(line) || strstr(line, "--- SIG");
}

static void gather_signs(struct ltrace_log *log, const char *line, size_t number)
{
	struct thread *thread = thread_of(log, line);

	if (thread->id && is_ltraces_own(line) && (!log->first || thread->id < log->first->id))
		log->first = thread;
	if (is_an_end(line)) {
		log->last_to_end = thread;
		thread->end = number;
	} else if (strstr(line, "--- SIGCHLD")) {
		log->has_children = true;
		if (log->last_to_end)
			log->last_to_end->is_process = true;
	} else if (strstr(line, "--- Called exec")) {
		thread->is_process = true;
	} else {
		note_call(log, thread, line, number);
	}
}

/* Children that end together send one signal, but each has gone on in its copy of the first heap. */
static bool is_other_process(const struct ltrace_log *log, const struct thread *thread)
{
	const struct thread *first = log->first;

	if (!first || thread == first || !thread->id)
		return false;
	if (thread->is_process || (first->end && thread->last_call > first->end))
		return true;
	return log->has_children && first->lowest && thread->lowest &&
	       max(thread->highest, first->lowest) - min(thread->lowest, first->lowest) < NEARBY;
}

static void apply(struct ltrace_log *log, struct call call, u64 result)
{
	if (call.returns_status)
		result = result ? 0 : FIRST_UNSEEN + log->unseen++;
	if (call.kind == CALL_FREE && call.pointer && log->unseen &&
	    !block_is_live(log->blocks, BY_ID(call.pointer))) {
		call.pointer = FIRST_UNSEEN + --log->unseen;
		assume(log->blocks, ASSUMED_MEMALIGN_FREE);
	}
	logged_call(log->blocks, &call, result);
}

static void start_unfinished(struct ltrace_log *log, struct thread *thread, struct call call)
{
	/* Another thread may get this address before the free is seen to return. */
	if (call.kind == CALL_FREE) {
		apply(log, call, 0);
		call.pointer = 0;
	}
	thread->is_in_call = true;
	thread->call = call;
	thread->inner = 0;
}

/* What an allocator calls in turn, as new calls malloc, is no second request. */
static void read_inner_line(struct ltrace_log *log, struct thread *thread, const char *line)
{
	u64 result = 0;

	if (is_unfinished(line))
		thread->inner++;
	if (!strstr(line, " resumed>") || thread->inner--)
		return;
	call_result(line, &result);
	apply(log, thread->call, result);
	thread->is_in_call = false;
}

static void read_line(struct ltrace_log *log, const char *line)
{
	struct thread *thread = thread_of(log, line);
	struct call call;
	u64 result = 0;

	if (is_other_process(log, thread)) {
		if (call_parse(line, &call))
			assume(log->blocks, ASSUMED_OTHER_PROCESS);
	} else if (strstr(line, "--- Called exec")) {
		blocks_free_all(log->blocks);
		log->unseen = 0;
	} else if (thread->is_in_call) {
		read_inner_line(log, thread, line);
	} else if (call_parse(line, &call)) {
		if (is_unfinished(line))
			start_unfinished(log, thread, call);
		else if (call_result(line, &result) || call.kind == CALL_FREE)
			apply(log, call, result);
	}
}

void read_ltrace(struct blocks *blocks, struct reader *reader)
{
	struct ltrace_log log = { blocks };
	const char *line;

	while ((line = reader_next(reader)))
		gather_signs(&log, line, reader->line_number);
	if (!reader->error)
		reader_rewind(reader);
	while (!reader->error && (line = reader_next(reader)))
		read_line(&log, line);
	tdestroy(log.threads, free);
	blocks->workload->why_empty =
		"ltrace has logged no allocations; if the program makes them in threads, record it with -f";
}
