// SPDX-License-Identifier: GPL-2.0
#include "loan.h"
#include "process.h"

#define BUFFER_BLOCKS ((u64)SWAP_BUFFER_BYTES / V4MEM_BLOCK)

/* Take those of a loan's blocks that lie in the machine's swap, where they are free. */
static void hold(struct machine *machine, struct loan *loan)
{
	struct area *swap = &machine->swap;
	u64 start = max(loan->blocks.address, swap->extent.address);
	u64 end = min(extent_end(loan->blocks), extent_end(swap->extent));
	struct v4mem_extent below;

	loan->in_swap.extent = EXTENT(0, 0);
	if (start >= end)
		return;
	/* A hole is cut only from its start, so what lies below is taken for a moment too. */
	below = map_hole_at(&swap->map, start);
	below.size = start - below.address;
	if (below.size)
		WARN_ON_ONCE(map_claim(&swap->map, below, NOBODY));
	WARN_ON_ONCE(map_claim(&swap->map, EXTENT(start, end - start), loan->in_swap.owner));
	if (below.size)
		WARN_ON_ONCE(map_free(&swap->map, below, NOBODY));
	area_hold(swap, &loan->in_swap, EXTENT(start, end - start));
}

/**
 * loan_end() - give a loan's blocks back, if it has any
 * @machine: the machine
 * @loan: the loan
 */
void loan_end(struct machine *machine, struct loan *loan)
{
	if (!loan->blocks.size)
		return;
	area_release(&machine->swap, &loan->in_swap);
	tree_remove_key(&machine->loans, loan->blocks.address);
	loan->blocks = EXTENT(0, 0);
}

/**
 * loan_renew() - lend blocks, in place of those that a loan has
 * @machine: the machine
 * @loan: the loan; its old blocks may be among the new ones
 * @blocks: how many; not 0
 * @borrower: the pager's id
 *
 * Return: 0, -ENOMEM, or -ENOSPC if swap has no such hole. A refusal leaves the loan as it was.
 */
int loan_renew(struct machine *machine, struct loan *loan, u64 blocks, u64 borrower)
{
	struct owner owner = OWNER(V4MEM_ROLE_PAGER, borrower);
	struct v4mem_extent old = loan->blocks, taken;
	int err = 0;

	if (tree_reserve_more(&machine->loans, 1) ||
	    area_reserve(&machine->swap, machine_holdings(machine) + 1))
		return -ENOMEM;
	loan_end(machine, loan);
	if (map_alloc(&machine->swap.map, blocks, owner, &taken)) {
		err = -ENOSPC;
		loan->blocks = old;
		hold(machine, loan);
	} else {
		*loan = (struct loan){ .blocks = taken, .in_swap.owner = owner };
		area_hold(&machine->swap, &loan->in_swap, taken);
	}
	if (loan->blocks.size)
		tree_insert_item(&machine->loans, loan->blocks.address, loan);
	return err;
}

/**
 * loans_reserve() - set aside the memory that loans_carry_over() needs
 * @fresh: a machine that is being booted
 *
 * Return: 0, or -ENOMEM.
 */
int loans_reserve(struct machine *fresh)
{
	return fresh->loans.count ? area_reserve(&fresh->swap, fresh->loans.count) : 0;
}

/**
 * loans_carry_over() - take the blocks of every loan out of a new swap map
 * @fresh: a machine that has just been booted
 */
void loans_carry_over(struct machine *fresh)
{
	struct tree_cursor cursor;
	const struct pair *pair;

	tree_for_each(pair, &fresh->loans, &cursor) {
		hold(fresh, pair_item(pair));
		cond_resched();
	}
}

/* The next part of @blocks that fits the device's buffer, by its place on the device. */
static struct holding next_piece(const struct loan *loan, struct v4mem_extent blocks, u64 done)
{
	return (struct holding){
		.extent.address = loan->blocks.address + blocks.address + done,
		.extent.size = min(blocks.size - done, BUFFER_BLOCKS),
		.owner = loan->in_swap.owner,
	};
}

/**
 * loan_write() - write to some blocks of a loan
 * @machine: the machine
 * @loan: the loan
 * @blocks: which, counted from its start
 * @bytes: enough to fill them
 * @checksum: gets that of the bytes
 *
 * Return: 0, or -EIO.
 */
int loan_write(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	       const u8 *bytes, u64 *checksum)
{
	struct swap_device *device = machine->device;

	for (u64 done = 0; done < blocks.size; done += BUFFER_BLOCKS) {
		struct holding piece = next_piece(loan, blocks, done);
		size_t size = piece.extent.size * V4MEM_BLOCK;
		int err;

		memcpy(device->buffer, bytes + done * V4MEM_BLOCK, size);
		err = device->write(device, piece.extent);
		memset(device->buffer, 0, size);
		if (err) {
			swap_report_failure(machine, &piece, V4MEM_WHY_DISK);
			return -EIO;
		}
		machine->counters.blocks_written += piece.extent.size;
	}
	*checksum = xxh64(bytes, blocks.size * V4MEM_BLOCK, 0);
	return 0;
}

/**
 * loan_read() - read what loan_write() has written
 * @machine: the machine
 * @loan: the loan
 * @blocks: which, counted from its start
 * @bytes: gets them; after an error they are not to be used
 * @checksum: as loan_write() gave it
 *
 * Return: 0, or -EIO.
 */
int loan_read(struct machine *machine, const struct loan *loan, struct v4mem_extent blocks,
	      u8 *bytes, u64 checksum)
{
	struct swap_device *device = machine->device;
	struct holding piece = next_piece(loan, blocks, 0);

	for (u64 done = 0; done < blocks.size; done += BUFFER_BLOCKS) {
		size_t size;
		int err;

		piece = next_piece(loan, blocks, done);
		size = piece.extent.size * V4MEM_BLOCK;
		err = device->read(device, piece.extent);
		memcpy(bytes + done * V4MEM_BLOCK, device->buffer, size);
		memset(device->buffer, 0, size);
		if (err) {
			swap_report_failure(machine, &piece, V4MEM_WHY_DISK);
			return -EIO;
		}
		machine->counters.blocks_read += piece.extent.size;
	}
	if (xxh64(bytes, blocks.size * V4MEM_BLOCK, 0) == checksum)
		return 0;
	piece.extent = EXTENT(loan->blocks.address + blocks.address, blocks.size);
	swap_report_failure(machine, &piece, V4MEM_WHY_CHECKSUM);
	return -EIO;
}
