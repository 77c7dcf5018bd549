/* SPDX-License-Identifier: GPL-2.0 */
/* What a pager's frames and spaces hold, in one form for the terminal and for the page. */
#ifndef V4MEMCTL_FRAMES_H
#define V4MEMCTL_FRAMES_H

#include "session/session.h"

/* No picture has more than these. */
#define MAX_FRAMES_DRAWN	32
#define MAX_REFERENCES_DRAWN	200
#define MAX_SPACES_DRAWN	8
#define MAX_PAGES_DRAWN		24

/* One column of the textbook's table: the first frames, at one moment. */
struct column {
	u32 count;
	struct {
		bool is_used;
		u64 page;
	} frames[MAX_FRAMES_DRAWN];
};

/* The first spaces, and the lowest of their pages. */
struct sharing {
	u64 spaces[MAX_SPACES_DRAWN];
	size_t space_count;
	u64 pages[MAX_PAGES_DRAWN];
	size_t page_count;
	struct v4mem_entry entries[MAX_SPACES_DRAWN][MAX_PAGES_DRAWN];	/* or all zero */
	bool is_whole;
};

static inline struct column column_of_free_frames(u32 frames)
{
	return (struct column){ .count = min_t(u32, frames, MAX_FRAMES_DRAWN) };
}

struct column column_before_last_string(struct session *session);
void column_advance(struct column *column, const struct outcomes *string, size_t index);
struct sharing *sharing_now(struct session *session, u64 present_space);

#endif
