/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTESTS_FIXTURE_H
#define SELFTESTS_FIXTURE_H

#include "kselftest_harness.h"
#include "models.h"

static void __attribute__((constructor)) skip_unless_ready(void)
{
	driver_prepare();
}

FIXTURE(v4mem) {};

FIXTURE_SETUP(v4mem)
{
	driver_start();
	ASSERT_EQ(0, request(V4MEM_BOOT, &(struct v4mem_boot){}));
}

FIXTURE_TEARDOWN(v4mem)
{
	check_invariant();
	driver_stop();
}

static inline bool child_succeeded(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && !status;
}

#define in_child(...) ({			\
	pid_t child = fork();			\
						\
	if (!child) {				\
		__VA_ARGS__;			\
		_exit(0);			\
	}					\
	child;					\
})

/* The debug kernel under emulation is far slower than the harness expects. */
#define CASE(name) TEST_F_TIMEOUT(v4mem, name, 600)

#endif
