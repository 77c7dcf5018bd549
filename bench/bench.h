/* SPDX-License-Identifier: GPL-2.0 */
/* A row of the benchmark: our side, and the peers that it takes turns with. */
#ifndef V4MEM_BENCH_H
#define V4MEM_BENCH_H

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>

#include "base.h"
#include "peers.h"

#define ROUNDS		31
#define MAX_SIDES	4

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
	const char *needs;		/* a variable of the environment that names the peer */
};

/* Each list ends with an empty entry. */
extern const struct bench_case map_rows[], machine_rows[], mapping_rows[], program_rows[];

#define request(fd, command, ...) \
	(ioctl(fd, command, __VA_ARGS__) ? err(1, #command) : (void)0)

/* In nanoseconds. */
static inline double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1e9 + time.tv_nsec;
}

static inline int open_or_die(const char *path, int flags)
{
	int fd = open(path, O_RDWR | flags, 0600);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

#endif
