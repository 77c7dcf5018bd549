/* SPDX-License-Identifier: GPL-2.0 */
/* The page of run --html. */
#ifndef V4MEMCTL_REPORT_H
#define V4MEMCTL_REPORT_H

#include "session.h"

struct report;

struct report *report_start(const char *path, const char *title);
void report_add(struct report *report, struct session *session, const struct command *command,
		bool wrong);
void report_finish(struct report *report);

#endif
