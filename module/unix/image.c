// SPDX-License-Identifier: GPL-2.0
/* The bytes of an image: a user block, then data, then the stack. */
#include "process.h"

/**
 * image_copy() - copy an image, and change its size on the way
 * @to: where it goes; this may be @from
 * @to_size: its new size
 * @from: where it is
 * @from_size: its present size
 *
 * The data keeps its start and the stack its top, and what is new between them is cleared.
 */
void image_copy(u8 *to, struct segments to_size, const u8 *from, struct segments from_size)
{
	size_t to_end = click_bytes(image_clicks(to_size));
	size_t from_end = click_bytes(image_clicks(from_size));
	size_t low = click_bytes(V4MEM_USER_CLICKS + min(to_size.data, from_size.data));
	size_t high = click_bytes(min(to_size.stack, from_size.stack));

	if (to != from)
		memcpy(to, from, low);
	memmove(to + to_end - high, from + from_end - high, high);
	memset(to + low, 0, to_end - high - low);
}

/**
 * image_fits() - check a size against the eight pages, maxmem and all of core
 * @machine: the machine
 * @size: of text, data and stack
 *
 * Return: whether a process may have that size.
 */
bool image_fits(const struct machine *machine, struct segments size)
{
	return layout_fits(size, min_t(u64, machine->maxmem, machine->longest_stretch));
}
