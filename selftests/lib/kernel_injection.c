// SPDX-License-Identifier: GPL-2.0
/* The kernel's fault injection, for this program alone. */
#include <fcntl.h>
#include <unistd.h>

#include "driver.h"

#define DEBUGFS "/sys/kernel/debug/"

static struct {
	const char *path;
	const char *value;
	char before[24];
} knobs[] = {
	{ DEBUGFS "failslab/verbose", "0" },
	{ DEBUGFS "failslab/ignore-gfp-wait", "N" },
	{ DEBUGFS "failslab/task-filter", "Y" },
	{ DEBUGFS "failslab/times", "-1" },
	{ DEBUGFS "failslab/probability", "5" },
	{ DEBUGFS "fail_page_alloc/verbose", "0" },
	{ DEBUGFS "fail_page_alloc/ignore-gfp-wait", "N" },
	{ DEBUGFS "fail_page_alloc/min-order", "0" },
	{ DEBUGFS "fail_make_request/verbose", "0" },
	{ DEBUGFS "fail_make_request/task-filter", "Y" },
	{ DEBUGFS "fail_make_request/times", "-1" },
	{ DEBUGFS "fail_make_request/probability", "5" },
	{ DEBUGFS "fail_usercopy/verbose", "0" },
};

static void write_knob(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY);

	check(write(fd, value, strlen(value)) > 0 && !close(fd));
}

/* Backwards, so that the faults end before their filter does. */
static void put_knobs_back(void)
{
	for (int i = ARRAY_SIZE(knobs) - 1; i >= 0; i--)
		write_knob(knobs[i].path, knobs[i].before);
}

void faults_prepare(void)
{
	for (int i = 0; i < ARRAY_SIZE(knobs); i++) {
		int fd = open(knobs[i].path, O_RDONLY);

		if (read(fd, knobs[i].before, sizeof(knobs[i].before) - 1) <= 0)
			skip_all("the kernel lacks some of the fault injection that 'config' lists");
		close(fd);
	}
	atexit(put_knobs_back);
	for (int i = 0; i < ARRAY_SIZE(knobs); i++)
		write_knob(knobs[i].path, knobs[i].value);
}

void faults_allow_on_disk(const char *name, bool allowed)
{
	char path[64];

	snprintf(path, sizeof(path), "/sys/block/%s/make-it-fail", name);
	write_knob(path, allowed ? "1" : "0");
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
