// SPDX-License-Identifier: GPL-2.0
/*
 * bench header                 print the table's heading, and start bench.tsv
 * bench list GROUP [CASE...]   name the rows that would run
 * bench WHERE GROUP [CASE...]  run them, print them with WHERE, and add them to bench.tsv
 *
 * The groups are map, machine, mapping and program.
 */
#include <stdlib.h>

#include "bench.h"

static int compare_doubles(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static void run_case(const struct bench_case *which, const char *where, FILE *tsv)
{
	double times[MAX_SIDES][ROUNDS], medians[MAX_SIDES], ratio;
	int sides = 0, peer = 1;

	if (which->needs && !*(getenv(which->needs) ?: "")) {
		printf("%-12s left out, as %s= does not name its peer\n", which->name, which->needs);
		return;
	}
	while (sides < MAX_SIDES && which->sides[sides].name)
		sides++;
	if (which->prepare)
		which->prepare(which);
	for (int round = 0; round < which->rounds; round++)
		for (int i = 0; i < sides; i++)
			times[i][round] = which->sides[i].round(which->sides[i].argument);
	for (int i = 0; i < sides; i++) {
		qsort(times[i], which->rounds, sizeof(double), compare_doubles);
		medians[i] = times[i][which->rounds / 2];
		if (i > 1 && medians[i] < medians[peer])
			peer = i;
	}
	ratio = medians[peer] / medians[0];
	printf("%-12s %10.1f  %-15s %10.1f %6.2f %6.2f  %-9s %s\n", which->name, medians[0],
	       which->sides[peer].name, medians[peer], ratio, which->target, where,
	       ratio >= which->target ? "met" : "SHORT");
	fflush(stdout);
	fprintf(tsv, "%s\t%.1f\t%s\t%.1f\t%.3f\n", which->name, medians[0], which->sides[peer].name,
		medians[peer], ratio);
}

/* A case is named by any beginning of its name. With no @names, all are wanted. */
static bool is_wanted(const struct bench_case *which, char **names)
{
	if (!*names)
		return true;
	for (; *names; names++)
		if (!strncmp(which->name, *names, strlen(*names)))
			return true;
	return false;
}

static const struct bench_case *rows_of(const char *group)
{
	if (!strcmp(group, "map"))
		return map_rows;
	if (!strcmp(group, "mapping"))
		return mapping_rows;
	return strcmp(group, "machine") ? program_rows : machine_rows;
}

static FILE *open_results(const char *mode)
{
	FILE *tsv = fopen("bench.tsv", mode);

	if (!tsv)
		err(1, "bench.tsv");
	return tsv;
}

int main(int argc, char **argv)
{
	const struct bench_case *which;
	FILE *tsv;

	if (argc == 2 && !strcmp(argv[1], "header")) {
		tsv = open_results("w");
		fprintf(tsv, "case\tours_ns\tpeer\tpeer_ns\tratio\n");
		printf("%-12s %10s  %-15s %10s %6s %6s  %s\n", "case", "ours_ns", "peer", "peer_ns",
		       "ratio", "target", "where");
		return fclose(tsv) ? 1 : 0;
	}
	if (argc < 3)
		errx(2, "'make bench' runs this");
	which = rows_of(argv[2]);
	if (!strcmp(argv[1], "list")) {
		for (; which->name; which++)
			if (is_wanted(which, argv + 3))
				puts(which->name);
		return 0;
	}
	tsv = open_results("a");
	for (; which->name; which++)
		if (is_wanted(which, argv + 3))
			run_case(which, argv[1], tsv);
	return fclose(tsv) ? 1 : 0;
}
