// SPDX-License-Identifier: GPL-2.0
/* It sets itself up before main(), and keeps its state in the heap. */
#include <unistd.h>

static size_t *alignment;

__attribute__((constructor)) static void set_up(void)
{
	alignment = sbrk(8);
	*alignment = 8;
}

void *my_malloc(size_t size)
{
	return sbrk((size + *alignment - 1) / *alignment * *alignment);
}

void my_free(void *block)
{
}
