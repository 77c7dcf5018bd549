// SPDX-License-Identifier: GPL-2.0
/* With xv6's headers, the C library's names and a main(). It gives the top of the heap back. */
#include "kernel/types.h"
#include "user/user.h"

void *malloc(uint size)
{
	uint64 *header = (uint64 *)sbrk(8 + (size + 7) / 8 * 8);

	*header = (size + 7) / 8 * 8;
	return header + 1;
}

void free(void *block)
{
	uint64 size = ((uint64 *)block)[-1];

	if ((char *)block + size == sbrk(0))
		sbrk(-8 - size);
}

int main(void)
{
	return !malloc(1);
}
