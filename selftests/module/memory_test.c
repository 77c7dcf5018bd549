// SPDX-License-Identifier: GPL-2.0
/* Asking for too much is refused, and harms nobody. */
#include <fcntl.h>
#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#include "fixture.h"

#define MIB		(1ULL << 20)
/* What the neighbour leaves: far less than the half of all memory that the quota allows. */
#define LEFT_OVER	(300 * MIB)
#define LONG_STRING	25000000

static int files[V4MEM_MAX_ARENAS + 1], heaps;
static pthread_barrier_t all_are_ready;

/* The number after @name in a file of /proc, or 0. */
static u64 figure(const char *path, const char *name)
{
	FILE *file = fopen(path, "r");
	char word[64];
	u64 value = 0;

	while (fscanf(file, "%63s", word) == 1)
		if (!strcmp(word, name))
			check(fscanf(file, "%llu", &value) == 1);
	fclose(file);
	return value;
}

static u64 memory_figure(const char *name)
{
	return figure("/proc/meminfo", name) * 1024;
}

static void __attribute__((constructor)) need_memory(void)
{
	if (memory_figure("MemAvailable:") < 1500 * MIB)
		skip_all("this needs 1.5 GB of memory to spare");
}

/* Make heaps, each in a file that stays open, until not even the smallest can be had. */
static void take_all_that_is_given(void)
{
	struct v4mem_extent extent = { 0, V4MEM_MAX_HEAP };
	struct v4mem_arena heap = {
		.kind = V4MEM_KIND_MAGIC, .extent_count = 1, .extents = (uintptr_t)&extent,
	};

	files[0] = open(V4MEM_DEVICE, O_RDWR);
	while (extent.size >= 4096) {
		if (ioctl(files[heaps], V4MEM_ARENA_CREATE, &heap)) {
			check(errno == ENOMEM);
			extent.size /= 2;
		} else {
			files[++heaps] = open(V4MEM_DEVICE, O_RDWR);
		}
	}
}

static void give_it_back(void)
{
	for (int i = 0; i <= heaps; i++)
		close(files[i]);
}

/* It is the first that the OOM killer would choose. */
static pid_t start_neighbour(u64 bytes)
{
	int ready[2];
	pid_t child;
	char byte;

	check(!pipe(ready));
	child = fork();
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		check(write(open("/proc/self/oom_score_adj", O_WRONLY), "1000", 4) == 4);
		check(!fallocate(memfd_create("ballast", 0), 0, 0, bytes));
		check(write(ready[1], "", 1) == 1);
		pause();
	}
	close(ready[1]);
	check(read(ready[0], &byte, 1) == 1);
	return child;
}

CASE(tables_and_arenas_get_half_of_what_core_leaves)
{
	/* Only a 32-bit kernel tells low memory from the rest. */
	u64 usable = memory_figure("LowTotal:") ?: memory_figure("MemTotal:");
	u64 half = (usable - info().region_clicks * V4MEM_CLICK) / 2;

	take_all_that_is_given();
	EXPECT_LE(info().kernel_bytes, half + MIB);
	EXPECT_GE(info().kernel_bytes, half - 8 * MIB);
	give_it_back();
}

CASE(a_neighbour_that_holds_most_of_the_memory_is_left_room)
{
	u64 kills = figure("/proc/vmstat", "oom_kill"), block;
	u32 pid = spawn_filled(640, 5);
	static struct rows rows;
	pid_t neighbour;

	ASSERT_EQ(0, arena(V4MEM_KIND_LIST, 1000, 0));
	ASSERT_EQ(0, op(V4MEM_OP_ALLOC, 0, 10, &block));
	neighbour = start_neighbour(memory_figure("MemAvailable:") - LEFT_OVER);
	take_all_that_is_given();
	EXPECT_GT(info().kernel_bytes, LEFT_OVER / 4);
	EXPECT_GT(memory_figure("MemAvailable:"), 64 * MIB);
	EXPECT_NE(MAP_FAILED, mmap(NULL, 32 * MIB, PROT_READ | PROT_WRITE,
				   MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0));
	EXPECT_EQ(kills, figure("/proc/vmstat", "oom_kill"));

	/* What is there can still be seen, and given up. */
	EXPECT_EQ(0, fetch(V4MEM_TABLE_PROCESSES, 0, &rows));
	EXPECT_TRUE(holds(pid, 640, 5));
	EXPECT_EQ(0, op(V4MEM_OP_FREE, block, 0, NULL));
	EXPECT_EQ(0, call(V4MEM_EXIT, pid, 0, NULL));

	EXPECT_EQ(0, waitpid(neighbour, NULL, WNOHANG));
	kill(neighbour, SIGKILL);
	waitpid(neighbour, NULL, 0);
	give_it_back();
}

static void *send_a_long_string(void *references)
{
	struct v4mem_refer string = { .count = LONG_STRING, .references = (uintptr_t)references };
	struct v4mem_pager settings = { .frames = 1, .page_size = 1 };
	int file = open(V4MEM_DEVICE, O_RDWR);
	long err;

	check(!ioctl(file, V4MEM_PAGER_CREATE, &settings));
	pthread_barrier_wait(&all_are_ready);
	err = ioctl(file, V4MEM_PAGER_REFER, &string) ? errno : 0;
	close(file);
	return (void *)err;
}

