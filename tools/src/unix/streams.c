// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "streams.h"
#include "terminal.h"

static const int caught[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU };
static atomic_int last_signal;

/* Ctrl-C must not hide a signal that asks this program to end. */
static void note_signal(int number)
{
	if (!last_signal || last_signal == SIGINT || last_signal == SIGQUIT)
		last_signal = number;
}

void streams_start(struct streams *streams)
{
	struct stat status;

	*streams = (struct streams){ .input = INPUT_PIPE };
	if (terminal_start()) {
		streams->input = INPUT_TERMINAL;
	} else if (!fstat(STDIN_FILENO, &status) && S_ISREG(status.st_mode) &&
		   status.st_size <= UINT32_MAX) {
		streams->input = INPUT_FILE;
		streams->input_offset = lseek(STDIN_FILENO, 0, SEEK_CUR);
		streams->input_size = status.st_size;
	}
	for (size_t i = 0; i < ARRAY_SIZE(caught); i++) {
		struct sigaction present;

		/* With no SA_RESTART, so that a signal ends a write that cannot go on. */
		if (!sigaction(caught[i], NULL, &present) && present.sa_handler != SIG_IGN)
			sigaction(caught[i], &(struct sigaction){ .sa_handler = note_signal }, NULL);
	}
}

/* The host's signal that has come since the last call, or 0. */
int streams_take_signal(void)
{
	return atomic_exchange(&last_signal, 0);
}

bool streams_have_signal(void)
{
	return last_signal;
}

/* Signals are let in only during the wait, so that none is missed. True if @fd is ready. */
static bool wait_on(int fd, short events, u64 nanoseconds)
{
	struct timespec limit = {
		nanoseconds / NANOSECONDS_PER_SECOND, nanoseconds % NANOSECONDS_PER_SECOND
	};
	struct pollfd awaited = { fd, events };
	sigset_t all, usual;
	bool ready;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	ready = !last_signal && !(events == POLLIN && terminal_is_stale()) &&
		ppoll(&awaited, 1, nanoseconds == WAIT_FOR_EVER ? NULL : &limit, &usual) > 0;
	sigprocmask(SIG_SETMASK, &usual, NULL);
	return ready;
}

/* Wait at most so long, for a signal or perhaps for input. True if there is input. */
bool streams_wait(bool for_input, u64 nanoseconds)
{
	return wait_on(for_input ? STDIN_FILENO : -1, POLLIN, nanoseconds);
}

/* A run must not depend on when bytes come. So time stands still until there is a whole line. */
static ssize_t read_line(u8 *bytes, u32 size)
{
	ssize_t done = 0, got = 1;

	while (got && done < size && (!done || bytes[done - 1] != '\n')) {
		errno = EINTR;
		got = streams_wait(true, WAIT_FOR_EVER) ? read(STDIN_FILENO, bytes + done, 1) : -1;
		if (got < 0)
			return done ? done : -1;
		done += got;
	}
	return done;
}

/* Return 0, NO_INPUT_YET or the host's errno. The caller moves a file's offset. */
int streams_read(const struct streams *streams, u8 *bytes, u32 size, u32 *done)
{
	ssize_t got;

	*done = 0;
	if (!size)
		return 0;
	if (streams->input == INPUT_FILE)
		got = pread(STDIN_FILENO, bytes, size, streams->input_offset);
	else if (streams->input == INPUT_PIPE)
		got = read_line(bytes, size);
	else if (streams_wait(true, 0))
		got = read(STDIN_FILENO, bytes, size);
	else
		return NO_INPUT_YET;
	if (got < 0)
		return errno == EINTR || errno == EAGAIN ? NO_INPUT_YET : errno;
	*done = got;
	return 0;
}

/* Return 0 or the host's errno. As on V4's terminal, a signal drops what is not yet written. */
int streams_write(int fd, const u8 *bytes, u32 size)
{
	while (size) {
		ssize_t put = write(fd, bytes, size);

		if (put < 0 && errno != EAGAIN && errno != EINTR)
			return errno;
		bytes += max_t(ssize_t, put, 0);
		size -= max_t(ssize_t, put, 0);
		if (size && !wait_on(fd, POLLOUT, WAIT_FOR_EVER) && last_signal)
			break;
	}
	return 0;
}
