/* SPDX-License-Identifier: GPL-2.0 */
/* The memory operations of a run, for --record and --html. Both are optional. */
#ifndef V4MEMCTL_JOURNAL_H
#define V4MEMCTL_JOURNAL_H

#include "session/session.h"

struct journal {
	struct session session;		/* its link is the run's */
	const char *record_path;
	FILE *record;
	struct timeline *timeline;
	struct buffer line;
};

bool is_a_record(const char *start);
void journal_start(struct journal *journal, const char *record, const char *html,
		   const char *title);
void journal_abandon(struct journal *journal);
void journal_finish(struct journal *journal);

void journal_boot(struct journal *journal, const char *options);
struct buffer *journal_begin(struct journal *journal);
__printf(4, 5) void journal_add(struct journal *journal, u32 pid, int err, const char *format, ...);
void journal_add_coremap(struct journal *journal);
void journal_add_traffic(struct journal *journal);
void journal_add_program(struct journal *journal, const char *name, const u8 *header);
void journal_add_comment(struct journal *journal, const char *comment);

#endif
