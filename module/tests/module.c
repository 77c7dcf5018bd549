// SPDX-License-Identifier: GPL-2.0
/* v4mem_kunit.ko: the suites, with a copy of the portable code of their own. */
#include <linux/module.h>

#include "lib/platform.h"

void event_trace(const struct v4mem_event *event)
{
}

bool paging_is_traced(void)
{
	return false;
}

/* The suites hand the machine a device directly. */
struct swap_device *swap_device_open(const char *path)
{
	return ERR_PTR(-ENOENT);
}

MODULE_DESCRIPTION("KUnit suites for v4mem");
MODULE_LICENSE("GPL");
