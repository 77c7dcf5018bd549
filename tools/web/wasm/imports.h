/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What tools/web/runtime/calls.js does for the C code, besides WASI's own calls.
 * Each returns a negative number of WASI's for an error.
 */
#ifndef V4MEM_WASM_IMPORTS_H
#define V4MEM_WASM_IMPORTS_H

#include <stdbool.h>
#include <stddef.h>

#define IMPORTED __attribute__((import_module("v4mem")))

/* The directory that every path is handed over with, unchanged. */
#define WORKING_DIRECTORY 3

IMPORTED int js_access(const char *path, int mode);
IMPORTED int js_duplicate(int fd);
IMPORTED int js_lock(int fd);
/* With no @model, only its owner may read it. */
IMPORTED int js_make_unique(char *template, const char *model);
IMPORTED int js_real_path(const char *path, char *real, size_t size);
IMPORTED int js_rename_as_new(const char *from, const char *to);

IMPORTED int js_catch_interrupt(void);
IMPORTED int js_was_interrupted(void);
IMPORTED int js_catch_signals(void);
IMPORTED int js_has_signal(void);
IMPORTED int js_take_signal(void);
IMPORTED int js_remove_if_killed(const char *path);
IMPORTED int js_survive_broken_pipe(bool survive);
IMPORTED int js_raise_broken_pipe(void);

IMPORTED int js_wait(bool for_input, double milliseconds);
IMPORTED int js_terminal_set(bool echo, bool raw);
IMPORTED int js_terminal_rows(void);
IMPORTED int js_terminal_columns(void);
/* The line then comes on the standard input. */
IMPORTED int js_prompt(void);

/* errors.c. As a system call ends: -1 and errno for an error, or else @result itself. */
int from_import(int result);

#endif
