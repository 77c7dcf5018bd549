// SPDX-License-Identifier: GPL-2.0
/* The terminal of lib/system.h, and waiting for it. */
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "signals.h"

#define HANDLER_FLAGS (SA_RESTART | SA_NODEFER)

static struct termios usual_modes;
static bool wants_echo = true, wants_raw;
static atomic_bool modes_changed;
static atomic_bool is_stale;		/* the user's shell has had the terminal meanwhile */

static void restore_modes(void)
{
	if (atomic_exchange(&modes_changed, false))
		tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
}

/* For Ctrl-Z. The user's shell gets the terminal as it left it. */
static void stop_for_a_while(int number)
{
	int saved_errno = errno;

	restore_modes();
	catch_unless_ignored(SIGTSTP, SIG_DFL, HANDLER_FLAGS);
	raise(SIGTSTP);
	catch_unless_ignored(SIGTSTP, stop_for_a_while, HANDLER_FLAGS);
	is_stale = true;
	errno = saved_errno;
}

static void note_continuing(int number)
{
	is_stale = true;
}

bool system_terminal_start(void)
{
	if (tcgetattr(STDIN_FILENO, &usual_modes))
		return false;
	atexit(restore_modes);
	catch_unless_ignored(SIGTSTP, stop_for_a_while, HANDLER_FLAGS);
	catch_unless_ignored(SIGCONT, note_continuing, HANDLER_FLAGS);
	return true;
}

void system_terminal_set(bool echo, bool raw)
{
	struct termios modes = usual_modes;

	wants_echo = echo;
	wants_raw = raw;
	if (echo && !raw) {
		restore_modes();
		return;
	}
	if (!echo)
		modes.c_lflag &= ~ECHO;
	/* V4 would also pass Ctrl-C on as a byte, but then nothing could stop the program. */
	if (raw) {
		modes.c_lflag &= ~ICANON;
		modes.c_cc[VMIN] = 1;
		modes.c_cc[VTIME] = 0;
	}
	/* In the background, this stops the program until it is in the foreground again. */
	if (!tcsetattr(STDIN_FILENO, TCSANOW, &modes))
		modes_changed = true;
}

void system_terminal_refresh(void)
{
	if (atomic_exchange(&is_stale, false))
		system_terminal_set(wants_echo, wants_raw);
}

struct terminal_size system_terminal_size(void)
{
	struct winsize size = {};

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	return (struct terminal_size){ .rows = size.ws_row, .columns = size.ws_col };
}

/* Signals are let in only during the wait, so that none is missed. True if @fd is ready. */
static bool wait_on(int fd, short events, u64 nanoseconds)
{
	struct timespec limit = {
		.tv_sec = nanoseconds / NANOSECONDS_PER_SECOND,
		.tv_nsec = nanoseconds % NANOSECONDS_PER_SECOND,
	};
	struct pollfd awaited = { .fd = fd, .events = events };
	sigset_t all, usual;
	bool ready;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	ready = !system_has_signal() && !(events == POLLIN && is_stale) &&
		ppoll(&awaited, 1, nanoseconds == WAIT_FOR_EVER ? NULL : &limit, &usual) > 0;
	sigprocmask(SIG_SETMASK, &usual, NULL);
	return ready;
}

bool system_wait(bool for_input, u64 nanoseconds)
{
	return wait_on(for_input ? STDIN_FILENO : -1, POLLIN, nanoseconds);
}

bool system_wait_to_write(int fd)
{
	return wait_on(fd, POLLOUT, WAIT_FOR_EVER);
}
