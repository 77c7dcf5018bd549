// SPDX-License-Identifier: GPL-2.0
/* Runs on the machine that builds, and prints the rows of wasm/errors.c. */
#include <stdio.h>
#include <string.h>

#define LAST_ERRNO 200

int main(void)
{
	for (int error = 1; error <= LAST_ERRNO; error++) {
		const char *name = strerrorname_np(error);

		if (!name)
			continue;
		printf("[%d] = { \"%s\", \"%s\",\n", error, name, strerror(error));
		printf("#ifdef %s\n%s\n#endif\n},\n", name, name);
	}
	return 0;
}
