// SPDX-License-Identifier: GPL-2.0
#include <time.h>

#include "util.h"

const char *errno_name(int error)
{
	const char *name = strerrorname_np(error);

	return name ? name : "EUNKNOWN";
}

void *reallocate(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ? count : 1, size);
	if (!memory)
		die(EXIT_TROUBLE, "out of memory");
	return memory;
}

void *allocate_zeroed(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		die(EXIT_TROUBLE, "out of memory");
	return memory;
}

/* For one more item in an array of @count. It doubles whenever that reaches a power of two. */
void *make_room(void *array, size_t count, size_t size)
{
	return count & (count - 1) ? array : reallocate(array, 2 * count, size);
}

char *duplicate_part(const char *string, size_t length)
{
	char *copy = strndup(string, length);

	if (!copy)
		die(EXIT_TROUBLE, "out of memory");
	return copy;
}

char *duplicate(const char *string)
{
	return duplicate_part(string, strlen(string));
}

/* The value of an environment variable, or @fallback if it is not set. */
const char *getenv_or(const char *name, const char *fallback)
{
	const char *value = getenv(name);

	return value ? value : fallback;
}

u64 monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NANOSECONDS_PER_SECOND + now.tv_nsec;
}

u64 random_between(u64 *state, u64 low, u64 high)
{
	u64 mixed = *state += 0x9e3779b97f4a7c15;

	mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
	mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
	return low + (mixed ^ mixed >> 31) % (high - low + 1);
}
