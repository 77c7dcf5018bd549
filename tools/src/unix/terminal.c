// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "terminal.h"

static bool is_present;
static struct termios usual_modes;
static u16 flags_wanted = TERMINAL_USUAL;
static atomic_bool modes_changed;
static atomic_bool is_stale;		/* the user's shell has had the terminal meanwhile */

void terminal_restore(void)
{
	if (atomic_exchange(&modes_changed, false))
		tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
}

static void catch(int number, void (*handler)(int))
{
	struct sigaction action = { .sa_handler = handler, .sa_flags = SA_RESTART | SA_NODEFER };
	struct sigaction present;

	if (!sigaction(number, NULL, &present) && present.sa_handler != SIG_IGN)
		sigaction(number, &action, NULL);
}

/* For Ctrl-Z. The user's shell gets the terminal as it left it. */
static void stop_for_a_while(int number)
{
	int saved_errno = errno;

	terminal_restore();
	catch(SIGTSTP, SIG_DFL);
	raise(SIGTSTP);
	catch(SIGTSTP, stop_for_a_while);
	is_stale = true;
	errno = saved_errno;
}

static void note_continuing(int number)
{
	is_stale = true;
}

/* Return whether the standard input is a terminal. If not, the flags are only remembered. */
bool terminal_start(void)
{
	is_present = !tcgetattr(STDIN_FILENO, &usual_modes);
	if (is_present) {
		atexit(terminal_restore);
		catch(SIGTSTP, stop_for_a_while);
		catch(SIGCONT, note_continuing);
	}
	return is_present;
}

/* Of V4's flags, only echo and raw mean anything to a terminal of today. */
static void apply_flags(void)
{
	struct termios modes = usual_modes;

	if ((flags_wanted & (TERMINAL_ECHO | TERMINAL_RAW)) == TERMINAL_ECHO) {
		terminal_restore();
		return;
	}
	if (!(flags_wanted & TERMINAL_ECHO))
		modes.c_lflag &= ~ECHO;
	/* V4 would also pass Ctrl-C on as a byte, but then nothing could stop the program. */
	if (flags_wanted & TERMINAL_RAW) {
		modes.c_lflag &= ~ICANON;
		modes.c_cc[VMIN] = 1;
		modes.c_cc[VTIME] = 0;
	}
	/* In the background, this stops the program until it is in the foreground again. */
	if (!tcsetattr(STDIN_FILENO, TCSANOW, &modes))
		modes_changed = true;
}

/* As V4's gtty gives them. */
u16 terminal_flags(void)
{
	return flags_wanted;
}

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
	apply_flags();
}

bool terminal_is_stale(void)
{
	return is_stale;
}

/* After the program has been stopped and continued. */
void terminal_refresh(void)
{
	if (atomic_exchange(&is_stale, false))
		apply_flags();
}
