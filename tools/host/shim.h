/* SPDX-License-Identifier: GPL-2.0 */
/* Just enough of the kernel for the module's portable files to run in one thread of a program. */
#ifndef V4MEM_SHIM_H
#define V4MEM_SHIM_H

#include <assert.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base.h"
#include "shim_list.h"
#include "unaligned.h"

#define __user
#define __uninitialized
#define __must_hold(lock)
#define likely(condition)	__builtin_expect(!!(condition), 1)
#define unlikely(condition)	__builtin_expect(!!(condition), 0)
/* Without the barrier, gcc drops the call of a function that does nothing else. */
#define prefetch(address)	({ __builtin_prefetch(address); asm volatile(""); })
#define WARN_ON_ONCE(condition)	({ assert(!(condition)); false; })

/* Numbers */

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			ULLONG_MAX
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	((U64_MAX >> (63 - (high))) & (U64_MAX << (low)))
#define FIELD_GET(mask, word)	(((word) & (mask)) >> __builtin_ctzll(mask))
#define FIELD_PREP(mask, value)	(((typeof(mask))(value) << __builtin_ctzll(mask)) & (mask))
#define round_up(n, unit)	(DIV_ROUND_UP(n, unit) * (unit))
#define __ffs64			__builtin_ctzll
#define check_add_overflow	__builtin_add_overflow
#define check_mul_overflow	__builtin_mul_overflow
#define array_index_nospec(index, size) (index)
#define le32_to_cpu		le32toh
#define le64_to_cpu		le64toh
#define cpu_to_le32		htole32
#define cpu_to_le64		htole64
#define hash_64(n, bits)	((u32)((n) * 0x61c8864680b583ebULL >> (64 - (bits))))
#define swap(a, b)		({ __auto_type kept_ = (a); (a) = (b); (b) = kept_; })

static inline int fls64(u64 n)
{
	return n ? 64 - __builtin_clzll(n) : 0;
}

static inline u64 div64_u64_rem(u64 a, u64 b, u64 *remainder)
{
	*remainder = a % b;
	return a / b;
}

static inline s64 div_s64_rem(s64 a, s32 b, s32 *remainder)
{
	*remainder = a % b;
	return a / b;
}

static inline s32 sign_extend32(u32 n, int sign_bit)
{
	return (s32)(n << (31 - sign_bit)) >> (31 - sign_bit);
}

u64 mul_u64_u64_shr(u64 a, u64 b, unsigned int shift);

/* Errors in pointers */

#define ERR_PTR(error)		((void *)(long)(error))
#define PTR_ERR(pointer)	((long)(pointer))
#define PTR_ERR_OR_ZERO(pointer) ({ void *result_ = (pointer); IS_ERR(result_) ? PTR_ERR(result_) : 0; })
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)

/* Bits and bytes */

#define BITS_PER_LONG		(CHAR_BIT * sizeof(long))
#define BITS_TO_LONGS(bits)	DIV_ROUND_UP(bits, BITS_PER_LONG)
#define test_bit(bit, map)	((map)[(bit) / BITS_PER_LONG] >> (bit) % BITS_PER_LONG & 1)
#define __set_bit(bit, map)	bitmap_fill_range(map, bit, 1, true)
#define __clear_bit(bit, map)	bitmap_fill_range(map, bit, 1, false)
#define memzero_explicit(bytes, size)		memset(bytes, 0, size)
#define bitmap_set(map, start, count)		bitmap_fill_range(map, start, count, true)
#define bitmap_clear(map, start, count)		bitmap_fill_range(map, start, count, false)
#define find_next_bit(map, size, start)		bitmap_search(map, size, start, 0)
#define find_next_zero_bit(map, size, start)	bitmap_search(map, size, start, ~0UL)

void bitmap_fill_range(unsigned long *map, unsigned long start, unsigned long count, bool set);
unsigned long bitmap_search(const unsigned long *map, unsigned long size, unsigned long start,
			    unsigned long invert);
void *memchr_inv(const void *bytes, int value, size_t size);
void strscpy(char *to, const char *from, size_t size);
u64 xxh64(const void *bytes, size_t size, u64 seed);
u64 get_random_u64(void);

/* One thread */

struct mutex {
	bool held;
};

#define DEFINE_MUTEX(name)		struct mutex name
#define mutex_init(lock)		((lock)->held = false)
#define mutex_lock(lock)		((void)mutex_lock_killable(lock))
#define mutex_destroy(lock)		((void)(lock))
#define lockdep_assert_held(lock)	((lock)->held ? (void)0 : abort())
#define fatal_signal_pending(task)	host_fault(HOST_FAULT_SIGNAL)
#define signal_pending(task)		(fatal_signal_pending(task) || host_is_interrupted())
#define capable(capability)		true
#define try_module_get(module)		true
#define module_put(module)		((void)(module))

int mutex_lock_killable(struct mutex *lock);
void mutex_unlock(struct mutex *lock);

#define atomic_long_t			long
#define atomic_long_read(counter)	(*(counter))
#define atomic_long_set(counter, n)	(*(counter) = (n))
#define atomic_long_add_return(n, counter) (*(counter) += (n))
#define atomic_long_sub(n, counter)	(*(counter) -= (n))

/* Memory, the program's and its caller's */

#define gfp_t				unsigned int
#define GFP_KERNEL			0
#define GFP_KERNEL_ACCOUNT		0
#define __GFP_RETRY_MAYFAIL		0
#define __GFP_NOWARN			0
#undef PAGE_SIZE
#define PAGE_SIZE			4096
#define kvzalloc(size, flags)		((void)(flags), host_fault(HOST_FAULT_MEMORY) ? NULL : calloc(1, size))
#define kvfree				free
#define kvfree_sensitive(memory, size)	free(memory)
#define KMALLOC_MAX_SIZE		(4 << 20)
#define kmalloc_size_roundup(size)	(size)
#define kfree				free
#define u64_to_user_ptr(address)	((void *)(uintptr_t)(address))
#define copy_from_user			copy_user
#define copy_to_user			copy_user
#define strndup_user(string, size)	((string) ? strndup(string, size) : ERR_PTR(-EFAULT))

bool copy_user(void *to, const void *from, size_t size);
bool copy_to_user_nofault(void *to, const void *from, size_t size);
bool clear_user(void *to, size_t size);
int copy_struct_from_user(void *to, size_t size, const void *from, size_t from_size);

#include "host.h"

#endif
