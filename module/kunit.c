// SPDX-License-Identifier: GPL-2.0
/* v4mem_kunit.ko: the suites beside the code, with a copy of that code of their own. */
#include <linux/module.h>

#include "event.h"
#include "unix/swap_device.h"

void event_trace(const struct v4mem_event *event)
{
}

/* The suites hand the machine a device directly. */
struct swap_device *swap_device_open(const char *path)
{
	return ERR_PTR(-ENOENT);
}

void swap_device_close(struct swap_device *device)
{
}

MODULE_DESCRIPTION("KUnit suites for v4mem");
MODULE_LICENSE("GPL");
