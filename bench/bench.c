// SPDX-License-Identifier: GPL-2.0
/* bench [CASE...]: time v4mem and its peers in turn, print a table, and write bench.tsv. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base.h"
#include "peers.h"
#include "uapi/v4mem.h"

#define ROUNDS		31
#define SLOW_ROUNDS	7
#define MAX_SIDES	4
#define BATCH_OPS	100000
#define COMPACT_BYTES	(64 << 20)

/* One side of a comparison: a round of it gives the nanoseconds of one operation. */
struct side {
	const char *name;
	double (*round)(u32 argument);
	u32 argument;
};

struct bench_case {
	const char *name;
	double target;
	void (*prepare)(const struct bench_case *which);
	u32 size;
	int rounds;
	struct side sides[MAX_SIDES];	/* ours, then the peers */
};

static int device, peers, disk, tmpfs_file;
static _Alignas(4096) u8 buffer[64 << 10];
static u64 addresses[CONTENDERS];
static u64 map_bytes;

#define request(fd, command, ...) \
	(ioctl(fd, command, __VA_ARGS__) ? err(1, #command) : (void)0)

static u64 call(unsigned int command, u32 pid, u64 argument)
{
	struct v4mem_call call = { .pid = pid, .argument = argument };

	request(device, command, &call);
	return call.result;
}

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1e9 + time.tv_nsec;
}

#define time_each(count, ...) ({			\
	double start = now();				\
							\
	for (int i = 0; i < (count); i++) {		\
		__VA_ARGS__;				\
	}						\
	(now() - start) / (count);			\
})

