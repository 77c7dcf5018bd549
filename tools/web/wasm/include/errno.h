/* SPDX-License-Identifier: GPL-2.0 */
/*
 * In place of wasi-libc's header, which has other numbers and lacks some names. The module's code
 * is Linux's, and V4's programs are given its first 30 errors as they are.
 */
#ifndef V4MEM_WASM_ERRNO_H
#define V4MEM_WASM_ERRNO_H

#include <asm-generic/errno.h>
#include <string.h>

int *linux_errno(void);
const char *linux_strerror(int error);
const char *strerrorname_np(int error);

/* printf's %m would go past these, so the portable code does without it. */
#define errno		(*linux_errno())
#define strerror	linux_strerror

#endif
