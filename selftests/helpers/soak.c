// SPDX-License-Identifier: GPL-2.0
/*
 * soak SECONDS: keep workers of each kind running, kill one now and then, and print their counts.
 * A worker may meet a failing disk or a full core. It aborts if it meets a wrong byte.
 */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>

#include "mapping.h"
#include "models.h"

#define PAGES	24
#define THREADS	3
#define WORDS	(PAGE / sizeof(u32))
#define STRIDE	(8 * THREADS)		/* between the words of one thread */

enum count {
	MAPPED_WORDS, BUS_ERRORS, FORKS, PAGER_TRANSFERS, IMAGES, FAILED_REQUESTS, BOOTS, PROGRAMS,
	STOPPED_PROGRAMS, KILLS, COUNTS
};

static const char *const count_names[COUNTS] = {
	"words checked in mappings", "accesses that got SIGBUS", "forks of a mapping",
	"pages checked through a pager's requests", "images of V4's checked", "requests that failed",
	"boots", "Linux programs that ended well", "Linux programs stopped by the disk or by core", "kills",
};

static atomic_ulong *counts;

/* What one thread has last stored in each of its words. */
struct owner {
	u32 *first;
	u32 values[PAGES][65536 / sizeof(u32) / STRIDE];
	struct dice dice;
};

static void visit_page(struct owner *owner)
{
	u32 page = roll(&owner->dice, PAGES), value;
	bool writes = roll(&owner->dice, 2);

	for (size_t i = 0; i < WORDS / STRIDE; i++) {
		u32 *word = owner->first + page * WORDS + i * STRIDE, next = roll(&owner->dice, ~0U);
		bool is_loaded = try_load(word, &value);

		check(!is_loaded || value == owner->values[page][i]);
		if (!is_loaded || (writes && !try_store(word, next))) {
			counts[BUS_ERRORS]++;
			usleep(20000);
			return;
		}
		owner->values[page][i] = writes ? next : value;
	}
	counts[MAPPED_WORDS] += WORDS / STRIDE;
}

static void visit_in_child(struct owner *owner)
{
	pid_t child = fork();
	int status;

	for (int turn = 0; turn < 20; turn++)
		visit_page(owner);
	if (!child)
		_exit(0);
	check(waitpid(child, &status, 0) == child && !status);
	counts[FORKS]++;
}

static bool has_forks;

static void *visit_for_ever(void *argument)
{
	struct owner *owner = argument;

	for (;;) {
		visit_page(owner);
		if (has_forks && !roll(&owner->dice, 100))
			visit_in_child(owner);
	}
	return NULL;
}

static void work_on_mapping(struct dice *dice)
{
	struct v4mem_pager settings = mapped_settings(0, 4 + roll(dice, 16), (THREADS + 1) * PAGES);
	static struct owner owners[THREADS];
	pthread_t thread;
	u32 *words;

	has_forks = roll(dice, 2);
	settings.flags |= has_forks ? V4MEM_PAGER_FORKS : 0;
	settings.interval = roll(dice, 40);
	do
		settings.policy = roll(dice, BUILT_IN_POLICIES);
	while (request(V4MEM_PAGER_CREATE, &settings) && !usleep(50000));
	words = (u32 *)map_pages(PAGES);
	for (int i = 0; i < THREADS; i++) {
		owners[i].first = words + i;
		owners[i].dice.state = roll(dice, ~0U);
		check(!pthread_create(&thread, NULL, visit_for_ever, &owners[i]));
	}
	pause();
}

/* Return whether it has worked. */
static bool is_done(int err)
{
	check(!err || err == EIO || err == ENOMEM || err == ENOSPC || err == EAGAIN);
	if (err) {
		counts[FAILED_REQUESTS]++;
		usleep(20000);
	}
	return !err;
}

static void work_on_pager(struct dice *dice)
{
	u8 values[PAGES] = {}, bytes[1024];

	while (!is_done(pager_with_swap(1 + roll(dice, 8), sizeof(bytes), PAGES)))
		continue;
	for (;;) {
		u32 page = roll(dice, PAGES);
		u8 next = roll(dice, 256);

		if (!is_done(pager_bytes(V4MEM_PAGER_READ, page * sizeof(bytes), bytes, sizeof(bytes))))
			continue;
		check(all_equal(bytes, sizeof(bytes), values[page]));
		counts[PAGER_TRANSFERS]++;
		if (is_done(pager_bytes(V4MEM_PAGER_WRITE, page * sizeof(bytes),
					memset(bytes, next, sizeof(bytes)), sizeof(bytes))))
			values[page] = next;
	}
}

