// SPDX-License-Identifier: GPL-2.0
#define XXH_INLINE_ALL
#include <time.h>
#include <xxhash.h>

#include "lib/portable.h"

void bitmap_fill_range(unsigned long *map, unsigned long start, unsigned long count, bool set)
{
	while (count) {
		unsigned long shift = start % BITS_PER_LONG;
		unsigned long width = min(count, BITS_PER_LONG - shift);
		unsigned long mask = ~0UL >> (BITS_PER_LONG - width) << shift;
		unsigned long *word = &map[start / BITS_PER_LONG];

		*word = set ? *word | mask : *word & ~mask;
		start += width;
		count -= width;
	}
}

unsigned long bitmap_search(const unsigned long *map, unsigned long size, unsigned long start,
			    unsigned long invert)
{
	for (; start < size; start += BITS_PER_LONG - start % BITS_PER_LONG) {
		unsigned long word = (map[start / BITS_PER_LONG] ^ invert) >> start % BITS_PER_LONG;

		if (word)
			return min(size, start + __builtin_ctzl(word));
	}
	return size;
}

/* In halves, as a 32-bit host has no integer of 128 bits. @shift is from 1 to 63. */
u64 mul_u64_u64_shr(u64 a, u64 b, unsigned int shift)
{
	u64 a_low = (u32)a, a_high = a >> 32, b_low = (u32)b, b_high = b >> 32;
	u64 first = a_high * b_low + (a_low * b_low >> 32);
	u64 second = a_low * b_high + (u32)first;
	u64 high = a_high * b_high + (first >> 32) + (second >> 32);

	return high << (64 - shift) | a * b >> shift;
}

void *memchr_inv(const void *bytes, int value, size_t size)
{
	for (const u8 *byte = bytes; size--; byte++)
		if (*byte != value)
			return (void *)byte;
	return NULL;
}

void strscpy(char *to, const char *from, size_t size)
{
	*(char *)mempcpy(to, from, strnlen(from, size - 1)) = '\0';
}

u64 xxh64(const void *bytes, size_t size, u64 seed)
{
	return XXH64(bytes, size, seed);
}

/* No file that was written beforehand can be made to fit it, which is all that the hash tables need. */
u64 get_random_u64(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return xxh64(&now.tv_nsec, sizeof(now.tv_nsec), now.tv_sec);
}

static bool never(void)
{
	return false;
}

bool (*host_is_interrupted)(void) = never;

static unsigned int locks_held;

int mutex_lock_killable(struct mutex *lock)
{
	if (lock->held)
		abort();
	lock->held = true;
	locks_held++;
	return 0;
}

void mutex_unlock(struct mutex *lock)
{
	lock->held = false;
	locks_held--;
}

/* Only the first page is known to be unmapped. Every test also checks the rule on locks. */
static bool would_fault(const void *bytes)
{
	if (locks_held)
		abort();
	return (uintptr_t)bytes < V4MEM_FRAME;
}

/* These three return true if they fail. */
bool copy_user(void *to, const void *from, size_t size)
{
	if (!size)
		return false;
	if (would_fault(to) || would_fault(from))
		return true;
	memcpy(to, from, size);
	return false;
}

bool copy_to_user_nofault(void *to, const void *from, size_t size)
{
	if ((uintptr_t)to < V4MEM_FRAME || host_fault(HOST_FAULT_ABSENT_PAGE))
		return true;
	memcpy(to, from, size);
	return false;
}

bool clear_user(void *to, size_t size)
{
	if (!size)
		return false;
	if (would_fault(to))
		return true;
	memset(to, 0, size);
	return false;
}

int copy_struct_from_user(void *to, size_t size, const void *from, size_t from_size)
{
	if (copy_user(to, from, size))
		return -EFAULT;
	return memchr_inv((const u8 *)from + size, 0, from_size - size) ? -E2BIG : 0;
}

void list_splice(struct list_head *list, struct list_head *head)
{
	while (!list_empty(list)) {
		struct list_head *last = list->prev;

		list_move(last, head);
	}
}

/* A merge sort, which keeps equals in their order as the kernel's does. */
void list_sort(void *context, struct list_head *head,
	       int (*is_after)(void *, const struct list_head *, const struct list_head *))
{
	struct list_head front, *place;
	size_t count = 0;

	for (place = head->next; place != head; place = place->next)
		count++;
	if (count < 2)
		return;
	INIT_LIST_HEAD(&front);
	for (size_t i = 0; i < count / 2; i++) {
		place = head->next;
		list_move_tail(place, &front);
	}
	list_sort(context, &front, is_after);
	list_sort(context, head, is_after);

	for (place = head->next; !list_empty(&front);) {
		struct list_head *link = front.next;

		while (place != head && is_after(context, link, place))
			place = place->next;
		list_move_tail(link, place);
	}
}
