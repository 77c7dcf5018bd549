// SPDX-License-Identifier: GPL-2.0
/* A pager's transfers, to and from the blocks that it has been lent. */
#include "loan.h"
#include "process.h"

#define BUFFER_BLOCKS ((u64)SWAP_BUFFER_BYTES / V4MEM_BLOCK)

/* The next part of @blocks that fits the device's buffer, by its place on the device. */
static struct holding next_piece(const struct loan *loan, struct v4mem_extent blocks, u64 done)
{
	return (struct holding){
		.extent.address = loan->extent.address + blocks.address + done,
		.extent.size = min(blocks.size - done, BUFFER_BLOCKS),
		.owner = loan->held.owner,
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
	piece.extent = EXTENT(loan->extent.address + blocks.address, blocks.size);
	swap_report_failure(machine, &piece, V4MEM_WHY_CHECKSUM);
	return -EIO;
}
