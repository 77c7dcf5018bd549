// SPDX-License-Identifier: GPL-2.0
/* The loaded module, swapping to a loop device of the test's own. */
#include <elf.h>
#include <fcntl.h>
#include <link.h>
#include <linux/loop.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "driver.h"
#include "host.h"
#include "kselftest.h"

#define SWAP_BLOCKS	131072
#define LEAST_CLICKS	65536

const bool driver_is_device = true;

static int device = -1, disk = -1, users_disk = -1;
static char disk_name[16];

void skip_all(const char *reason)
{
	printf("TAP version 13\n1..0 # SKIP %s\n", reason);
	exit(KSFT_SKIP);
}

static void detach(void)
{
	int err;

	check(!request(V4MEM_BOOT, &(struct v4mem_boot){}));
	err = call(V4MEM_SWAPOFF, 0, 0, NULL);
	check(!err || err == ENXIO);
}

static void put_swap_back(void)
{
	driver_reopen();
	detach();
	check(users_disk < 0 || !swap_to(users_disk));
}

/* Tests end with _exit(), so only the program's own end puts the user's swap back. */
void driver_prepare(void)
{
	char path[sizeof("/dev/") + V4MEM_NAME_SIZE];

	if (access(V4MEM_DEVICE, F_OK))
		skip_all("the module is not loaded");
	device = open(V4MEM_DEVICE, O_RDWR);
	if (device < 0 || geteuid())
		skip_all("this needs root");
	if (info().region_clicks < LEAST_CLICKS)
		skip_all("the module has less than core=4M");
	if (access("/dev/loop-control", W_OK))
		skip_all("the kernel has no loop devices");
	if (info().device_blocks) {
		/* Held open, as a loop device may go away when its last user does. */
		sprintf(path, "/dev/%s", info().device);
		users_disk = open(path, O_RDONLY);
		if (users_disk < 0)
			skip_all("the module's swap device is not in /dev, and could not be put back");
	}
	close(device);
	device = -1;
	atexit(put_swap_back);
}

/* It lives in memory, and goes when it is closed. */
static int new_loop_device(unsigned int sector_size)
{
	int control = open("/dev/loop-control", O_RDWR), file = memfd_create("swap", 0), fd;
	struct loop_config config = {
		.fd = file, .block_size = sector_size, .info.lo_flags = LO_FLAGS_AUTOCLEAR,
	};
	char path[32];

	check(!ftruncate(file, SWAP_BLOCKS * V4MEM_BLOCK) && !swap_format(file, SWAP_BLOCKS));
	for (int tries = 0;; tries++) {
		sprintf(disk_name, "loop%d", ioctl(control, LOOP_CTL_GET_FREE));
		sprintf(path, "/dev/%s", disk_name);
		fd = open(path, O_RDWR | O_DIRECT);
		if (!ioctl(fd, LOOP_CONFIGURE, &config))
			break;
		/* Somebody else was quicker. */
		check(errno == EBUSY && tries < 100);
		close(fd);
	}
	close(file);
	close(control);
	return fd;
}

void driver_new_disk(unsigned int sector_size)
{
	detach();
	close(disk);
	disk = new_loop_device(sector_size);
	check(!swap_to(disk));
}

void driver_start(void)
{
	driver_reopen();
	driver_new_disk(V4MEM_BLOCK);
}

/* The file is closed first, as its pager may have blocks of the disk. */
void driver_stop(void)
{
	driver_reopen();
	detach();
	close(device);
	close(disk);
}

void driver_reopen(void)
{
	close(device);
	device = open(V4MEM_DEVICE, O_RDWR);
	check(device >= 0);
}

int request(unsigned int command, void *argument)
{
	return ioctl(device, command, argument) ? errno : 0;
}

int device_fd(void)
{
	return device;
}

int swap_fd(void)
{
	return disk;
}

const char *swap_name(void)
{
	return disk_name;
}

static bool range_has_mark(int kcore, u64 offset, u64 length, u64 mark)
{
	static u64 words[1 << 17];
	bool found = false;

	for (u64 done = 0; done < length && !found; done += sizeof(words)) {
		size_t size = min_t(u64, sizeof(words), length - done);

		check(pread(kcore, words, size, offset + done) == size);
		found = has_mark(words, size, mark);
	}
	return found;
}

/* All of RAM, whoever has it or none. */
bool memory_has_mark(u64 mark)
{
	int kcore = open("/proc/kcore", O_RDONLY);
	bool found = false;

	ElfW(Ehdr) header;
	ElfW(Phdr) segment;

	check(read(kcore, &header, sizeof(header)) == sizeof(header));
	for (int i = 0; i < header.e_phnum && !found; i++) {
		check(pread(kcore, &segment, sizeof(segment),
			    header.e_phoff + i * sizeof(segment)) == sizeof(segment));
		if (segment.p_type == PT_LOAD && segment.p_paddr != (ElfW(Addr))-1)
			found = range_has_mark(kcore, segment.p_offset, segment.p_filesz, mark);
	}
	close(kcore);
	return found;
}
