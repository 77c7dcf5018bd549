/* SPDX-License-Identifier: GPL-2.0 */
/* Between 'v4memctl grade' and driver.c. Either may have 32 bits, so all fields have 64. */
#ifndef V4MEM_GRADE_PROTOCOL_H
#define V4MEM_GRADE_PROTOCOL_H

#include <stdint.h>

/* The driver's descriptors. */
#define SOCKET_FD	100
#define HEAP_FD		101

/* On each side of the heap. A lab's own lies among other memory, so to read just past it does no harm. */
#define HEAP_MARGIN	65536
#define NO_BLOCK	UINT64_MAX
#define TEAM_TEXT	100

enum call_kind {
	CALL_INIT,
	CALL_MALLOC,
	CALL_FREE,
	CALL_REALLOC,
	CALL_TEAM,		/* the reply is the string numbered @size, in TEAM_TEXT bytes */
	CALL_TIME,		/* @size calls follow, on @block slots; they use @old_size bytes of heap */
};

/* A block is known by its offset from the heap's start; or, in a call that is timed, by its slot. */
struct call_request {
	uint64_t kind;
	uint64_t block;
	uint64_t size;
	uint64_t old_size;
};

struct call_reply {
	uint64_t result;	/* a block, or NO_BLOCK for NULL or a failed init; or nanoseconds */
	uint64_t heap_size;
	uint64_t was_refused;	/* the heap could not grow as far as this call asked */
	uint64_t has_realloc;
};

#endif
