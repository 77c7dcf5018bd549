/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What tools/web/runtime/calls.js does for the C code, besides WASI's own calls.
 * Each returns a negative number of WASI's for an error.
 */
#ifndef V4MEM_WASM_IMPORTS_H
#define V4MEM_WASM_IMPORTS_H

#include <stdbool.h>
#include <stddef.h>

#define IMPORTED(name) __attribute__((import_module("v4mem"), import_name(#name))) js_##name

/* The directory that every path is handed over with, unchanged. */
#define WORKING_DIRECTORY 3

int IMPORTED(access)(const char *path, int mode);
int IMPORTED(duplicate)(int fd);
int IMPORTED(lock)(int fd);
/* With no @model, only its owner may read it. */
int IMPORTED(make_unique)(char *template, const char *model);
int IMPORTED(real_path)(const char *path, char *real, size_t size);
int IMPORTED(rename_as_new)(const char *from, const char *to);

int IMPORTED(catch_interrupt)(void);
int IMPORTED(was_interrupted)(void);
int IMPORTED(catch_signals)(void);
int IMPORTED(has_signal)(void);
int IMPORTED(take_signal)(void);
int IMPORTED(remove_if_killed)(const char *path);
int IMPORTED(survive_broken_pipe)(bool survive);
int IMPORTED(raise_broken_pipe)(void);

int IMPORTED(wait)(bool for_input, double milliseconds);
int IMPORTED(terminal_set)(bool echo, bool raw);
int IMPORTED(terminal_rows)(void);
int IMPORTED(terminal_columns)(void);
/* The line then comes on the standard input. */
int IMPORTED(prompt)(void);

/* errors.c. As a system call ends: -1 and errno for an error, or else @result itself. */
int from_import(int result);

#endif
