/* SPDX-License-Identifier: GPL-2.0 */
/* The module's logic inside a program: the same requests, with no kernel. */
#ifndef V4MEM_HOST_H
#define V4MEM_HOST_H

#include "base.h"

struct client;

enum host_fault {
	HOST_FAULT_MEMORY,
	HOST_FAULT_TRANSFER,
	HOST_FAULT_SIGNAL,
	HOST_FAULT_ABSENT_PAGE,
	HOST_FAULTS,
};

/* For tests: n makes the nth next event of that kind fail, and counts down to 0. */
extern unsigned int host_fail_nth[HOST_FAULTS];

static inline bool host_fault(enum host_fault kind)
{
	return host_fail_nth[kind] && !--host_fail_nth[kind];
}

/* Whether the program has caught a signal. By default it never has. */
extern bool (*host_is_interrupted)(void);

/* These return 0 or a negative errno. A swap device is a regular file. */
int host_start(size_t core_bytes);
void host_stop(void);
struct client *host_open(void);
void host_close(struct client *client);
int host_ioctl(struct client *client, unsigned int command, void *argument);

/* Write a v4mem header for @blocks blocks to the start of @fd. */
int swap_format(int fd, u64 blocks);

#endif
