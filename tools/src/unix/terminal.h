/* SPDX-License-Identifier: GPL-2.0 */
/* The host's terminal, in the modes that V4's stty has asked for. */
#ifndef V4MEMCTL_TERMINAL_H
#define V4MEMCTL_TERMINAL_H

#include "lib/util.h"

#define TERMINAL_USUAL	036		/* the flags of a console that has just been opened */
#define TERMINAL_ECHO	010
#define TERMINAL_RAW	040

bool terminal_start(void);
u16 terminal_flags(void);
void terminal_set_flags(u16 flags);

#endif
