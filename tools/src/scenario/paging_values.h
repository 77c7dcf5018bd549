/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the values that only the pager, its tables and its sums take. */
#ifndef V4MEMCTL_PAGING_VALUES_H
#define V4MEMCTL_PAGING_VALUES_H

#include "command.h"
#include "session/geometry.h"

u32 read_split(const char *text, struct split *split);
bool is_unit_of(enum arg_type type, const char *word, size_t length);
bool read_paging_value(struct command *command, enum arg_type type, const struct symbols *names,
		       struct arg *arg);

#endif
