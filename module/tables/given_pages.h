/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: A given page table
 *
 * It has one level, and lists only its valid pages. An exercise may also give what a TLB in
 * front of it holds, and the free frames. The TLB is asked first, and never changes by itself.
 */
#ifndef V4MEM_GIVEN_PAGES_H
#define V4MEM_GIVEN_PAGES_H

#include "lib/tree.h"

/* A page's number is its tag times the count of sets, plus its set. */
struct given_tlb {
	u32 sets;			/* 0 if there is no TLB */
	u32 ways;
	u32 *used;			/* the entries of each set that have been given */
	struct tree pages;		/* (page, frame) */
};

struct given_pages {
	u64 page_size;			/* any, as some books use 100 */
	struct tree valid;		/* (page, frame), with room for a page in each free frame */
	struct given_tlb tlb;
	u64 *free_frames;
	u32 free_count;
	u32 taken;			/* of those */
};

int given_pages_init(struct given_pages *table, u64 page_size, const struct v4mem_mapping *pages,
		     u32 count);
void given_pages_destroy(struct given_pages *table);
int given_pages_add_tlb(struct given_pages *table, u32 entries, u32 ways);
int given_pages_cache(struct given_pages *table, u64 set, const struct tree *entries);
int given_pages_set_free(struct given_pages *table, const u64 *frames, u32 count);
void given_pages_look_up(struct given_pages *table, struct v4mem_lookup *lookup);

#endif
