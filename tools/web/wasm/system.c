// SPDX-License-Identifier: GPL-2.0
/* lib/system.h for WebAssembly. Nearly all of it is JavaScript's to answer. */
#include <math.h>

#include "cmd/subcommand.h"
#include "imports.h"
#include "lib/system.h"

#define NANOSECONDS_PER_MILLISECOND 1e6

/* musl's own buffer is so small that a long run would spend its time on calls to JavaScript. */
void system_start(void)
{
	static char buffer[1 << 16];

	setvbuf(stdout, buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof(buffer));
}

void system_catch_interrupt(void)
{
	js_catch_interrupt();
}

bool system_was_interrupted(void)
{
	return js_was_interrupted();
}

void system_catch_signals(void)
{
	js_catch_signals();
}

bool system_has_signal(void)
{
	return js_has_signal();
}

int system_take_signal(void)
{
	return js_take_signal();
}

void system_remove_if_killed(const char *path)
{
	js_remove_if_killed(path);
}

void system_survive_broken_pipe(bool survive)
{
	js_survive_broken_pipe(survive);
}

void system_raise_broken_pipe(void)
{
	js_raise_broken_pipe();
}

bool system_wait(bool for_input, u64 nanoseconds)
{
	if (nanoseconds == WAIT_FOR_EVER)
		return js_wait(for_input, INFINITY);
	return js_wait(for_input, nanoseconds / NANOSECONDS_PER_MILLISECOND);
}

/* A write does its own waiting here. */
bool system_wait_to_write(int fd)
{
	return !system_has_signal();
}

bool system_terminal_start(void)
{
	return isatty(STDIN_FILENO);
}

void system_terminal_set(bool echo, bool raw)
{
	js_terminal_set(echo, raw);
}

/* The modes are not the real terminal's, so no other program can have changed them. */
void system_terminal_refresh(void)
{
}

struct terminal_size system_terminal_size(void)
{
	return (struct terminal_size){ .rows = js_terminal_rows(), .columns = js_terminal_columns() };
}

void system_prompt_start(void)
{
}

char *system_prompt_read(void)
{
	char *line = NULL;
	size_t size;

	fflush(stdout);
	js_prompt();
	if (getline(&line, &size, stdin) > 0)
		return line;
	free(line);
	return NULL;
}

void system_prompt_finish(void)
{
}

int system_make_draft(char *template, const char *model)
{
	return from_import(js_make_unique(template, model));
}

int system_rename_as_new(const char *from, const char *to)
{
	return from_import(js_rename_as_new(from, to));
}

int system_lock(int fd)
{
	return from_import(js_lock(fd));
}

/* No device is ever opened, as --local is implied. */
int system_ioctl(int fd, unsigned int command, void *argument)
{
	errno = ENOTTY;
	return -1;
}

void system_add_policy(const char *path)
{
	die(EXIT_TROUBLE, "--mine needs a C compiler, and there is none here; use Linux's v4memctl");
}

enum exit_status do_grade(const struct invocation *invocation)
{
	die(EXIT_TROUBLE, "grade needs a C compiler, and there is none here; use Linux's v4memctl");
}
