// SPDX-License-Identifier: GPL-2.0
#include <sys/stat.h>
#include <unistd.h>

#include "streams.h"
#include "terminal.h"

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
	system_catch_signals();
}

/* A run must not depend on when bytes come. So time stands still until there is a whole line. */
static ssize_t read_line(u8 *bytes, u32 size)
{
	ssize_t done = 0, got = 1;

	while (got && done < size && (!done || bytes[done - 1] != '\n')) {
		errno = EINTR;
		got = system_wait(true, WAIT_FOR_EVER) ? read(STDIN_FILENO, bytes + done, 1) : -1;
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
	else if (system_wait(true, 0))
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
		if (size && !system_wait_to_write(fd) && system_has_signal())
			break;
	}
	return 0;
}
