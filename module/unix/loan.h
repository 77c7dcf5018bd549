/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Lending swap
 *
 * The machine does not page, but it lends blocks of its swap device to pagers. A loan
 * is one extent, taken from the swap map as an image's is.
 *
 * A loan outlives a boot, as it is another caller's data. The new machine finds those
 * blocks taken, as far as they lie in its swap. The device cannot be given up meanwhile.
 */
#ifndef V4MEM_LOAN_H
#define V4MEM_LOAN_H

#include "machine.h"

/* One that is all zero has no blocks. */
struct loan {
	struct v4mem_extent blocks;	/* on the device */
	struct holding in_swap;		/* those of them that lie in this boot's swap */
};

int loan_renew(struct machine *machine, struct loan *loan, u64 blocks, u64 borrower);
void loan_end(struct machine *machine, struct loan *loan);
int loans_reserve(struct machine *fresh);
void loans_carry_over(struct machine *fresh);
int loan_write(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	       const u8 *bytes, u64 *checksum);
int loan_read(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	      u8 *bytes, u64 checksum);

#endif
