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
#include "uapi/v4mem.h"

#define NANOSECONDS_PER_SECOND 1000000000ULL

enum exit_status {
	EXIT_FINE,
	EXIT_REFUSED,		/* an expectation failed, or the module said no */
	EXIT_TROUBLE,		/* nothing could be carried out */
	EXIT_INTERRUPTED = 130,	/* as a shell reports Ctrl-C */
};

/* A line on the standard error. All but the first put the program's name before it. */
__printf(1, 2) void tell_user(const char *format, ...);
__printf(1, 0) void vannounce(const char *format, va_list args);
__printf(1, 2) void announce(const char *format, ...);
__printf(2, 3) __noreturn void die(enum exit_status status, const char *format, ...);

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
