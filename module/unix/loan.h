/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Lending core and swap
 *
 * The machine does not page, but it lends to pagers: blocks of swap for their slots, and
 * core for the frames of one that can be mapped. Each is one extent, taken from the map as
 * an image's is.
 *
 * A loan outlives a boot, as it is another caller's data. The new machine finds it taken,
 * as far as it lies in that machine's core or swap. The device cannot be given up meanwhile.
 *
 * Lent core never moves, as Linux's page tables lead to it. So loans part core into stretches,
 * and a process must fit into the longest. No loan is made that would leave one too large.
 */
#ifndef V4MEM_LOAN_H
#define V4MEM_LOAN_H

#include "machine.h"

/* One that is all zero is empty. */
struct loan {
	struct v4mem_extent extent;
	struct holding held;		/* the part of it that lies in this boot's core or swap */
};

/* What one pager has borrowed. */
struct loans {
	struct loan frames;		/* in clicks; it starts at a page of Linux's */
	struct loan slots;		/* in blocks */
};

static inline bool has_borrowed(const struct loans *loans)
{
	return loans->frames.extent.size || loans->slots.extent.size;
}

/* loan.c */
int loans_renew(struct machine *machine, struct loans *loans, u64 clicks, u64 blocks, u64 borrower);
void loans_end(struct machine *machine, struct loans *loans);
int loans_reserve(struct machine *fresh);
void loans_carry_over(struct machine *fresh);

/* loan_io.c */
int loan_write(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	       const u8 *bytes, u64 *checksum);
int loan_read(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	      u8 *bytes, u64 checksum);

#endif
