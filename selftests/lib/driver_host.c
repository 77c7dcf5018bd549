// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "driver.h"
#include "host.h"

#define SWAP_BLOCKS 131072

static struct client *client;
static FILE *disk;
static enum fault armed;

/* The harness ends a test with _exit(), which would lose its coverage. */
#pragma weak __llvm_profile_write_file
int __llvm_profile_write_file(void);

void driver_start(void)
{
	char path[32];

	disk = tmpfile();
	check(disk && !ftruncate(swap_fd(), SWAP_BLOCKS * V4MEM_BLOCK));
	check(!swap_format(swap_fd(), SWAP_BLOCKS) && !host_start(4 << 20));
	client = host_open();
	sprintf(path, "/proc/self/fd/%d", swap_fd());
	check(!request(V4MEM_SWAPON, &(struct v4mem_swapon){ .path = (uintptr_t)path }));
}

/* host_stop() aborts if anything has leaked. */
void driver_stop(void)
{
	host_close(client);
	host_stop();
	fclose(disk);
	if (__llvm_profile_write_file)
		__llvm_profile_write_file();
}

void driver_reopen(void)
{
	host_close(client);
	client = host_open();
}

int request(unsigned int command, void *argument)
{
	return -host_ioctl(client, command, argument);
}

int swap_fd(void)
{
	return fileno(disk);
}

void fault_arm(enum fault kind, unsigned int nth)
{
	armed = kind;
	host_fail_nth[kind] = nth;
}

bool fault_disarm(void)
{
	bool fired = !host_fail_nth[armed];

	host_fail_nth[armed] = 0;
	return fired;
}

void faults_at_random(bool on, u64 seed)
{
	for (int kind = 0; kind < HOST_FAULTS; kind++, seed /= 20)
		host_fail_nth[kind] = on ? 1 + seed % 20 : 0;
}
