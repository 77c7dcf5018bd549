/* SPDX-License-Identifier: GPL-2.0 */
#ifndef V4MEMCTL_HELP_H
#define V4MEMCTL_HELP_H

#include "command.h"

struct prompt_word {
	const char *name;
	const char *usage;
	const char *help;
};

extern const struct prompt_word prompt_words[];
void help_add_details(struct buffer *text, const struct verb *verb);
bool help_print_topic(const char *topic);
void help_print(const char *topic);

#endif
