/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What JavaScript calls. An instance serves one command, as a process does: it gets its words as
 * WASI's arguments, and ends with exit().
 */
#ifndef V4MEM_WASM_ENTRIES_H
#define V4MEM_WASM_ENTRIES_H

#include "lib/util.h"

#define EXPORTED_GIVING(type, name) \
	type name(void); \
	__attribute__((export_name(#name))) type name(void)
#define EXPORTED(name) EXPORTED_GIVING(void, name)

/* As much as --local has. */
#define CORE_BYTES (4 << 20)

char **get_words(int *count);

#endif
