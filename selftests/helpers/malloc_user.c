// SPDX-License-Identifier: GPL-2.0
/* malloc_user [threads|close|twice|huge]: an ordinary program, that checks what C promises of malloc. */
#include <malloc.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver.h"

#define BLOCKS 48

struct block {
	u8 *bytes;
	size_t size;
	u8 value;
};

static size_t any_size(struct dice *dice)
{
	return roll(dice, 30) ? roll(dice, 1 << roll(dice, 10)) : roll(dice, 40000);
}

static void renew(struct block *block, struct dice *dice)
{
	size_t size = any_size(dice), alignment = 16;
	int way = roll(dice, 5);

	check(all_equal(block->bytes, block->size, block->value));
	if (way < 2 && size) {
		block->bytes = way ? realloc(block->bytes, size) : reallocarray(block->bytes, size, 1);
		check(block->bytes && all_equal(block->bytes, min(size, block->size), block->value));
	} else {
		free(block->bytes);
		if (way == 2)
			alignment <<= roll(dice, 10);
		block->bytes = way == 2 ? aligned_alloc(alignment, size) : way == 3 ? calloc(size, 1) : malloc(size);
		check(block->bytes && (way != 3 || all_equal(block->bytes, size, 0)));
	}
	check((uintptr_t)block->bytes % alignment == 0 && malloc_usable_size(block->bytes) >= size);
	block->size = malloc_usable_size(block->bytes);
	block->value = 1 + roll(dice, 255);
	memset(block->bytes, block->value, block->size);
}

static void churn(struct block *blocks, u64 seed)
{
	struct dice dice = { .state = seed };

	for (int turn = 0; turn < 60 + scaled(2000); turn++)
		renew(&blocks[roll(&dice, BLOCKS)], &dice);
	for (int i = 0; i < BLOCKS; i++)
		check(all_equal(blocks[i].bytes, blocks[i].size, blocks[i].value));
}

static void *churn_alone(void *seed)
{
	struct block blocks[BLOCKS] = {};

	churn(blocks, (uintptr_t)seed);
	return NULL;
}

static void churn_in_child(struct block *blocks)
{
	pid_t child = fork();
	int status;

	churn(blocks, getpid());
	if (!child)
		_exit(0);
	check(waitpid(child, &status, 0) == child && !status);
}

static void refuse_the_impossible(void)
{
	/* By way of a string, or the compiler would refuse these calls itself. */
	size_t most = strtoul("-1", NULL, 10);
	void *bytes = malloc(10);

	check(!malloc(most) && errno == ENOMEM && !calloc(most / 2, 4) && !pvalloc(most));
	check(!realloc(bytes, most) && !memalign(most / 2 + 1, 1));
	check(posix_memalign(&bytes, 24, 1) == EINVAL && (uintptr_t)valloc(1) % getpagesize() == 0);
	/* Untouched, it takes no frame and no slot. */
	check(calloc(1, 70 << 20));
}

int main(int argc, char **argv)
{
	static struct block blocks[BLOCKS];
	const char *what = argc > 1 ? argv[1] : "";
	pthread_t threads[3];

	churn(blocks, 1);
	if (!strcmp(what, "threads")) {
		for (uintptr_t i = 0; i < ARRAY_SIZE(threads); i++)
			check(!pthread_create(&threads[i], NULL, churn_alone, (void *)i));
		churn_in_child(blocks);
		for (int i = 0; i < ARRAY_SIZE(threads); i++)
			pthread_join(threads[i], NULL);
	} else if (!strcmp(what, "close")) {
		closefrom(STDERR_FILENO + 1);
		churn(blocks, 2);
		execl(argv[0], argv[0], NULL);
		return 1;
	} else if (!strcmp(what, "twice")) {
		renew(&blocks[0], &(struct dice){});
		for (int i = 0; i < argc; i++)
			free(blocks[0].bytes);
	} else if (!strcmp(what, "huge")) {
		refuse_the_impossible();
	}
	puts("whole");
	return 0;
}
