// SPDX-License-Identifier: GPL-2.0
/* The logs of real programs, whose readers pass over what they do not know. */
#include "fuzz.h"
#include "workload/formats/formats.h"

static void read_as(format_fn *format, const struct dice *dice)
{
	struct workload workload = {};
	struct blocks blocks = { .workload = &workload };
	struct reader reader;

	steps_start(&workload);
	reader_from(&reader, "fuzz", fmemopen((void *)dice->bytes, dice->left, "r"));
	format(&blocks, &reader);
	check(workload.demand.live <= workload.demand.peak);
	check(workload.demand.peak <= workload.demand.total);
	reader_close(&reader);
	blocks_destroy(&blocks);
	workload_close(&workload);
}

void fuzz(struct dice *dice)
{
	if (!dice->left)
		return;
	read_as(read_valgrind, dice);
	read_as(read_ltrace, dice);
	read_as(read_mtrace, dice);
}
