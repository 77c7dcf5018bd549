/* SPDX-License-Identifier: GPL-2.0 */
/* What glibc has and wasi-libc lacks. This comes before every file of the WebAssembly build. */
#ifndef V4MEM_WASM_LIBC_GAPS_H
#define V4MEM_WASM_LIBC_GAPS_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Under other names, as some versions of wasi-libc have some of them, with other behaviour. */
#define access		gap_access
#define basename	gap_basename
#define dup		gap_dup
#define mkstemp		gap_mkstemp
#define qsort_r		gap_qsort_r
#define realpath	gap_realpath
#define tmpfile		gap_tmpfile

typedef int gap_compare_fn(const void *a, const void *b, void *context);

int gap_access(const char *path, int mode);
char *gap_basename(const char *path);
int gap_dup(int fd);
int gap_mkstemp(char *template);
void gap_qsort_r(void *items, size_t count, size_t size, gap_compare_fn *compare, void *context);
char *gap_realpath(const char *path, char *real);
FILE *gap_tmpfile(void);

#endif
