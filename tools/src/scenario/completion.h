/* SPDX-License-Identifier: GPL-2.0 */
/* What the Tab key offers, at the prompt and in the page's editor. */
#ifndef V4MEMCTL_COMPLETION_H
#define V4MEMCTL_COMPLETION_H

#include <stdbool.h>

struct completion {
	char *word;		/* the caller frees it; NULL if there are no more */
	const char *help;	/* NULL for an argument */
	bool only_at_prompt;
};

/* The @index-th for the last word of @line, which ends at the cursor. */
struct completion completion_find(const char *line, int index);

#endif
