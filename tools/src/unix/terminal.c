// SPDX-License-Identifier: GPL-2.0
#include "lib/system.h"
#include "terminal.h"

static bool is_present;
static u16 flags_wanted = TERMINAL_USUAL;

/* Return whether the standard input is a terminal. If not, the flags are only remembered. */
bool terminal_start(void)
{
	is_present = system_terminal_start();
	return is_present;
}

/* As V4's gtty gives them. */
u16 terminal_flags(void)
{
	return flags_wanted;
}

/* Of V4's flags, only echo and raw mean anything to a terminal of today. */
void terminal_set_flags(u16 flags)
{
	static bool has_told;

	flags_wanted = flags;
	if (!is_present)
		return;
	if (flags & TERMINAL_RAW && !has_told) {
		announce("the terminal is raw now, so Ctrl-D is no end; Ctrl-C makes it normal again");
		has_told = true;
	}
	system_terminal_set(flags & TERMINAL_ECHO, flags & TERMINAL_RAW);
}