/* Each needs 400 MB for as long as it lasts. */
CASE(three_long_strings_at_once_do_not_find_the_same_room)
{
	void *zeros = mmap(NULL, LONG_STRING * sizeof(struct v4mem_reference), PROT_READ,
			   MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), *err;
	pid_t neighbour = start_neighbour(memory_figure("MemAvailable:") - 700 * MIB);
	u64 kills = figure("/proc/vmstat", "oom_kill");
	pthread_t threads[3];
	int served = 0;

	pthread_barrier_init(&all_are_ready, NULL, ARRAY_SIZE(threads));
	for (int i = 0; i < ARRAY_SIZE(threads); i++)
		pthread_create(&threads[i], NULL, send_a_long_string, zeros);
	for (int i = 0; i < ARRAY_SIZE(threads); i++) {
		pthread_join(threads[i], &err);
		EXPECT_TRUE(!err || (long)err == ENOMEM);
		served += !err;
	}
	EXPECT_GE(served, 1);
	EXPECT_EQ(kills, figure("/proc/vmstat", "oom_kill"));
	EXPECT_EQ(0, waitpid(neighbour, NULL, WNOHANG));
	kill(neighbour, SIGKILL);
	waitpid(neighbour, NULL, 0);
}

/* Repeat @code at every second address, or for each id, as often as an arena allows. */
static void fill_arena(u32 code)
{
	static struct v4mem_op ops[V4MEM_MAX_BATCH];
	struct v4mem_batch batch = { 0, ARRAY_SIZE(ops), (uintptr_t)ops };

	for (u64 done = 0; done < V4MEM_MAX_ENTRIES; done += ARRAY_SIZE(ops)) {
		for (u64 i = 0; i < ARRAY_SIZE(ops); i++)
			ops[i] = (struct v4mem_op){
				.code = code, .id = done + i, .address = 2 * (done + i), .size = 1,
			};
		check(!request(V4MEM_ARENA_BATCH, &batch) && !ops[ARRAY_SIZE(ops) - 1].error);
	}
}

CASE(the_blocks_of_an_arena_are_limited)
{
	ASSERT_EQ(0, arena(V4MEM_KIND_BITMAP, 2 * V4MEM_MAX_ENTRIES, 0));
	fill_arena(V4MEM_OP_ALLOC);
	EXPECT_EQ(ENOSPC, op(V4MEM_OP_ALLOC, 0, 1, NULL));
}

CASE(the_jobs_of_an_arena_are_limited)
{
	if (memory_figure("MemTotal:") < 2800 * MIB)
		SKIP(return, "this needs 3 GB of memory");
	ASSERT_EQ(0, arena(V4MEM_KIND_DYNAMIC, 2 * V4MEM_MAX_ENTRIES, 0));
	fill_arena(V4MEM_OP_JOB);
	EXPECT_EQ(ENOSPC, op(V4MEM_OP_JOB, V4MEM_MAX_ENTRIES, 1, NULL));
}

CASE(the_holes_of_an_arena_are_limited)
{
	ASSERT_EQ(0, request(V4MEM_ARENA_CREATE, &(struct v4mem_arena){}));
	fill_arena(V4MEM_OP_FREE);
	EXPECT_EQ(ENOSPC, op(V4MEM_OP_FREE, 2 * V4MEM_MAX_ENTRIES, 1, NULL));
	EXPECT_EQ(0, op(V4MEM_OP_FREE, 1, 1, NULL));
}

CASE(the_pages_of_a_pager_are_limited)
{
	static struct v4mem_reference string[V4MEM_MAX_PAGES / V4MEM_MAX_SPACES * 4];

	for (int i = 0; i < ARRAY_SIZE(string); i++)
		string[i].page = i;
	ASSERT_EQ(0, pager(V4MEM_REPLACE_FIFO, 1) ?: refer_to(string, ARRAY_SIZE(string)));
	for (u32 space = 2; space <= V4MEM_MAX_SPACES / 4; space++)
		must(V4MEM_PAGER_CLONE, 0, space);
	EXPECT_EQ(E2BIG, call(V4MEM_PAGER_CLONE, 0, 0, NULL));
	EXPECT_EQ(E2BIG, refer_to(&(struct v4mem_reference){ UINT64_MAX }, 1));
	EXPECT_EQ(0, refer_to(&(struct v4mem_reference){ 0, V4MEM_REFERENCE_WRITE }, 1));
}

CASE(a_pager_whose_frames_would_fill_memory_is_refused_and_keeps_its_bytes)
{
	u64 kills = figure("/proc/vmstat", "oom_kill"), page = 0;
	pid_t neighbour = start_neighbour(memory_figure("MemAvailable:") - LEFT_OVER);
	u8 byte = 7;
	int err;

	ASSERT_EQ(0, pager_with_swap(1 << 12, V4MEM_MAX_PAGE_BYTES, 1));
	while (!(err = pager_bytes(V4MEM_PAGER_WRITE, page * V4MEM_MAX_PAGE_BYTES, &byte, 1)))
		page++;
	EXPECT_EQ(ENOMEM, err);
	byte = 0;
	EXPECT_EQ(0, pager_bytes(V4MEM_PAGER_READ, 0, &byte, 1));
	EXPECT_EQ(7, byte);
	EXPECT_EQ(kills, figure("/proc/vmstat", "oom_kill"));
	kill(neighbour, SIGKILL);
	waitpid(neighbour, NULL, 0);
}

TEST_HARNESS_MAIN
