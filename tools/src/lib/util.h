/* SPDX-License-Identifier: GPL-2.0 */
/* What all of the tool uses: errors, memory, time and chance. */
#ifndef V4MEMCTL_UTIL_H
#define V4MEMCTL_UTIL_H

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base.h"
#include "lib/names.h"
#include "messages.h"
#include "uapi/v4mem.h"

#define NANOSECONDS_PER_SECOND 1000000000ULL
#define LAST_ERRNO 200

const char *errno_name(int error);
void *reallocate(void *memory, size_t count, size_t size);
void *allocate_zeroed(size_t size);
void *make_room(void *array, size_t count, size_t size);
char *duplicate_part(const char *string, size_t length);
char *duplicate(const char *string);
const char *getenv_or(const char *name, const char *fallback);
u64 monotonic_ns(void);

static inline const char *plural(u64 count)
{
	return count == 1 ? "" : "s";
}

/* SplitMix64, so that a seed means the same everywhere. */
u64 random_between(u64 *state, u64 low, u64 high);

#endif
