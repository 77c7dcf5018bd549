/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_DEVICE_ERRORS_H
#define V4MEMCTL_DEVICE_ERRORS_H

#include "lib/util.h"

__noreturn void refuse_device(const char *path, int error);

#endif
