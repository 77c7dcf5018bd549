// SPDX-License-Identifier: GPL-2.0
/*
 * A fault in a mapping that replaces a page. The peer does the same for itself, by userfaultfd in its
 * SIGBUS mode. Both go round 64 pages with 16 frames under FIFO, so that every touch faults.
 */
#include <linux/userfaultfd.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "bench.h"
#include "uapi/v4mem.h"

#define PAGE		4096
#define PAGES		64
#define FRAMES		16
#define TOUCHES		(8 * PAGES)
#define PEERS_PLACE	(2 << 20)	/* on the disk */

/* For each fault. */
enum transfers {
	NO_TRANSFER = 0,	/* the pages are only read, and are zeros */
	READ_AND_WRITE = 2,
};

static int device = -1, faults = -1, disk = -1;
static u8 *ours, *peers;
static enum transfers transfers;
static _Atomic u64 peers_faults;

static void expect_page(ssize_t moved)
{
	if (moved != PAGE)
		err(1, "the peer's transfer");
}

static void replace_page(int number, siginfo_t *signal, void *context)
{
	static _Alignas(PAGE) u8 incoming[PAGE];
	size_t page = ((u8 *)signal->si_addr - peers) / PAGE, victim = (page + PAGES - FRAMES) % PAGES;

	if (transfers != NO_TRANSFER)
		expect_page(pread(disk, incoming, PAGE, PEERS_PLACE + page * PAGE));
	if (peers_faults++ >= FRAMES) {
		if (transfers == READ_AND_WRITE)
			expect_page(pwrite(disk, peers + victim * PAGE, PAGE, PEERS_PLACE + victim * PAGE));
		madvise(peers + victim * PAGE, PAGE, MADV_DONTNEED);
	}
	request(faults, UFFDIO_COPY, &(struct uffdio_copy){
		.dst = (uintptr_t)(peers + page * PAGE), .src = (uintptr_t)incoming, .len = PAGE,
	});
}

static u8 *map_or_die(int flags, int fd)
{
	u8 *bytes = mmap(NULL, PAGES * PAGE, PROT_READ | PROT_WRITE, flags, fd, 0);

	if (bytes == MAP_FAILED)
		err(1, "mmap");
	return bytes;
}

static double touch_in_turn(u8 *bytes, bool write)
{
	double start = now();

	for (int i = 0; i < TOUCHES; i++) {
		if (write)
			__atomic_store_n(&bytes[i % PAGES * PAGE], 1, __ATOMIC_RELAXED);
		else
			(void)__atomic_load_n(&bytes[i % PAGES * PAGE], __ATOMIC_RELAXED);
	}
	return (now() - start) / TOUCHES;
}

static void prepare_ours(const char *path)
{
	if (ours)
		munmap(ours, PAGES * PAGE);
	close(device);
	device = open_or_die(V4MEM_DEVICE, 0);
	request(device, V4MEM_BOOT, &(struct v4mem_boot){});
	request(device, V4MEM_SWAPOFF, &(struct v4mem_call){});
	request(device, V4MEM_SWAPON, &(struct v4mem_swapon){ .path = (uintptr_t)path });
	request(device, V4MEM_PAGER_CREATE, &(struct v4mem_pager){
		.flags = V4MEM_PAGER_BYTES | V4MEM_PAGER_MAPPED, .frames = FRAMES, .page_size = PAGE,
		.slots = PAGES,
	});
	ours = map_or_die(MAP_SHARED, device);
	touch_in_turn(ours, transfers == READ_AND_WRITE);
}

static void prepare_peer(const char *path)
{
	static _Alignas(PAGE) u8 written[PAGE] = { 1 };

	close(faults);
	close(disk);
	disk = open_or_die(path, O_DIRECT);
	for (int page = 0; page < PAGES; page++)
		expect_page(pwrite(disk, written, PAGE, PEERS_PLACE + page * PAGE));
	faults = syscall(SYS_userfaultfd, O_CLOEXEC);
	peers = map_or_die(MAP_PRIVATE | MAP_ANONYMOUS, -1);
	peers_faults = 0;
	request(faults, UFFDIO_API, &(struct uffdio_api){ .api = UFFD_API, .features = UFFD_FEATURE_SIGBUS });
	request(faults, UFFDIO_REGISTER, &(struct uffdio_register){
		.range = { (uintptr_t)peers, PAGES * PAGE }, .mode = UFFDIO_REGISTER_MODE_MISSING,
	});
	/* With no change of the signal mask, which would cost the peer time. */
	sigaction(SIGBUS, &(struct sigaction){ .sa_sigaction = replace_page, .sa_flags = SA_SIGINFO | SA_NODEFER },
		  NULL);
	touch_in_turn(peers, transfers == READ_AND_WRITE);
}

static void prepare(const char *path, enum transfers wanted)
{
	transfers = wanted;
	prepare_ours(path);
	prepare_peer(path);
}

static void prepare_ram_disk(const struct bench_case *which)
{
	prepare("/dev/ram0", which->size);
}

static void prepare_virtio(const struct bench_case *which)
{
	prepare("/dev/vda", which->size);
}

static struct v4mem_pager_counts our_counts(void)
{
	struct v4mem_pager_stats stats = {};

	request(device, V4MEM_PAGER_STATS, &stats);
	return stats.counts;
}

static double our_round(u32 unused)
{
	struct v4mem_pager_counts before = our_counts(), after;
	double time = touch_in_turn(ours, transfers == READ_AND_WRITE);

	after = our_counts();
	if (after.evictions - before.evictions != TOUCHES ||
	    after.reads - before.reads + after.writebacks - before.writebacks != transfers * TOUCHES)
		errx(1, "not every touch has replaced a page, with %d transfers", transfers);
	return time;
}

static double peers_round(u32 unused)
{
	u64 before = peers_faults;
	double time = touch_in_turn(peers, transfers == READ_AND_WRITE);

	if (peers_faults - before != TOUCHES)
		errx(1, "not every touch of the peer's has faulted");
	return time;
}

#define SIDES { { "ours", our_round }, { "userfaultfd", peers_round } }

const struct bench_case mapping_rows[] = {
	{ "map-fault", 2, prepare_ram_disk, READ_AND_WRITE, ROUNDS, SIDES },
	{ "map-zero", 2, prepare_ram_disk, NO_TRANSFER, ROUNDS, SIDES },
	{ "map-virtio", 0.9, prepare_virtio, READ_AND_WRITE, ROUNDS, SIDES },
	{}
};
