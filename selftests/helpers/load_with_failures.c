// SPDX-License-Identifier: GPL-2.0
/*
 * load_with_failures MODULE DISK: load it, with each of its own allocations
 * and transfers failing in turn. They are the last of a load, so this counts a
 * whole one and starts shortly before its end.
 */
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "driver.h"

#define PLENTY	1000000
/* More than the module's start makes. */
#define STEPS	85

static char parameter[64];

static int load(void *image, size_t size, unsigned int nth, unsigned int *left)
{
	int err;

	fault_arm(FAULT_MEMORY, nth);
	err = syscall(SYS_init_module, image, size, parameter) ? errno : 0;
	*left = fault_countdown();
	fault_disarm();
	check(!access("/proc/v4mem/stats", F_OK) == !err);
	check(err || !syscall(SYS_delete_module, "v4mem", 0));
	return err;
}

int main(int argc, char **argv)
{
	int fd = open(argv[1], O_RDONLY), failures = 0, disk_failures = 0;
	unsigned int left, nth;
	struct stat status;
	void *image;

	check(argc == 3 && !fstat(fd, &status));
	snprintf(parameter, sizeof(parameter), "swap=%s", argv[2]);
	faults_prepare();
	faults_allow_on_disk(basename(argv[2]), true);
	image = mmap(NULL, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fd, 0);
	for (int sweep = 0; sweep < MAX_SWEEPS && !disk_failures; sweep++) {
		check(!load(image, status.st_size, PLENTY, &left));
		check(!load(image, status.st_size, PLENTY, &left));
		nth = PLENTY - left - STEPS;
		do {
			int err = load(image, status.st_size, nth++, &left);

			failures += !!err;
			disk_failures += err == EIO;
		} while (!left);
	}
	faults_allow_on_disk(basename(argv[2]), false);
	check(disk_failures && !load(image, status.st_size, 0, &left));
	printf("loaded after %d failures\n", failures);
	return 0;
}
