/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEM_DEVICE_H
#define V4MEM_DEVICE_H

#include "lib/portable.h"

int device_start(void);
void device_stop(void);

struct client;

typedef bool measure_fn(const struct client *client, void *figures);
int device_measure_next(unsigned long *number, measure_fn *measure, void *figures);

#endif
