/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that the tool needs of a system, beyond C and POSIX's plain calls on files.
 * tools/host/linux has these functions for Linux, and tools/web/wasm for WebAssembly.
 */
#ifndef V4MEMCTL_SYSTEM_H
#define V4MEMCTL_SYSTEM_H

#include "util.h"

#define WAIT_FOR_EVER UINT64_MAX

/* By Linux's numbers, which go into the exit status. */
enum host_signal {
	HOST_INTERRUPT = 2,
	HOST_QUIT = 3,
	HOST_BROKEN_PIPE = 13,
};

struct terminal_size {
	int rows;
	int columns;
};

void system_start(void);

/* The first Ctrl-C is only noted, so that long work can stop in order. A second ends the program. */
void system_catch_interrupt(void);
bool system_was_interrupted(void);

/* From now on, every signal that would end the program is only noted. */
void system_catch_signals(void);
bool system_has_signal(void);
/* The one that has come since the last call, or 0. */
int system_take_signal(void);

/* @path must last, and may be empty by the time that a signal ends the program. */
void system_remove_if_killed(const char *path);
/* Whether a write to a pipe that nobody reads only fails, or ends the program. */
void system_survive_broken_pipe(bool survive);
void system_raise_broken_pipe(void);

/* Each also ends at a signal that is caught. They return whether the stream is ready. */
bool system_wait(bool for_input, u64 nanoseconds);
bool system_wait_to_write(int fd);

/* False if the standard input is no terminal. Its usual modes come back when the program ends. */
bool system_terminal_start(void);
void system_terminal_set(bool echo, bool raw);
/* Set the modes again, if the user's shell has had the terminal meanwhile. */
void system_terminal_refresh(void);
/* Of the standard output; zeros if it has none. */
struct terminal_size system_terminal_size(void);

/* Lines from the terminal, with editing, completion and a history. */
void system_prompt_start(void);
/* A line that is not empty, which the caller frees; or NULL at the end of the input. */
char *system_prompt_read(void);
void system_prompt_finish(void);

/* Compile a replacement policy, and give it to the local copy of the module; or end the program. */
void system_add_policy(const char *path);

/* These return -1 and set errno if they fail. */

/* As mkstemp(), but with the owner and the rights of the file at @model, if there is one. */
int system_make_draft(char *template, const char *model);
/* As rename(), but it fails if there is a file at @to. */
int system_rename_as_new(const char *from, const char *to);
/* Until @fd and its copies are closed. EWOULDBLOCK if another has the lock. */
int system_lock(int fd);
int system_ioctl(int fd, unsigned int command, void *argument);

#endif
