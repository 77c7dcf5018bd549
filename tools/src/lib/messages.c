// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "messages.h"
#include "printable.h"

/* NULL on a command line. */
static void (*page)(const struct message *message, const char *text);

void messages_go_to_page(message_fn *take)
{
	page = take;
}

bool is_for_page(void)
{
	return page;
}

static void print_prefix(const struct message *message)
{
	if (message->names_program)
		fputs("v4memctl: ", stderr);
	if (message->path) {
		put_printable(message->path, stderr);
		fprintf(stderr, ":%zu: ", message->line);
	}
	if (message->kind == MESSAGE_NOTE)
		fputs("note: ", stderr);
	if (message->option)
		fprintf(stderr, "--%s: ", message->option);
}

/* A newline in a name is shown as text, unless the message may have lines of its own. */
static void print_message(const struct message *message, const char *text, const char *format)
{
	print_prefix(message);
	if (message->path || strchr(format, '\n'))
		put_printable_lines(text, stderr);
	else
		put_printable(text, stderr);
	if (!*format || format[strlen(format) - 1] != '\n')
		fputc('\n', stderr);
}

void vsend_message(struct message message, const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	fflush(stdout);
	if (page)
		page(&message, text ? text : "out of memory");
	else
		print_message(&message, text ? text : "out of memory", format);
	free(text);
}

void send_message(struct message message, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsend_message(message, format, args);
	va_end(args);
}

void tell_user(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsend_message((struct message){}, format, args);
	va_end(args);
}

void vannounce(const char *format, va_list args)
{
	vsend_message((struct message){ .names_program = true }, format, args);
}

void announce(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vannounce(format, args);
	va_end(args);
}

void die(enum exit_status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vannounce(format, args);
	va_end(args);
	exit(status);
}

void die_of_option(const char *option, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsend_message((struct message){ .option = option, .names_program = true }, format, args);
	va_end(args);
	exit(EXIT_TROUBLE);
}
