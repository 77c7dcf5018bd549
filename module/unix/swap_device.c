// SPDX-License-Identifier: GPL-2.0
#include "swap_device.h"

/*
 * Accept a device that holds @capacity blocks only if it was prepared for
 * v4mem, and take its size from the header. swap_refusal() explains the errors.
 */
int swap_device_read_header(struct swap_device *device, u64 capacity)
{
	const struct v4mem_swap_header *header = (const void *)device->buffer;

	if (capacity < V4MEM_SWAP_MIN_BLOCKS)
		return -ENOSPC;
	if (device->transfer(device, EXTENT(0, 1), false))
		return -EIO;
	if (memcmp(header->magic, V4MEM_SWAP_MAGIC, sizeof(header->magic)))
		return -EMEDIUMTYPE;
	if (le32_to_cpu(header->version) > V4MEM_SWAP_VERSION)
		return -EPROTONOSUPPORT;
	device->blocks = le64_to_cpu(header->blocks);
	if (!header->version || header->reserved || device->blocks < V4MEM_SWAP_MIN_BLOCKS)
		return -EUCLEAN;
	return device->blocks > capacity ? -EOVERFLOW : 0;
}
