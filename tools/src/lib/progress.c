// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "progress.h"

#define PROGRESS_NS (NANOSECONDS_PER_SECOND / 5)

struct progress progress_start(void)
{
	return (struct progress){ .next = monotonic_ns() + PROGRESS_NS };
}

void progress_show(struct progress *progress, const char *format, ...)
{
	va_list args;

	if (monotonic_ns() < progress->next)
		return;
	progress->next = monotonic_ns() + PROGRESS_NS;
	if (!isatty(STDERR_FILENO))
		return;
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputs("\033[K\r", stderr);
	progress->is_shown = true;
}

/* Wipe the line. */
void progress_end(struct progress *progress)
{
	if (progress->is_shown)
		fputs("\033[K", stderr);
	progress->is_shown = false;
}
