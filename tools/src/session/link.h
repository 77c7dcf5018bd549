/* SPDX-License-Identifier: GPL-2.0 */
/* One open file of the module, or of its host build under --local. */
#ifndef V4MEMCTL_LINK_H
#define V4MEMCTL_LINK_H

#include "lib/util.h"

struct link {
	int fd;
	struct client *local;
};

/* The last table that was fetched into it. */
struct table {
	union {
		void *memory;
		struct v4mem_row *rows;
		struct v4mem_process *processes;
		struct v4mem_text *texts;
		struct v4mem_event *events;
		struct v4mem_entry *entries;
		struct v4mem_policy_info *policies;
	};
	size_t count;
	size_t bytes;
};

void link_use_local(u64 core_bytes);
void link_attach_local(void);
void link_open(struct link *link);
void link_close(struct link *link);

/* These return 0 or a positive errno. */
int link_try_open(struct link *link);
int link_request(const struct link *link, unsigned int command, void *argument);
int link_fetch(const struct link *link, enum v4mem_table which, u32 pid, struct table *table);
int link_boot_like(const struct link *link, const struct v4mem_info *info, u32 flags);

struct v4mem_info link_info(const struct link *link);

#endif
