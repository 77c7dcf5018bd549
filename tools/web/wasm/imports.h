/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What tools/web/runtime/calls.js does for the C code, besides WASI's own calls.
 * Each returns a negative number of WASI's for an error.
 */
#ifndef V4MEM_WASM_IMPORTS_H
#define V4MEM_WASM_IMPORTS_H

#include <stdbool.h>
#include <stddef.h>

#define IMPORTED(name) __attribute__((import_module("v4mem"), import_name(#name)))

/* The directory that every path is handed over with, unchanged. */
#define WORKING_DIRECTORY 3

IMPORTED(access) int js_access(const char *path, int mode);
IMPORTED(duplicate) int js_duplicate(int fd);
IMPORTED(lock) int js_lock(int fd);
/* With no @model, only its owner may read it. */
IMPORTED(make_unique) int js_make_unique(char *template, const char *model);
IMPORTED(real_path) int js_real_path(const char *path, char *real, size_t size);
IMPORTED(rename_as_new) int js_rename_as_new(const char *from, const char *to);

IMPORTED(catch_interrupt) int js_catch_interrupt(void);
IMPORTED(was_interrupted) int js_was_interrupted(void);
IMPORTED(catch_signals) int js_catch_signals(void);
IMPORTED(has_signal) int js_has_signal(void);
IMPORTED(take_signal) int js_take_signal(void);
IMPORTED(remove_if_killed) int js_remove_if_killed(const char *path);
IMPORTED(survive_broken_pipe) int js_survive_broken_pipe(bool survive);
IMPORTED(raise_broken_pipe) int js_raise_broken_pipe(void);

IMPORTED(wait) int js_wait(bool for_input, double milliseconds);
IMPORTED(terminal_set) int js_terminal_set(bool echo, bool raw);
IMPORTED(terminal_rows) int js_terminal_rows(void);
IMPORTED(terminal_columns) int js_terminal_columns(void);
/* The line then comes on the standard input. */
IMPORTED(prompt) int js_prompt(void);

/* Only for the page. */
IMPORTED(message) int js_message(int kind, size_t line, const char *option, const char *text);
IMPORTED(started) int js_started(const char *program);

/* errors.c. As a system call ends: -1 and errno for an error, or else @result itself. */
int from_import(int result);

#endif
