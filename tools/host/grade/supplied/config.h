/* SPDX-License-Identifier: GPL-2.0 */
/* A lab's own config.h and contracts.h have these. 'v4memctl grade' gives the two numbers. */
#ifndef ALIGNMENT
#define ALIGNMENT V4MEM_ALIGNMENT
#endif
#define MAX_HEAP V4MEM_MAX_HEAP

#define REQUIRES(condition)	((void)0)
#define ENSURES(condition)	((void)0)
#define ASSERT(condition)	((void)0)
