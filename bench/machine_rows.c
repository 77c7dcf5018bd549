// SPDX-License-Identifier: GPL-2.0
/* The rows that go through the ioctls, with /dev/vda for swap. */
#include <unistd.h>

#include "bench.h"
#include "uapi/v4mem.h"

#define SLOW_ROUNDS	7
#define BATCH_OPS	100000
#define COMPACT_BYTES	(64 << 20)

static int device = -1, peers, disk, tmpfs_file;
static _Alignas(4096) u8 buffer[64 << 10];

static u64 call(unsigned int command, u32 pid, u64 argument)
{
	struct v4mem_call call = { .pid = pid, .argument = argument };

	request(device, command, &call);
	return call.result;
}

#define time_each(count, ...) ({			\
	double start = now();				\
							\
	for (int i = 0; i < (count); i++) {		\
		__VA_ARGS__;				\
	}						\
	(now() - start) / (count);			\
})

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

static void open_devices(const struct bench_case *which)
{
	if (device >= 0)
		return;
	device = open_or_die(V4MEM_DEVICE, 0);
	peers = open_or_die(BENCH_DEVICE, 0);
	disk = open_or_die("/dev/vda", O_DIRECT);
	tmpfs_file = open_or_die("/tmp/bench", O_CREAT);
}

static void prepare_process(const struct bench_case *which)
{
	open_devices(which);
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

/* Half of the images lie where the hole will be, and the compaction clears those places. */
static double memmove_round(u32 bytes)
{
	struct bench_call call = { .count = bytes, .bytes = bytes / 2 };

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

/* With one frame, a write to the other page writes this one back, and reads that one. */
static void write_page(u64 page)
{
	struct v4mem_reference reference = { .page = page, .flags = V4MEM_REFERENCE_WRITE };

	request(device, V4MEM_PAGER_REFER,
		&(struct v4mem_refer){ .count = 1, .references = (uintptr_t)&reference });
}

static void prepare_pager(const struct bench_case *which)
{
	open_devices(which);
	boot(0);
	request(device, V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.flags = V4MEM_PAGER_BYTES, .frames = 1, .page_size = which->size, .slots = 2,
	});
	memset(buffer, 0x5a, sizeof(buffer));
	request(device, V4MEM_PAGER_WRITE,
		&(struct v4mem_bytes){ .size = 2 * which->size, .buffer = (uintptr_t)buffer });
}

static double page_round(u32 bytes)
{
	struct v4mem_pager_stats before = {}, after = {};
	double time;

	request(device, V4MEM_PAGER_STATS, &before);
	time = time_each(150, write_page(i % 2));
	request(device, V4MEM_PAGER_STATS, &after);
	if (after.counts.reads - before.counts.reads != 150 ||
	    after.counts.writebacks - before.counts.writebacks != 150)
		errx(1, "not every fault has made two transfers");
	return time;
}

static double two_places_round(u32 bytes)
{
	return time_each(150, expect_size(pread(disk, buffer, bytes, (63 << 20) + i % 2 * bytes), bytes);
			 expect_size(pwrite(disk, buffer, bytes, (63 << 20) + !(i % 2) * bytes), bytes));
}

#define PAIR(ours, peer_name, peer, ours_argument, peer_argument) \
	{ { "ours", ours, ours_argument }, { peer_name, peer, peer_argument } }

const struct bench_case machine_rows[] = {
	{ "swap-4k", 0.9, prepare_process, 3 << 10, ROUNDS,
	  PAIR(swap_round, "O_DIRECT", direct_round, 0, 4 << 10) },
	{ "swap-56k", 0.8, prepare_process, 55 << 10, ROUNDS,
	  PAIR(swap_round, "O_DIRECT", direct_round, 0, 56 << 10) },
	{ "copy-56k", 0.8, prepare_process, 56 << 10, ROUNDS,
	  PAIR(read_round, "tmpfs-pread", tmpfs_round, 56 << 10, 56 << 10) },
	{ "compact-64m", 0.8, open_devices, 0, 15,
	  PAIR(compact_round, "memmove", memmove_round, COMPACT_BYTES, COMPACT_BYTES) },
	{ "scale-fork", 0.8, open_devices, 0, SLOW_ROUNDS,
	  PAIR(fork_round, "1000-processes", fork_round, 100000, 1000) },
	{ "scale-swap", 0.8, open_devices, 0, SLOW_ROUNDS,
	  PAIR(evict_round, "1000-processes", evict_round, 100000, 1000) },
	{ "batch", 2, open_devices, 0, ROUNDS,
	  PAIR(arena_round, "one-ioctl-each", arena_round, 1000, 1) },
	{ "page-4k", 0.9, prepare_pager, 4 << 10, ROUNDS,
	  PAIR(page_round, "O_DIRECT", two_places_round, 4 << 10, 4 << 10) },
	{}
};
