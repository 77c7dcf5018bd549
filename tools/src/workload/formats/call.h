/* SPDX-License-Identifier: GPL-2.0 */
/* One call of an allocator, as valgrind or ltrace prints it. */
#ifndef V4MEMCTL_CALL_H
#define V4MEMCTL_CALL_H

#include "lib/util.h"

enum call_kind {
	CALL_ALLOC,
	CALL_REALLOC,
	CALL_FREE,
	CALL_OTHER,		/* such as malloc_usable_size */
};

struct call {
	enum call_kind kind;
	u64 pointer;		/* that it was given */
	u64 size;
	bool aligned;
	bool returns_status;	/* ltrace's posix_memalign, which does not show its block */
};

bool call_parse(const char *line, struct call *call);
size_t call_at(const char *text, struct call *call);
bool call_result(const char *line, u64 *result);

#endif
