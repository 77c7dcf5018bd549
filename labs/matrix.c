// SPDX-License-Identifier: GPL-2.0
/*
 * matrix rows|columns: fill a matrix in one of the two orders. Each row is one page of 4 KiB.
 * docs/linux.rst has the lab.
 */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROWS	32
#define COLUMNS	128
#define PAGE	4096

struct cell {
	atomic_char value;
	char padding[PAGE / COLUMNS - 1];
};

/* An atomic store, so that the compiler neither turns the loops inside out nor leaves them out. */
static void fill(struct cell *cell)
{
	atomic_store_explicit(&cell->value, 1, memory_order_relaxed);
}

int main(int argc, char **argv)
{
	struct cell (*matrix)[COLUMNS] = aligned_alloc(PAGE, ROWS * sizeof(*matrix));

	if (matrix && argc == 2 && !strcmp(argv[1], "rows")) {
		for (int row = 0; row < ROWS; row++)
			for (int column = 0; column < COLUMNS; column++)
				fill(&matrix[row][column]);
	} else if (matrix && argc == 2 && !strcmp(argv[1], "columns")) {
		for (int column = 0; column < COLUMNS; column++)
			for (int row = 0; row < ROWS; row++)
				fill(&matrix[row][column]);
	} else {
		fputs("usage: matrix rows|columns\n", stderr);
		return 2;
	}
	return 0;
}