static int open_or_die(const char *path, int flags)
{
	int fd = open(path, O_RDWR | flags, 0600);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

/* Core of 0 clicks is all of it. Swap is the low part of the disk; the peer has the rest. */
static void boot(u64 clicks)
{
	request(device, V4MEM_BOOT, &(struct v4mem_boot){
		.flags = V4MEM_BOOT_NPROC | V4MEM_BOOT_SWAP | (clicks ? V4MEM_BOOT_CORE : 0),
		.nproc = 131072, .core = { 0, clicks }, .swap = { 8, 120000 },
	});
}

static u32 spawn(u32 data_bytes)
{
	u32 pid = call(V4MEM_SPAWN, 0, 0);

	call(V4MEM_BRK, pid, data_bytes);
	return pid;
}

static void prepare_allocators(const struct bench_case *which)
{
	memset(addresses, 0, sizeof(addresses));
	for (int i = 0; i < MAX_SIDES && which->sides[i].name; i++) {
		struct bench_call call = { which->sides[i].argument, which->size };

		request(peers, BENCH_PREPARE, &call);
		if (call.contender == OURS_FIRST && call.count == 100000)
			map_bytes = call.bytes;
	}
}

/* Ours goes first in each round, so a first-fit peer must arrive at the same hash. */
static double allocator_round(u32 contender)
{
	struct bench_call call = { contender };

	request(peers, BENCH_RUN, &call);
	addresses[contender] = call.addresses;
	if (contender != OURS_BEST && contender != PEER_DRM_BEST &&
	    call.addresses != addresses[OURS_FIRST])
		errx(1, "first-fit peer %u returned other addresses than ours", contender);
	return (double)call.nanoseconds / BENCH_STEPS;
}

static void prepare_process(const struct bench_case *which)
{
	boot(0);
	spawn(which->size);
	memset(buffer, 0x5a, sizeof(buffer));
	request(device, V4MEM_WRITE, &(struct v4mem_io){ .pid = 1, .size = which->size,
							 .buffer = (uintptr_t)buffer });
	if (pwrite(tmpfs_file, buffer, which->size, 0) != which->size)
		err(1, "tmpfs");
}

static double swap_round(u32 bytes)
{
	return time_each(150, call(V4MEM_SWAPOUT, 1, 0); call(V4MEM_SWAPIN, 1, 0));
}

static void expect_size(ssize_t got, u32 wanted)
{
	if (got != wanted)
		err(1, "moved %zd bytes, not %u", got, wanted);
}

static double direct_round(u32 bytes)
{
	return time_each(150, expect_size(pwrite(disk, buffer, bytes, 63 << 20), bytes);
			 expect_size(pread(disk, buffer, bytes, 63 << 20), bytes));
}

static double read_round(u32 bytes)
{
	struct v4mem_io io = { .pid = 1, .size = bytes, .buffer = (uintptr_t)buffer };

	return time_each(2000, request(device, V4MEM_READ, &io); expect_size(io.done, bytes));
}

static double tmpfs_round(u32 bytes)
{
	return time_each(2000, expect_size(pread(tmpfs_file, buffer, bytes, 0), bytes));
}

/* Images of 32 KiB, each above a hole as large. */
static double compact_round(u32 bytes)
{
	u32 image = 32 << 10, parent, last = 0;

	boot(0);
	parent = spawn(image - V4MEM_USER_CLICKS * V4MEM_CLICK);
	call(V4MEM_COMPACT, 0, 0);
	for (u32 i = 0; i < 2 * bytes / image; i++)
		last = call(V4MEM_FORK, parent, 0);
	for (u32 pid = parent + 1; pid < last; pid += 2)
		call(V4MEM_EXIT, pid, 0);
	return time_each(1, expect_size(call(V4MEM_COMPACT, 0, 0) * V4MEM_CLICK, bytes));
}

static double memmove_round(u32 bytes)
{
	struct bench_call call = { .count = bytes };

	request(peers, BENCH_MEMMOVE, &call);
	return call.nanoseconds;
}

static void populate(u32 processes, u64 clicks)
{
	boot(clicks);
	for (u32 i = 0; i < processes; i++)
		call(V4MEM_SPAWN, 0, 0);
}

static void fork_exit_wait(u32 parent)
{
	call(V4MEM_EXIT, call(V4MEM_FORK, parent, 0), 0);
	call(V4MEM_WAIT, parent, 0);
}

static double fork_round(u32 processes)
{
	populate(processes, 0);
	return time_each(20000, fork_exit_wait(processes / 2));
}

static void evict_one(void)
{
	struct v4mem_sched sched = {};

	call(V4MEM_TICK, 0, 3);
	request(device, V4MEM_SCHED, &sched);
	if (sched.count != 1 || !sched.swapped_in)
		errx(1, "the pass evicted %u", sched.count);
}

/* Half of the processes are on swap, and all are awake. */
static double evict_round(u32 processes)
{
	populate(processes, processes / 2 * V4MEM_USER_CLICKS);
	return time_each(3000, evict_one());
}

/* Allocate 64 blocks, free them, and so on; @per_call of these operations at a time. */
static double arena_round(u32 per_call)
{
	static struct v4mem_op ops[BATCH_OPS];
	struct v4mem_extent all = { 0, 1 << 20 };

	request(device, V4MEM_ARENA_CREATE,
		&(struct v4mem_arena){ .extent_count = 1, .extents = (uintptr_t)&all });
	for (u32 i = 0; i < BATCH_OPS; i++)
		ops[i] = (struct v4mem_op){
			.code = i / 64 % 2 ? V4MEM_OP_FREE : V4MEM_OP_ALLOC,
			.address = i * 37 % 64 * 10, .size = 10,
		};
	if (per_call == 1)
		return time_each(BATCH_OPS, request(device, V4MEM_ARENA_OP, &ops[i]));
	return time_each(
		       BATCH_OPS / per_call,
		       request(device, V4MEM_ARENA_BATCH,
			       &(struct v4mem_batch){ 0, per_call, (uintptr_t)&ops[i * per_call] });
		       expect_size(ops[(i + 1) * per_call - 1].error, 0)) /
	       per_call;
}

#define ALLOCATOR(name, contender) { name, allocator_round, contender }
#define FIRST_FIT ALLOCATOR("ours", OURS_FIRST), ALLOCATOR("drm_mm-low", PEER_DRM_LOW), \
		  ALLOCATOR("maple_tree", PEER_MAPLE)
#define BEST_FIT ALLOCATOR("ours", OURS_BEST), ALLOCATOR("drm_mm-best", PEER_DRM_BEST)
#define PAIR(ours, peer_name, peer, ours_argument, peer_argument) \
	{ { "ours", ours, ours_argument }, { peer_name, peer, peer_argument } }

static const struct bench_case cases[] = {
	{ "first-50", 4, prepare_allocators, 50, ROUNDS,
	  { FIRST_FIT, ALLOCATOR("gen_pool", PEER_GEN_POOL) } },
	{ "first-1k", 4, prepare_allocators, 1000, ROUNDS,
	  { FIRST_FIT, ALLOCATOR("gen_pool", PEER_GEN_POOL) } },
	/* gen_pool is linear in N: far behind at 1,000, it would take minutes to warm up here. */
	{ "first-100k", 4, prepare_allocators, 100000, ROUNDS, { FIRST_FIT } },
	{ "array-50", 0.8, prepare_allocators, 50, ROUNDS,
	  { ALLOCATOR("ours", OURS_FIRST), ALLOCATOR("sorted-array", PEER_ARRAY) } },
	{ "best-1k", 2, prepare_allocators, 1000, ROUNDS, { BEST_FIT } },
	{ "best-100k", 2, prepare_allocators, 100000, ROUNDS, { BEST_FIT } },
	{ "swap-4k", 0.8, prepare_process, 3 << 10, ROUNDS,
	  PAIR(swap_round, "O_DIRECT", direct_round, 0, 4 << 10) },
	{ "swap-56k", 0.8, prepare_process, 55 << 10, ROUNDS,
	  PAIR(swap_round, "O_DIRECT", direct_round, 0, 56 << 10) },
	{ "copy-56k", 0.8, prepare_process, 56 << 10, ROUNDS,
	  PAIR(read_round, "tmpfs-pread", tmpfs_round, 56 << 10, 56 << 10) },
	{ "compact-64m", 0.8, NULL, 0, 15,
	  PAIR(compact_round, "memmove", memmove_round, COMPACT_BYTES, COMPACT_BYTES) },
	{ "scale-fork", 0.67, NULL, 0, SLOW_ROUNDS,
	  PAIR(fork_round, "1000-processes", fork_round, 100000, 1000) },
	{ "scale-swap", 0.67, NULL, 0, SLOW_ROUNDS,
	  PAIR(evict_round, "1000-processes", evict_round, 100000, 1000) },
	{ "batch", 2, NULL, 0, ROUNDS, PAIR(arena_round, "one-ioctl-each", arena_round, 1000, 1) },
};

static int compare_doubles(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static void run_case(const struct bench_case *which, FILE *tsv)
{
	double times[MAX_SIDES][ROUNDS], medians[MAX_SIDES], ratio;
	int sides = 0, peer = 1;

	while (sides < MAX_SIDES && which->sides[sides].name)
		sides++;
	if (which->prepare)
		which->prepare(which);
	for (int round = 0; round < which->rounds; round++)
		for (int i = 0; i < sides; i++)
			times[i][round] = which->sides[i].round(which->sides[i].argument);
	for (int i = 0; i < sides; i++) {
		qsort(times[i], which->rounds, sizeof(double), compare_doubles);
		medians[i] = times[i][which->rounds / 2];
		if (i > 1 && medians[i] < medians[peer])
			peer = i;
	}
	ratio = medians[peer] / medians[0];
	printf("%-12s %10.0f  %-15s %10.0f %6.2f %6.2f  %s\n", which->name, medians[0],
	       which->sides[peer].name, medians[peer], ratio, which->target,
	       ratio >= which->target ? "met" : "SHORT");
	fflush(stdout);
	fprintf(tsv, "%s\t%.1f\t%s\t%.1f\t%.3f\n", which->name, medians[0], which->sides[peer].name,
		medians[peer], ratio);
}

int main(int argc, char **argv)
{
	FILE *tsv = fopen("bench.tsv", "w");

	if (!tsv)
		err(1, "bench.tsv");
	device = open_or_die(V4MEM_DEVICE, 0);
	peers = open_or_die(BENCH_DEVICE, 0);
	disk = open_or_die("/dev/vda", O_DIRECT);
	tmpfs_file = open_or_die("/tmp/bench", O_CREAT);

	fprintf(tsv, "case\tours_ns\tpeer\tpeer_ns\tratio\n");
	printf("%-12s %10s  %-15s %10s %6s %6s\n", "case", "ours_ns", "peer", "peer_ns", "ratio",
	       "target");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		bool wanted = argc == 1;

		for (int arg = 1; arg < argc; arg++)
			wanted |= !strncmp(cases[i].name, argv[arg], strlen(argv[arg]));
		if (wanted)
			run_case(&cases[i], tsv);
	}
	if (map_bytes)
		printf("\nThe first-fit peers returned the same addresses.\n"
		       "The first-fit map holds %.1f bytes a live extent at N = 100000 (at most 48).\n",
		       map_bytes / 1e5);
	return !!fclose(tsv);
}
