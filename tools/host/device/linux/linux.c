// SPDX-License-Identifier: GPL-2.0
/* v4memctl linux: check the program, run it, and tell how it has fared. */
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/output.h"
#include "lib/system.h"
#include "paged_run.h"

/* No program can fill the pager's trace in so short a time. */
#define POLL_NANOSECONDS (NANOSECONDS_PER_SECOND / 20)

static const char *find_program(const char *name)
{
	static char found[PATH_MAX];
	const char *path = find_in_path(name, found);

	if (!path || access(path, F_OK))
		die(EXIT_NOT_FOUND, "there is no program %s; in the VM, bring it in with %s", name,
		    "'scripts/vm --add PROGRAM'");
	if (why_not_served(path))
		die(EXIT_TROUBLE, "%s %s, so its malloc cannot be replaced.\n%s\n%s", path, why_not_served(path),
		    "Give a plain program that is linked dynamically, or a copy that is not set-uid.",
		    "The VM's own commands are static; bring others in with 'scripts/vm --add PROGRAM'.");
	return path;
}

/* The program inherits the record and the pager, or can ask for them if it has closed them. */
static struct heap_run *share_record(const struct heap_run *first, struct link *link)
{
	int fd = memfd_create("v4mem-heap", 0);
	struct heap_run *run = MAP_FAILED;
	struct buffer variable = {};
	struct stat status;

	if (fd >= 0 && !ftruncate(fd, sizeof(*run)) && !fstat(fd, &status))
		run = mmap(NULL, sizeof(*run), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (run == MAP_FAILED)
		die(EXIT_TROUBLE, "cannot share memory with the program: %s", strerror(errno));
	*run = *first;
	fcntl(link->fd, F_SETFD, 0);
	link->fd = move_fd_up(link->fd, true);
	run->pager_fd = link->fd;
	buffer_add(&variable, "%d %d %lu", getpid(), move_fd_up(fd, true), (unsigned long)status.st_ino);
	setenv(HEAP_VARIABLE, variable.chars, true);
	buffer_free(&variable);
	/* Under Yama, this lets only its own descendants ask. */
	prctl(PR_SET_PTRACER, getpid());
	return run;
}

static struct v4mem_pager_stats pager_figures(const struct link *link)
{
	struct v4mem_pager_stats stats = {};

	link_request(link, V4MEM_PAGER_STATS, &stats);
	return stats;
}

static void tell_of_heap(const struct heap_run *run, const char *path)
{
	if (!run->has_begun)
		announce("%s has not loaded %s, so its heap was not on the pager", path, HEAP_LIBRARY);
	else if (!run->peak && !run->refusals)
		announce("%s has made no call of malloc; if it has a heap of its own, that was not on the pager",
			 path);
	if (run->unserved)
		announce("%lu of the programs that it started ran on the ordinary heap; %.*s", run->unserved,
			 (int)sizeof(run->first_unserved), run->first_unserved);
	if (run->refusals)
		announce("the heap was full for %lu request%s, the last of %lu bytes; it has %llu. %s",
			 run->refusals, plural(run->refusals), run->refused_size, run->size,
			 run->size < V4MEM_MAX_HEAP ? "Give a larger --size" :
						      "Try another --arena, or a smaller input");
}

/* The program itself has only had SIGBUS. */
static void tell_of_last_failure(const struct link *link, const struct v4mem_pager_stats *stats)
{
	struct v4mem_call call = {};

	if (link_request(link, V4MEM_PAGER_FAILURE, &call) || !call.result)
		return;
	if (call.result == ENOSPC)
		announce("SIGBUS: the run's %llu bytes of swap were full; give a larger --swap, %s",
			 stats->settings.slots * stats->settings.page_size, "which may need a larger device");
	else if (call.result == EPROTO)
		announce("SIGBUS: " BAD_VICTIM, policy_numbered(stats->settings.policy)->name);
	else if (call.result == EIO)
		announce("SIGBUS: a page could not be written to swap, or did not come back as it was");
	else
		announce("SIGBUS: the module could not spare the memory for one more page");
}

static void print_counts(const struct v4mem_pager_counts *counts, const struct heap_run *run)
{
	fprintf(stderr, "faults=%llu evictions=%llu writebacks=%llu reads=%llu copies=%llu references=%llu",
		counts->faults, counts->evictions, counts->writebacks, counts->reads, counts->copies,
		counts->references);
	fprintf(stderr, " heap_peak=%lu heap_waste=%lu\n", run->peak, run->peak - run->most_live);
}

/* With the NULL that execv() needs. */
static char **arguments_of(const struct invocation *invocation)
{
	char **argv = allocate_zeroed((invocation->count + 1) * sizeof(*argv));

	return memcpy(argv, invocation->operands, invocation->count * sizeof(*argv));
}

enum exit_status do_linux(const struct invocation *invocation)
{
	struct v4mem_pager settings = choose_pager(invocation);
	static struct recording recording;
	struct v4mem_pager_stats stats;
	struct heap_run first = {}, *run;
	struct child child;
	struct link link;
	const char *path;

	choose_arena(&first, invocation);
	path = find_program(invocation->operands[0]);
	start_pager(&link, &settings, invocation);
	first.pager_id = pager_figures(&link).id;
	preload_library();
	recording_start(&recording, invocation);
	run = share_record(&first, &link);

	child_start(&child, path, arguments_of(invocation), &run->first_pid);
	while (!child_wait(&child, is_recorded(invocation) ? POLL_NANOSECONDS : WAIT_FOR_EVER))
		recording_update(&recording, &link, run);
	recording_update(&recording, &link, run);

	stats = pager_figures(&link);
	recording_finish(&recording, &stats, run);
	tell_of_heap(run, path);
	tell_of_last_failure(&link, &stats);
	print_counts(&stats.counts, run);
	return child_end_alike(&child);
}
