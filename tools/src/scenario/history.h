/* SPDX-License-Identifier: GPL-2.0 */
/* The commands that were typed at the prompt, for 'undo' and 'save'. */
#ifndef V4MEMCTL_HISTORY_H
#define V4MEMCTL_HISTORY_H

#include "interpreter.h"

struct history {
	struct past_command *commands;
	size_t count;
	struct v4mem_info at_start;	/* the machine, as the shell found it */
	struct v4mem_info machine;	/* and as the shell last left it */
	char *saved_as;
};

void history_start(struct history *history, const struct session *session);
void history_add(struct history *history, const struct session *session,
		 const struct command *command);
void history_add_comment(struct history *history, const char *comment);
void history_undo(struct history *history, struct session *session, struct command *command);
void history_save(struct history *history, const char *path, bool force);
void history_free(struct history *history);

#endif