/* Its core takes in most of the mappings' frames, so that compaction has to go round those. */
static void work_on_machine(struct dice *dice)
{
	static u8 bytes[20000];
	struct { u64 pid; u32 size; } images[20] = {}, *image;

	check(!request(V4MEM_BOOT, &(struct v4mem_boot){
		V4MEM_BOOT_CORE, .core = { roll(dice, 500), 5000 + roll(dice, 3000) },
		.policy = roll(dice, 4), .compaction.trigger = roll(dice, 2),
	}));
	counts[BOOTS]++;
	for (;;) {
		u32 size = 1 + roll(dice, sizeof(bytes));

		image = &images[roll(dice, ARRAY_SIZE(images))];
		if (image->pid && is_done(transfer(V4MEM_READ, image->pid, 0, bytes, image->size))) {
			check(all_equal(bytes, image->size, image->pid));
			counts[IMAGES]++;
		}
		if (!roll(dice, 10))
			must(V4MEM_COMPACT, 0, 0);
		if (image->pid && roll(dice, 4)) {
			is_done(call(V4MEM_SWAPOUT, image->pid, 0, NULL));
			continue;
		}
		call(V4MEM_EXIT, image->pid, 0, NULL);
		*image = (typeof(*image)){};
		if (is_done(call(V4MEM_SPAWN, 0, 0, &image->pid)) &&
		    is_done(call(V4MEM_BRK, image->pid, size, NULL)) &&
		    is_done(transfer(V4MEM_WRITE, image->pid, 0, memset(bytes, image->pid, size), size)))
			image->size = size;
	}
}

/* malloc_user aborts at a wrong byte, and also if its own child has had SIGBUS; so it has none. */
static void work_on_programs(struct dice *dice)
{
	static const char *const arenas[] = { "kr", "list", "buddy", "slab" };
	char command[200];
	int status;

	for (;;) {
		sprintf(command, "exec v4memctl linux --frames %u --swap 1M --arena %s ./malloc_user >/dev/null 2>&1",
			8 + roll(dice, 8), arenas[roll(dice, ARRAY_SIZE(arenas))]);
		status = system(command);
		check(!status || WTERMSIG(status) == SIGBUS || WEXITSTATUS(status) == 2);
		counts[status ? STOPPED_PROGRAMS : PROGRAMS]++;
	}
}

static void (*const works[])(struct dice *dice) = {
	work_on_mapping, work_on_mapping, work_on_mapping, work_on_pager, work_on_machine, work_on_programs,
};

static pid_t start(int worker, u64 seed)
{
	pid_t child = fork();

	setpgid(child, child);
	if (child)
		return child;
	driver_reopen();
	works[worker](&(struct dice){ .state = seed });
	_exit(1);
}

/* With all that it has started, which come to this process once their parents have gone. */
static void stop(pid_t worker)
{
	int status;

	kill(-worker, SIGKILL);
	check(waitpid(worker, &status, 0) == worker && WTERMSIG(status) == SIGKILL);
	while (waitpid(-worker, &status, 0) > 0)
		check(WTERMSIG(status) != SIGABRT);
	counts[KILLS]++;
}

int main(int argc, char **argv)
{
	time_t end = time(NULL) + atoi(argv[1]);
	struct dice dice = { .state = end };
	pid_t workers[ARRAY_SIZE(works)];

	counts = mmap(NULL, COUNTS * sizeof(*counts), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	for (int i = 0; i < ARRAY_SIZE(works); i++)
		workers[i] = start(i, roll(&dice, ~0U));
	while (time(NULL) < end) {
		int worker = roll(&dice, ARRAY_SIZE(works));

		usleep(roll(&dice, 3000000));
		stop(workers[worker]);
		workers[worker] = start(worker, roll(&dice, ~0U));
	}
	for (int i = 0; i < ARRAY_SIZE(works); i++)
		stop(workers[i]);
	for (int i = 0; i < COUNTS; i++)
		printf("%12lu %s\n", counts[i], count_names[i]);
	return !counts[MAPPED_WORDS] || !counts[BUS_ERRORS] || !counts[IMAGES];
}
