/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What JavaScript calls. An instance serves one command, as a process does: it gets its words as
 * WASI's arguments, and ends with exit().
 */
#ifndef V4MEM_WASM_ENTRIES_H
#define V4MEM_WASM_ENTRIES_H

#include "lib/util.h"

#define EXPORTED(name) \
	void name(void); \
	__attribute__((export_name(#name))) void name(void)

/* For one that answers yes or no. */
#define EXPORTED_TEST(name) \
	bool name(void); \
	__attribute__((export_name(#name))) bool name(void)

/* As much as --local has. */
#define CORE_BYTES (4 << 20)

char **get_words(int *count);

#endif
