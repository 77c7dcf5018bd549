/* SPDX-License-Identifier: GPL-2.0 */
/* The two ends of 'v4memctl unix', for the page, which cannot wait between the turns. */
#ifndef V4MEMCTL_CMD_UNIX_H
#define V4MEMCTL_CMD_UNIX_H

#include "subcommand.h"

/* As on the command line. A path that was not given is NULL. */
struct unix_options {
	char **operands;
	int count;
	const char *root;
	const char *keep;
	char **added;
	int added_count;
	const char *boot;
	const char *record;
	const char *references;
	const char *html;
	const char *save;
	bool pace;
	bool force;
};

extern const struct subcommand unix_command;

struct os *unix_start(const struct unix_options *options);
enum exit_status unix_finish(void);

#endif
