// SPDX-License-Identifier: GPL-2.0
/* churn CHILDREN: a program to record. It and its children allocate at the same time. */
#include <mcheck.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define BLOCKS	100
#define ROUNDS	400

static void *blocks[BLOCKS];

static void churn(unsigned int seed)
{
	for (int round = 0; round < ROUNDS; round++) {
		void **block = &blocks[rand_r(&seed) % BLOCKS];
		size_t size = 1 + rand_r(&seed) % 2000;

		if (round % 5) {
			free(*block);
			*block = malloc(size);
		} else {
			*block = realloc(*block, size);
		}
	}
}

int main(int argc, char **argv)
{
	void *aligned;

	mtrace();
	for (int child = atoi(argv[1]); child; child--) {
		if (!fork()) {
			churn(child);
			return 0;
		}
	}
	churn(0);
	while (wait(NULL) > 0)
		;
	if (posix_memalign(&aligned, 64, 10000))
		return 1;
	free(malloc(300 << 20));
	free(aligned);
	return 0;
}
