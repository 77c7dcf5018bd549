/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the tool has to say besides its results. A message is data first. On a command line it
 * becomes a line of the standard error, and the page takes it as it is.
 */
#ifndef V4MEMCTL_MESSAGES_H
#define V4MEMCTL_MESSAGES_H

#include <stdarg.h>

#include "base.h"

enum exit_status {
	EXIT_FINE,
	EXIT_REFUSED,		/* an expectation failed, or the module said no */
	EXIT_TROUBLE,		/* nothing could be carried out */
	EXIT_INTERRUPTED = 130,	/* as a shell reports Ctrl-C */
};

/* tools/web/runtime/calls.js names these in the same order. */
enum message_kind {
	MESSAGE_PLAIN,		/* mostly a mistake */
	MESSAGE_NOTE,		/* the work goes on */
	MESSAGE_WRONG_ANSWER,
};

struct message {
	enum message_kind kind;
	const char *path;	/* of the file that it is about, or NULL */
	size_t line;
	const char *option;	/* that it is about, without the dashes; or NULL */
	bool names_program;
};

typedef void message_fn(const struct message *message, const char *text);

/* From now on @take gets every message, and the reader has no command line. */
void messages_go_to_page(message_fn *take);
bool is_for_page(void);

/* For advice that depends on what the reader can do. */
static inline const char *worded(const char *for_command_line, const char *for_page)
{
	return is_for_page() ? for_page : for_command_line;
}

__printf(2, 0) void vsend_message(struct message message, const char *format, va_list args);
__printf(2, 3) void send_message(struct message message, const char *format, ...);

/* All but the first put the program's name before the text. */
__printf(1, 2) void tell_user(const char *format, ...);
__printf(1, 0) void vannounce(const char *format, va_list args);
__printf(1, 2) void announce(const char *format, ...);
__printf(2, 3) __noreturn void die(enum exit_status status, const char *format, ...);
__printf(2, 3) __noreturn void die_of_option(const char *option, const char *format, ...);

#endif
