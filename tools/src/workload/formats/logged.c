// SPDX-License-Identifier: GPL-2.0
/* What a real program's allocator did. A block is known by the address that it was given. */
#include "formats.h"

#define LOWEST_BLOCK 0x100

/* ltrace gives some of the C library's own calls the wrong names. */
static bool is_impossible(const struct blocks *blocks, u64 address, u64 size)
{
	bool impossible = address < LOWEST_BLOCK || size > V4MEM_MAX_JOB_MEMORY;

	if (impossible)
		assume(blocks, ASSUMED_MISNAMED);
	return impossible;
}

static void vacate(struct blocks *blocks, u64 address)
{
	if (block_free(blocks, BY_ID(address)))
		assume(blocks, ASSUMED_MISSED_FREE);
}

/* An @address of 0 is a failure. */
void logged_alloc(struct blocks *blocks, u64 address, u64 size)
{
	if (!address) {
		assume(blocks, ASSUMED_FAILED_CALL);
		return;
	}
	if (is_impossible(blocks, address, size))
		return;
	vacate(blocks, address);
	block_set(blocks, BY_ID(address), size);
}

void logged_free(struct blocks *blocks, u64 address)
{
	if (address && !block_free(blocks, BY_ID(address)))
		assume(blocks, ASSUMED_UNKNOWN_FREE);
}

void logged_realloc(struct blocks *blocks, u64 from, u64 to, u64 size)
{
	if (from && !to && !size) {
		logged_free(blocks, from);
	} else if (!from || !to) {
		logged_alloc(blocks, to, size);
	} else if (!is_impossible(blocks, to, size)) {
		if (!block_is_live(blocks, BY_ID(from)))
			assume(blocks, ASSUMED_UNKNOWN_REALLOC);
		if (to != from)
			vacate(blocks, to);
		block_rename(blocks, BY_ID(from), BY_ID(to));
		block_set(blocks, BY_ID(to), size);
	}
}

void logged_call(struct blocks *blocks, const struct call *call, u64 result)
{
	if (call->aligned && call->kind == CALL_ALLOC)
		assume(blocks, ASSUMED_ALIGNMENT);
	if (call->kind == CALL_ALLOC)
		logged_alloc(blocks, result, call->size);
	else if (call->kind == CALL_REALLOC)
		logged_realloc(blocks, call->pointer, result, call->size);
	else if (call->kind == CALL_FREE)
		logged_free(blocks, call->pointer);
}
