// SPDX-License-Identifier: GPL-2.0
/* Faults need the debug kernel, set up by in-vm.sh. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "driver.h"

static int device = -1, disk = -1;

void driver_start(void)
{
	device = open(V4MEM_DEVICE, O_RDWR);
	disk = open("/dev/vda", O_RDWR | O_DIRECT);
	check(device >= 0 && disk >= 0);
}

void driver_stop(void)
{
	check(!request(V4MEM_BOOT, &(struct v4mem_boot){}));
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

int swap_fd(void)
{
	return disk;
}

static void set_knob(int *fd, const char *path, unsigned int value)
{
	char text[16];
	int length = sprintf(text, "%u", value);

	if (!*fd)
		*fd = open(path, O_RDWR);
	check(pwrite(*fd, text, length, 0) == length);
}

static int fail_nth, make_it_fail;

/* The kernel counts all kinds together, copies to and from the caller too. */
void fault_arm(enum fault kind, unsigned int nth)
{
	set_knob(&fail_nth, "/proc/thread-self/fail-nth", nth);
}

/* Reading the count is itself counted, and may be what fails. */
unsigned int fault_countdown(void)
{
	char text[16] = "";

	return pread(fail_nth, text, sizeof(text) - 1, 0) > 0 ? atoi(text) : 1;
}

bool fault_disarm(void)
{
	bool fired = !fault_countdown();

	while (pwrite(fail_nth, "0", 1, 0) != 1)
		check(errno == EFAULT || errno == ENOMEM);
	return fired;
}

void faults_at_random(bool on, u64 seed)
{
	set_knob(&make_it_fail, "/proc/thread-self/make-it-fail", on);
}
