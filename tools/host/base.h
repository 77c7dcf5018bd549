/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's names for small things, for all of the project's user-space code. */
#ifndef V4MEM_BASE_H
#define V4MEM_BASE_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#endif
#ifndef __printf
#define __printf(text, first)	__attribute__((__format__(printf, text, first)))
#endif
#ifndef __noreturn
#define __noreturn		__attribute__((__noreturn__))
#endif

#define DIV_ROUND_UP(n, unit)	(((n) + (unit) - 1) / (unit))
#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define div64_u64(a, b)		((u64)(a) / (b))
#define cond_resched()		((void)0)
#define clamp(n, low, high)	min(max(n, low), high)
#define container_of(member, type, field) ((type *)((uintptr_t)(member) - offsetof(type, field)))

#endif
