/* SPDX-License-Identifier: GPL-2.0 */
/* It stands for each of xv6's headers, with what an allocator needs of those. */
#ifndef V4MEM_XV6_H
#define V4MEM_XV6_H

#include <stdint.h>
#include <string.h>

#define uchar		unsigned char
#define ushort		unsigned short
#define uint		unsigned int
#define uint8		uint8_t
#define uint16		uint16_t
#define uint32		uint32_t
#define uint64		uint64_t
#define SBRK_ERROR	((char *)-1)
#define PGSIZE		4096

char *sbrk(intptr_t bytes);

#endif
