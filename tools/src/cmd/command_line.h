/* SPDX-License-Identifier: GPL-2.0 */
/* From the words of a command line to a subcommand. Each list of those ends with NULL. */
#ifndef V4MEMCTL_COMMAND_LINE_H
#define V4MEMCTL_COMMAND_LINE_H

#include "subcommand.h"

/* command_line.c. The subcommand's name is the first of the operands that this gives. */
struct invocation read_command_line(const struct subcommand *const *all, int argc, char **argv);
const struct subcommand *find_subcommand(const struct subcommand *const *all, const char *name);

/* invoke.c */
const struct subcommand *choose_subcommand(const struct subcommand *const *all, const char *name);
enum exit_status invoke(const struct subcommand *const *all, const struct invocation *whole);

/* help.c */
void give_help(const struct subcommand *const *all, const char *topic);

#endif
