/* SPDX-License-Identifier: GPL-2.0 */
/* One line on the standard error, if that is a terminal, for work that turns out to be long. */
#ifndef V4MEMCTL_PROGRESS_H
#define V4MEMCTL_PROGRESS_H

#include "util.h"

struct progress {
	u64 next;		/* when the line may be written again */
	bool is_shown;
};

struct progress progress_start(void);
__printf(2, 3) void progress_show(struct progress *progress, const char *format, ...);
void progress_end(struct progress *progress);

#endif
