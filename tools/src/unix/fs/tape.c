// SPDX-License-Identifier: GPL-2.0
#include "tape.h"
#include "unaligned.h"

/* Each record stands between two copies of its length. */
#define LENGTH_BYTES	4
#define RECORD_BYTES	(V4MEM_BLOCK + 2 * LENGTH_BYTES)
#define ERROR_FLAG	0x80000000	/* in both, if the drive could not read the record */
#define FIRST_RECORD	75		/* of the disk */

static bool is_whole_record(const u8 *image, size_t size, size_t number)
{
	size_t start = number * RECORD_BYTES, end = start + RECORD_BYTES;

	return end <= size && (get_unaligned_le32(image + start) & ~ERROR_FLAG) == V4MEM_BLOCK &&
	       (get_unaligned_le32(image + end - LENGTH_BYTES) & ~ERROR_FLAG) == V4MEM_BLOCK;
}

bool is_a_tape(const u8 *image, size_t size)
{
	return is_whole_record(image, size, 0);
}

/* Copy the blocks to @disk, up to the first record that is not a good one. Return how many. */
size_t tape_unpack(const u8 *image, size_t size, u8 *disk, bool *ends_at_error)
{
	size_t blocks = 0;

	*ends_at_error = false;
	for (size_t number = 0; (number + 1) * RECORD_BYTES <= size; number++) {
		const u8 *record = image + number * RECORD_BYTES;

		*ends_at_error = number >= FIRST_RECORD && record[LENGTH_BYTES - 1] == ERROR_FLAG >> 24;
		if (*ends_at_error || !is_whole_record(image, size, number))
			break;
		if (number >= FIRST_RECORD)
			memcpy(disk + blocks++ * V4MEM_BLOCK, record + LENGTH_BYTES, V4MEM_BLOCK);
	}
	return blocks;
}
